#include "ui/tools/map_window.hpp"

#include <glm/vector_relational.hpp>

#include "talus/core/text.hpp"
#include "talus/io/export/maps/image_writer.hpp"
#include "talus/jobs/sheets/map_sheet.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

constexpr auto kPaperNames =
    choices("A4 at 300 dpi", "A3 at 300 dpi", "A2 at 300 dpi", "Letter at 300 dpi");
constexpr std::array<glm::ivec2, kPaperNames.size()> kPaperPixels{
    {{3508, 2480}, {4961, 3508}, {7016, 4961}, {3300, 2550}}};

glm::ivec2 samplesOf(const ImportedMap& map) {
    return glm::max(map.info.samples, 2);
}

glm::dvec2 cellOf(const ImportedMap& map, glm::dvec2 size) {
    return size / glm::dvec2(samplesOf(map) - 1);
}

std::string sizeText(glm::dvec2 metres, glm::ivec2 samples) {
    return fmt::format("{:.4g} x {:.4g} km, {} x {} samples", metres.x / 1000, metres.y / 1000,
                       samples.x, samples.y);
}

/// Dims the last widget outside a part of it, given as shares of its size.
void outlinePart(glm::dvec2 from, glm::dvec2 to) {
    const glm::dvec2 corner = point(ImGui::GetItemRectMin());
    const glm::dvec2 size = point(ImGui::GetItemRectSize());
    const auto at = [&](double x, double y) { return vec(corner + size * glm::dvec2(x, y)); };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImColor dim(color(0, 0.45F));
    list.AddRectFilled(at(0, 0), at(1, from.y), dim);
    list.AddRectFilled(at(0, to.y), at(1, 1), dim);
    list.AddRectFilled(at(0, from.y), at(from.x, to.y), dim);
    list.AddRectFilled(at(to.x, from.y), at(1, to.y), dim);
    list.AddRect(at(from.x, from.y), at(to.x, to.y), ImColor(color(kAccent)), 0, 0, ems(0.12F));
}

Result<std::vector<std::string>> saveSheet(const Snapshot& snapshot, const Terrain& land,
                                           MapStyle style, glm::ivec2 paper,
                                           const std::filesystem::path& path,
                                           const ReplacePrompt::Files& agreed) {
    OutputFiles outputs(snapshot.project, {.agreed = agreed});
    TALUS_ASSIGN(StagedFile * file, outputs.add(path));
    const bool upright = land.heights->size.y > 0.95 * land.heights->size.x;
    TALUS_ASSIGN(const Grid<Color> sheet,
                 drawMapSheet(land, snapshot.project, snapshot.files, style,
                              upright ? glm::ivec2(paper.y, paper.x) : paper));
    TALUS_TRY(writePicture(sheet, *file));
    TALUS_ASSIGN(const OutputChanges changes, outputs.commit({.named = path}));
    std::vector<std::string> notes = changes.notes();
    notes.insert(notes.begin(), "Saved " + path.string());
    return notes;
}

}  // namespace

/// A drag draws a rectangle, or moves the one that it starts in.
void MapWindow::followDrag(const ImportedMap& map, glm::dvec2 size, glm::dvec2 share) {
    const glm::ivec2 samples = samplesOf(map);
    const glm::dvec2 pointer = share * glm::dvec2(samples - 1);
    if (ImGui::IsItemActivated()) {
        const bool inside =
            chosen_ && glm::all(glm::greaterThan(pointer, glm::dvec2(chosen_->first)) &&
                                glm::lessThan(pointer, glm::dvec2(chosen_->last())));
        carried_ = inside ? chosen_ : std::nullopt;
        grip_ = pointer;
        if (!inside) drag_.reset();
    }
    if (ImGui::IsItemActive() && carried_) {
        const glm::dvec2 first =
            glm::clamp(carried_->first + glm::ivec2(glm::round(pointer - grip_)), glm::ivec2(0),
                       samples - carried_->samples);
        drag_ = {first, first + glm::dvec2(carried_->samples - 1)};
    } else if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        drag_ = {grip_, pointer};
    }
    chosen_ = drag_ ? std::optional(draggedCrop(drag_->first, drag_->second, samples,
                                                cellOf(map, size), cropSnaps()[snap_]))
                    : std::nullopt;
    if (chosen_)
        outlinePart(glm::dvec2(chosen_->first) / glm::dvec2(samples - 1),
                    glm::dvec2(chosen_->last()) / glm::dvec2(samples - 1));
}

