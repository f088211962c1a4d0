#include "model/session.hpp"

#include "model/document/edits.hpp"
#include "talus/graph/chain.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/evaluation/locked_routes.hpp"
#include "talus/io/import/paths/path_import.hpp"
#include "talus/look/shading/sky_sun.hpp"
#include "talus/project/format/edit_codec.hpp"
#include "talus/project/places/place_look.hpp"
#include "talus/project/views/framing.hpp"
#include "talus/project/views/viewpoint.hpp"

namespace talus {
namespace {

/// Each warning's file has the key that would assign the picture.
void addMissingPictures(const LoadedFile& file, std::vector<Warning>& warnings) {
    const auto* models = std::get_if<std::shared_ptr<const Models>>(&file.contents);
    if (models == nullptr || file.reference.use != FileUse::Model) return;
    for (const Model& model : **models) {
        for (const Model::Material& material : model.materials) {
            if (material.missingPicture.empty()) continue;
            const Warning warning{
                fmt::format("{} names the picture {}, which was not found.",
                            file.reference.file.path, material.missingPicture),
                FileReference{
                    .key = fmt::format("{}.textures.{}", entryOfKey(file.reference.key)->name(),
                                       material.name),
                    .use = FileUse::Texture,
                    .file = {material.missingPicture}}};
            if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
        }
    }
}

}  // namespace

Session::Session(const SessionOptions& options)
    : land_(options.maxTextureSize),
      autosave_(options.stateFolder, options.millisecondsBetweenPolls),
      millisecondsBetweenChores_(options.millisecondsBetweenPolls) {}

DrawablePtr Session::update(double viewAspect) {
    assets_.follow(project());
    if (auto loaded = opening_.poll()) finishOpening(std::move(*loaded));
    if (!document_.isOpen()) return nullptr;
    if (const auto change = assets_.poll()) finishSourceChange(*change);
    assets_.follow(project());
    sayNewNotes();
    facts_.poll();
    // Other work, or a user who has flown on meanwhile, keeps its camera.
    if (const auto view = viewSearch_.poll();
        view && *view && placement_ == Placement::None && project().camera == searchedFrom_)
        project().camera = **view;
    land_.follow(project(), files());

    DrawablePtr drawable = land_.poll();
    if (!drawable) return nullptr;
    if (drawable->reduced()) notices.say(drawable->reductionNotice());
    sayIfNoLake(drawable->terrain);
    placeCamera(drawable->terrain, viewAspect);
    return drawable;
}

void Session::sayNewNotes() {
    std::vector<std::string> notes = files().notes();
    for (const std::string& note : notes) {
        if (std::ranges::count(saidNotes_, note) == 0) notices.say(note);
    }
    saidNotes_ = std::move(notes);
}

void Session::sayIfNoLake(const Terrain& terrain) {
    if (!land_.isOf(project(), files()) || !land_.shownOutput.empty()) return;
    const bool lacking = terrain.features.water && terrain.features.water->lakes.empty() &&
                         getValue(project(), "lakes.enabled").value_or("") == "true";
    if (!std::exchange(lacksLakes_, lacking) && lacking)
        notices.say(
            "No lake has formed. One needs a closed basin whose floor lies above the sea, and "
            "which is as large and deep as the settings of lakes ask.");
}

void Session::placeCamera(const Terrain& terrain, double viewAspect) {
    Camera& camera = project().camera;
    if (placement_ == Placement::Frame) {
        notices.check(frameNewLand(project(), terrain, viewAspect, cameraAssignments_));
        document_.identity->original.camera = camera;
    }
    const int seed = project().terrain.seed;
    if (placement_ != Placement::None) {
        viewedSeed_ = seed;
        cameraOfSeed_.clear();
        viewSearch_.abandon();
    }
    if (const int before = viewedSeed_; land_.isCurrent() &&
                                        std::exchange(viewedSeed_, seed) != seed &&
                                        project().cameraFollowsSeed && !terrain.endless()) {
        if (!viewSearch_.running()) cameraOfSeed_[before] = camera;
        const auto known = cameraOfSeed_.find(seed);
        viewSearch_.abandon();
        if (known != cameraOfSeed_.end()) {
            camera = known->second;
        } else {
            searchedFrom_ = camera;
            viewSearch_.start([project = project(), terrain, viewAspect](const Progress&) {
                return bestView(project, terrain, viewAspect);
            });
        }
    }
    if (std::exchange(placement_, Placement::None) != Placement::None)
        camera = aboveGround(camera, terrain);
}

void Session::autosaveAndPollFiles() {
    if (sinceDiskCheck_.milliseconds() >= millisecondsBetweenChores_ && !loading()) {
        sinceDiskCheck_.lap();
        document_.checkDisk();
        if (assets_.changedOnDisk()) assets_.retry();
    }
    assets_.follow(project());
    autosave_.update(document_);
}

Result<Snapshot> Session::snapshot(Needs needs) {
    assets_.follow(project());
    if (beingReplaced() || assets_.changingSource() || !files().areOf(project(), needs))
        return fail(ErrorCode::InUse, "The project's files are still being read.");
    TALUS_TRY(files().require(needs));
    Snapshot taken{project(), files(), path()};
    followSkySun(taken.project.look, files().look);
    return taken;
}

SceneLook Session::shownLook() const {
    SceneLook look = project().sceneLook();
    followSkySun(look, files().look);
    return look;
}

std::vector<Warning> Session::warnings() const {
    std::vector<Warning> all;
    if (const auto& failure = autosave_.problem())
        all.push_back({"Autosave is not working, so save often. " + failure->message});
    if (const auto& failure = land_.problem())
        all.push_back({"The land cannot be built. " + failure->message});
    for (const std::string& hole : files().holes()) all.push_back({hole});
    for (std::size_t i = 0; terrain() != nullptr && i < terrain()->terrain.conflicts.size(); ++i) {
        all.push_back({.text = terrain()->terrain.conflicts[i].sentence(), .markedOnLand = true});
    }
    if (!files().areOf(project())) return all;
    // The canvas marks every problem. This is the one that spoils the land, unless it is a file's.
    const Plan& planned = plan();
    const auto spoilt =
        std::ranges::find_if(planned.results(), [](const Wire& wire) { return wire.problem >= 0; });
    if (spoilt != planned.results().end() && files().require(Needs::Land)) {
        const NodeProblem& cause = planned.problems()[spoilt->problem];
        all.push_back({"A node is left out, and nothing can be exported until it is mended. " +
                           cause.error().message,
                       std::nullopt, cause.id});
    }
    for (const NodeProblem& warning : planned.warnings())
        all.push_back({warning.error().message, std::nullopt, warning.id});
    for (const LoadedFile& file : files().all) {
        if (file.reference.active) addMissingPictures(file, all);
        if (!file.reference.active || !file.problem) continue;
        // The models of a scatter share its pictures.
        const FileReference blamed = file.reference.blamedFor(*file.problem);
        if (std::ranges::any_of(all, [&](const Warning& other) {
                return other.file && other.file->key == blamed.key;
            }))
            continue;
        const std::string cause = file.problem->cancelled
                                      ? file.reference.file.path + ": reading it was cancelled"
                                      : file.problem->message;
        all.push_back({fmt::format("{}. {}", cause,
                                   file.usable() ? "What was read earlier is still shown."
                                                 : "It is left out for now."),
                       blamed});
    }
    return all;
}

void Session::set(std::string_view key, std::string_view text) {
    if (key.starts_with("brush.")) {
        const Settings ofBrush = settingsOf(brush, stampPath);
        notices.check(findSetting(ofBrush, key).and_then([&](const Setting* setting) {
            return assign(*setting, text);
        }));
        return;
    }
    const Nodes before = project().terrain.graph;
    if (!notices.check(applyEdit(project(), key, text))) return;
    if (!notices.check(checkLocks(before, project().terrain.graph))) {
        project().terrain.graph = before;
        return;
    }

    forEachNode(project().terrain.graph, [&](Node& node, const std::string& path) {
        const Node* old = findNode(before, path);
        if (old == nullptr) node.version = node.latestVersion();
        if (old == nullptr || !old->is<LayerNode>() || !node.is<LayerNode>()) return;
        // A mask's limits are metres, degrees or noise, so those of another kind would mean
        // nothing.
        LayerMask& mask = layerOf(node).mask;
        if (mask.kind != layerOf(*old).mask.kind) mask = startingMask(mask.kind, heightRange());
    });
}

void Session::applyLook(std::string_view name) {
    assert(files().source);
    const Result<SceneLook> look =
        namedLook(name, project().look, placeOf(project(), *files().source));
    if (!notices.check(look)) return;
    finishStep();
    project().setSceneLook(*look);
    assets_.follow(project());
    history_.record(document_, files(), fmt::format("Look of {}", name));
}

void Session::applyWeather(const WeatherLook& look) {
    finishStep();
    if (notices.check(applyEdit(project(), look.assignments())))
        history_.record(document_, files(), fmt::format("Weather: {}", look.name));
}

std::span<const std::string> Session::otherTiles() const {
    const ImportOptions& file = project().terrain.source.file;
    return file.path == openedTile_ && file.more.empty() && !loading()
               ? otherTiles_
               : std::span<const std::string>();
}

void Session::joinOtherTiles() {
    ImportOptions& file = project().terrain.source.file;
    file.more = otherTiles_;
    file.crop.clear();
}

std::vector<std::string> Session::importPaths(const std::filesystem::path& path) {
    finishStep();
    const Result<AddedPaths> added = snapshot(Needs::Source).and_then([&](const Snapshot&) {
        return talus::importPaths(path, project(), files());
    });
    if (!notices.check(added)) return {};
    assets_.follow(project());
    history_.record(document_, files(), "Import " + path.filename().string());
    notices.sayAll(added->notes);
    return added->nodes;
}

void Session::finishStep() {
    if (!document_.isOpen()) return;
    assets_.follow(project());
    if (hasRoutesToStore(project().terrain.graph) && files().areOf(project()))
        notices.check(storeLockedRoutes(project().terrain, files().terrain));
    history_.budget = static_cast<std::size_t>(preferences.undoMebibytes) << 20;
    history_.record(document_, files());
}

void Session::travel(int steps) {
    if (!document_.isOpen() || beingReplaced()) return;
    finishStep();
    const History::Step& step = history_.goTo(history_.current() + steps);
    const bool samePlace =
        document_.identity == step.identity &&
        project().terrain.source.file.path == step.project.terrain.source.file.path;
    // The view is no part of the history.
    const Project& viewed = samePlace ? project() : step.project;
    const auto view = std::pair(viewed.camera, viewed.cameraFollowsSeed);
    project() = step.project;
    std::tie(project().camera, project().cameraFollowsSeed) = view;
    document_.identity = step.identity;
    assets_.reset(step.files);
    if (assets_.changedOnDisk()) assets_.retry();
    if (samePlace) return;
    land_.forget();
    placement_ = Placement::Lift;
}

std::string_view Session::sculptingObstacle() const {
    if (project().terrain.world.endless)
        return "Switch Endless off to sculpt. Hand edits show in the endless world too.";
    if (terrain() != nullptr && terrain()->terrain.extent)
        return "A streamed map cannot be sculpted. Crop it, or lower its Resolution while you "
               "work.";
    if (land_.problem()) return "The land cannot be built.";
    if (const Node* target = findNode(project().terrain.graph, strokeTarget);
        target != nullptr && !takesStrokes(*target))
        return "These strokes are hidden, faded or masked. Show them in full to add to them.";
    if (strokesAreLocked())
        return "These strokes are locked. Unlock them in the outliner to add to them.";
    if (loading() || !land_.isOf(project(), files())) return "The land is still being built.";
    if (terrain()->reduced())
        return "A map that is shown reduced cannot be sculpted. Lower its Resolution while you "
               "work.";
    if (strokes().ofMask && !terrain()->terrain.colors) return "The mask is not on show.";
    return {};
}

std::string Session::sculptedOutput() const {
    const Nodes& graph = project().terrain.graph;
    for (const Node* last : {finalEdits(graph), topEdits(graph)}) {
        if (last != nullptr && last->id == strokeTarget) return "";
    }
    return strokeTarget;
}

const Node* Session::strokeNode() const {
    const Nodes& graph = project().terrain.graph;
    return strokeTarget.empty() ? finalEdits(graph) : findNode(graph, strokeTarget);
}

bool Session::isLocked(std::string_view path) const {
    return talus::isLocked(project().terrain.graph, path);
}

bool Session::strokesAreLocked() const {
    return strokeNode() != nullptr &&
           isLocked(strokeTarget.empty() ? strokeNode()->id : strokeTarget);
}

std::optional<ListEntry> Session::paintedEntry() const {
    const bool suits = brushEntry && brush.paints() && indexOf(project().look, *brushEntry) >= 0 &&
                       (brushEntry->list == List::Materials) == (brush.kind == BrushKind::Material);
    return suits ? brushEntry : std::nullopt;
}

EditsNode Session::strokes() const {
    const Node* node = strokeNode();
    return node != nullptr && node->is<EditsNode>() ? *node->options.as<EditsNode>() : EditsNode();
}

std::optional<HandEdits> Session::strokesOnTop() const {
    const Nodes& graph = project().terrain.graph;
    if (!terrain()->terrain.features.roads || strokeNode() != finalEdits(graph))
        return std::nullopt;
    const Node* top = topEdits(graph);
    return top != nullptr ? top->options.as<EditsNode>()->edits : HandEdits();
}

void Session::keepStroke(HandEdits edits, DrawablePtr drawable, bool onTop) {
    Nodes graph = project().terrain.graph;
    Node* node = onTop ? &needTopEdits(graph) : findNode(graph, strokeTarget);
    if (node == nullptr || !node->is<EditsNode>()) node = &needFinalEdits(graph);
    node->options.as<EditsNode>()->edits = std::move(edits);
    const Result<> within =
        checkLimits(graph).and_then([&] { return checkEdits(graph, project().terrain.graph); });
    if (!notices.check(withContext("The stroke was taken back", within))) return land_.invalidate();
    // The drawable is stale if something else changed during the stroke, or if the strokes lead to
    // colours, materials or water. The builder then takes over.
    const bool masksLists = std::ranges::any_of(
        graph[0].listMasks, [](const auto& mask) { return !mask.second.empty(); });
    const bool leadsOn =
        masksLists || std::ranges::count(graph[0].inputs, "") + 1 < std::ssize(graph[0].inputs) ||
        strokes().ofMask || (sculptedOutput().empty() && landLink(graph) != node->id);
    const bool current = land_.isOf(project(), files()) && !leadsOn;
    project().terrain.graph = std::move(graph);
    assets_.follow(project());
    history_.record(document_, files(), std::string(kBrushNames[static_cast<int>(brush.kind)]));
    current ? land_.replace(std::move(drawable), project(), files()) : land_.skipPreview();
}

Project Session::original() const {
    Project opened = document_.identity->original;
    if (files().source && files().source->source.file != opened.terrain.source.file)
        adopt(opened, *files().source);
    return opened;
}

float Session::fraction() const {
    return beingReplaced() ? opening_.fraction()
           : loading()     ? assets_.fraction()
                           : land_.fraction();
}

void Session::cancelLoading() {
    opening_.abandon();
    candidate_ = {};
    assets_.cancel();
}

}  // namespace talus