void MapWindow::drawPicture(Workspace& workspace) {
    const Session& session = workspace.session;
    const DrawableTerrain& drawable = *session.terrain();

    const SeaOptions& sea = session.project().terrain.sea;
    const float width = ImGui::GetContentRegionAvail().x;
    const glm::ivec2 room(
        width, std::clamp(ImGui::GetMainViewport()->WorkSize.y - ems(19), ems(8), ems(30)));
    const std::tuple wanted(style_, room, sea.enabled, sea.level);
    const bool otherLand = std::exchange(drawnLand_, drawable.world).lock() != drawable.world;
    if (std::exchange(drawnAs_, wanted) != wanted || otherLand) {
        land_ = workspace.wholeOf(drawable.terrain);
        const Grid<Color> pixels = drawMap(land_, sea, static_cast<MapStyle>(style_), room).pixels;
        texture_ = gpu::Texture({gpu::kRgb8, {pixels.columns(), pixels.rows()}}, pixels.begin());
    }
    const Heightfield& field = *land_.heights;
    const glm::dvec2 size = texture_.size();
    ImGui::SetCursorPosX(
        std::floor(ImGui::GetCursorPosX() + (width - static_cast<float>(size.x)) / 2));
    ImGui::InvisibleButton("##map", vec(size));
    name("top-down map");
    ImGui::GetWindowDrawList()->AddImage(textureId(texture_.name()), ImGui::GetItemRectMin(),
                                         ImGui::GetItemRectMax());

    const glm::dvec2 share = (point(ImGui::GetMousePos()) - point(ImGui::GetItemRectMin())) / size;
    const std::shared_ptr<const ImportedMap>& source = session.files().source;
    if (std::exchange(cropped_, source).lock() != source) drag_.reset();
    if (source) followDrag(*source, field.size, share);
    if (!ImGui::IsItemHovered())
        return dimText(sizeText(
            field.size, drawable.terrain.extent && source ? samplesOf(*source) : field.samples()));
    const auto degrees = source ? source->degreesAt(share) : std::nullopt;
    dimText(fmt::format("{}{:.0f} m high", degrees ? degreesText(*degrees) + ", " : "",
                        drawable.terrain.exaggeration.undone(
                            bilinear(field.metres, share * glm::dvec2(field.samples() - 1)))));
}

/// The rectangle keeps its middle, and snaps as a dragged one does.
void MapWindow::drawTypedSize(const ImportedMap& map) {
    const glm::ivec2 samples = samplesOf(map);
    const glm::dvec2 cell = cellOf(map, land_.heights->size);
    const Window now = chosen_.value_or(Window{{0, 0}, samples});
    glm::dvec2 metres = cell * glm::dvec2(now.samples - 1);
    rowLabel("Size in metres");
    const float width = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
    for (const int axis : {0, 1}) {
        if (axis == 1) ImGui::SameLine();
        ImGui::SetNextItemWidth(width);
        const std::optional<std::string> entered = typedField(
            axis == 0 ? "##crop width" : "##crop depth", fmt::format("{:.6g}", metres[axis]));
        tooltip(axis == 0 ? "From west to east." : "From north to south.");
        const double typed = entered ? parseNumber(*entered).value_or(0) : 0;
        if (typed <= 0) continue;
        metres[axis] = typed;
        if (cropSnaps()[snap_].square) metres = glm::dvec2(typed);
        const glm::dvec2 last = samples - 1;
        const glm::dvec2 cells = glm::clamp(glm::round(metres / cell), glm::dvec2(1), last);
        const glm::dvec2 first =
            glm::clamp(glm::round(glm::dvec2(now.first + now.last()) / 2.0 - cells / 2.0),
                       glm::dvec2(0), last - cells);
        drag_ = {first, first + cells};
    }
}

void MapWindow::drawCropControls(Session& session) {
    const ImportedMap& map = *session.files().source;
    rowLabel("Snap to");
    std::vector<std::string_view> snaps;
    for (const CropSnap& snap : cropSnaps()) snaps.push_back(snap.name);
    combo("##crop snap", snap_, snaps);
    tooltip("A square on the ground, or one with as many samples a side as that engine takes.");
    drawTypedSize(map);
    fact("Chosen",
         chosen_ ? sizeText(cellOf(map, land_.heights->size) * glm::dvec2(chosen_->samples - 1),
                            chosen_->samples)
                 : "Drag a rectangle on the map.");
    {
        const Disabled disabled(!chosen_, "Drag a rectangle on the map, or type its size.");
        if (accentButton("Crop", ems(7), chosen_.has_value()))
            session.set("source.crop", cropKeeping(map, *chosen_));
    }
    ImGui::SameLine();
    {
        const Disabled disabled(map.source.file.crop.empty(), "The map is not cropped.");
        if (button("Whole map", ems(7))) session.set("source.crop", "");
    }
}

void MapWindow::save(Workspace& workspace, const std::filesystem::path& path) {
    Session& session = workspace.session;
    if (session.terrain() == nullptr)
        return session.notices.say("The land is still being built. Try again in a moment.", true);
    const Snapshot snapshot{session.project(), session.files(), session.path()};
    const auto existing = filesToReplace(snapshot, std::vector{path});
    if (!session.notices.check(existing)) return;
    const auto style = static_cast<MapStyle>(style_);
    const glm::ivec2 paper = kPaperPixels[paper_];
    // A stroke changes heights in place, so the worker gets its own.
    Terrain land = workspace.wholeOf(session.terrain()->terrain);
    land.heights = std::make_shared<const Heightfield>(
        Heightfield{land.heights->metres.copy(), land.heights->size, land.heights->centre});
    workspace.replacing.ask(*existing, [=, this](const ReplacePrompt::Files& agreed) {
        saving_.start(
            [=](const Progress&) { return saveSheet(snapshot, land, style, paper, path, agreed); });
    });
}

void MapWindow::drawSaving(Workspace& workspace) {
    rowLabel("Paper");
    ImGui::SetNextItemWidth(-ems(7.5F));
    combo("##paper", paper_, kPaperNames);
    ImGui::SameLine();
    const Disabled disabled(saving(), "A map is being saved.");
    if (!button("Save map...", -FLT_MIN)) return;
    workspace.browser.ask(
        {.title = "Save the map",
         .kinds = ".png",
         .suggested =
             suggestedOutput(workspace.session, fmt::format("-{}.png", kMapStyleNames[style_])),
         .extension = ".png"},
        [this, &workspace](const std::filesystem::path& path) { save(workspace, path); });
}

void MapWindow::draw(Workspace& workspace, bool& open) {
    Session& session = workspace.session;
    if (const auto saved = saving_.poll(); saved && session.notices.check(*saved))
        session.notices.sayAll(**saved);
    if (!open) {
        land_ = {};
        drawnLand_.reset();
        return;
    }
    beginTool("Map", open, 30);
    rowLabel("Style");
    combo("##map style", style_, kMapStyleNames);
    if (session.terrain() == nullptr) {
        dimText("The land is being built.");
    } else {
        drawPicture(workspace);
        {
            const Disabled disabled(session.loading(), "The map is being read.");
            if (session.files().source) drawCropControls(session);
            ImGui::Separator();
            drawSaving(workspace);
        }
    }
    ImGui::End();
}

}  // namespace talus::ui
