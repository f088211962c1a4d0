#include "ui/panels/inspector.hpp"

#include "talus/graph/kinds/landscape_kinds.hpp"
#include "talus/project/places/place_look.hpp"
#include "ui/panels/panels.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets/windows.hpp"
#include "ui/widgets/wording.hpp"

namespace talus::ui {
namespace {

constexpr std::array kSeaKeys{"water.enabled", "water.level"};

void seaRows(SettingEditor& settings) {
    for (const char* key : kSeaKeys) settings.rest(key);
}

void heightmapSections(SettingEditor& settings, Session& session, ViewState& state) {
    const HeightmapInfo info = session.files().source->info;
    if (section("Heightmap")) {
        text(fmt::format("{}: {} x {}, {:.5g} to {:.5g}{}", info.format, info.samples.x,
                         info.samples.y, info.min, info.max, info.metres ? " m" : ""));
        for (const std::string& note : info.notes) dimText(withLabels(note));
        if (const std::size_t others = session.otherTiles().size(); others > 0) {
            if (accentButton(others == 1 ? "Join the other tile"
                                         : fmt::format("Join the other {} tiles", others).c_str(),
                             -FLT_MIN, true))
                session.joinOtherTiles();
            name("Join tiles");
        }
        if (button("Map and crop...", -FLT_MIN)) state.map = true;
        settings.row("source.exaggeration");
        settings.rows("world.", {"size", "height"});
        seaRows(settings);
        settings.rows("source.", {"base", "smoothing"});
        if (info.voids > 0) settings.row("source.voids");
    }
    if (section("How the file is read", false)) {
        settings.row("world.resolution");
        settings.rows("source.", {"encoding", "low", "high", "channel", "row_order"});
        if (!info.headerless) settings.skip("source.raw_");
        settings.rest("source.");
    }
}

/// Folds away the settings under `prefix`, one group for each name.
void groups(SettingEditor& settings, std::string_view prefix,
            std::span<const std::string_view> names) {
    for (const std::string_view each : names) {
        const std::string keys = fmt::format("{}{}.", prefix, each);
        if (ImGui::TreeNodeEx(each.data(), ImGuiTreeNodeFlags_NoTreePushOnOpen |
                                               ImGuiTreeNodeFlags_SpanAvailWidth))
            settings.rest(keys);
        settings.skip(keys);
    }
}

/// The switch of a part of the chain, which adds its node if the graph has none. True if it is on.
bool switchRow(SettingEditor& settings, std::string_view part) {
    const std::string key = fmt::format("{}.enabled", part);
    if (settings.has(key)) {
        settings.row(key);
    } else if (button(fmt::format("Add {}", part).c_str(), -FLT_MIN)) {
        settings.enter(key, "true");
    }
    return settings.valueOf(key) == "true";
}

/// A section for the first node of each of these kinds, if the graph has one.
void processSections(Workspace& workspace,
                     std::initializer_list<std::pair<std::string_view, const char*>> kinds) {
    Nodes& graph = workspace.session.project().terrain.graph;
    for (const auto& [kind, title] : kinds) {
        const auto node = std::ranges::find(graph, kind, &Node::kindName);
        if (node == graph.end() || !section(title, kind == "uplift")) continue;
        ImGui::PushID(title);
        if (kind != "uplift") {
            rowLabel(title);
            checkbox("##enabled", node->enabled);
            name(node->id + " enabled");
            tooltip(node->kind->help);
        }
        if (node->enabled) nodeRows(workspace, *node);
        ImGui::PopID();
    }
}

void waterSection(SettingEditor& settings, const TerrainOptions& terrain) {
    if (terrain.world.endless)
        dimText("Rivers and lakes need the whole map. Switch Endless off to have them.");
    if (terrain.world.endless && !settings.has("rivers.enabled")) return;
    if (switchRow(settings, "rivers")) settings.rest("rivers.");
    if (switchRow(settings, "lakes")) settings.rest("lakes.");
}

void terrainTab(SettingEditor& settings, Workspace& workspace, ViewState& state) {
    Session& session = workspace.session;
    const TerrainOptions& terrain = session.project().terrain;
    const bool uplifted = firstNode<UpliftNode>(terrain.graph) != nullptr;
    for (const Node* node :
         {firstNode<BaseNode>(terrain.graph), firstNode<BiomesNode>(terrain.graph),
          firstNode<ErosionNode>(terrain.graph)}) {
        if (node != nullptr && node->enabled && !leadsToResult(terrain.graph, *node))
            errorText(fmt::format(
                "The node {} is not wired to the land, so its settings here change nothing.",
                node->id));
    }
    if (session.files().source) {
        heightmapSections(settings, session, state);
    } else if (!settings.has("noise.frequency")) {
        if (section("World")) {
            settings.row("noise.seed");
            // Uplift has its own relief, and needs the whole map.
            if (uplifted) settings.skip("world.height");
            if (uplifted && !terrain.world.endless) settings.skip("world.endless");
            settings.rest("world.");
            seaRows(settings);
        }
    } else {
        if (section("Shape"))
            settings.rows("noise.",
                          {"frequency", "persistence", "bump_frequency", "bump_scale", "bias"});
        settings.rows("noise.", {"seed"});
        for (const char* main : {"frequency", "persistence", "bump_", "bias"})
            settings.skip(fmt::format("noise.{}", main));
        if (section("Noise", false)) settings.rest("noise.");
        if (section("World")) {
            settings.rest("world.");
            seaRows(settings);
        }
        if (terrain.world.endless && noiseOf(terrain).coarse.kind == NoiseKind::DiamondSquare) {
            dimText(
                "Diamond-square subdivides a whole map. In an endless world its finest detail "
                "changes with distance.");
        }
    }
    processSections(workspace, {{"uplift", "Mountains"}});
    if (uplifted && section("Rivers and lakes")) waterSection(settings, terrain);
    if (section("Erosion", !uplifted) && switchRow(settings, "erosion")) {
        if (terrain.world.endless) {
            dimText(
                "Erosion needs the whole map. An endless world gets gullies that look like it "
                "instead.");
            settings.rows("erosion.", {"strength", "valley_size"});
        } else {
            settings.rest("erosion.");
        }
    }
    processSections(workspace, {{"benches", "Cliffs and benches"},
                                {"glacier", "Glaciers"},
                                {"fans", "Fans and floors"},
                                {"scree", "Scree"},
                                {"shore", "Shore"},
                                {"mask.snow", "Snow"}});

    if (!uplifted && section("Rivers and lakes")) waterSection(settings, terrain);
    if (section("Biomes", false) && switchRow(settings, "biomes")) {
        settings.rows("biomes.",
                      {"frequency", "temperature", "precipitation", "lapse_rate", "blend"});
        groups(settings, "biomes.", kBiomeNames);
    }
    if (section("Nodes", false)) {
        dimText(
            "These settings and the layers are nodes of a graph, which you can rewire and add to.");
        if (button(state.graph ? "Hide the graph" : "Show the graph", -FLT_MIN))
            state.graph = !state.graph;
        settings.row("graph.preview");
    }
}

void lookButtons(Session& session) {
    constexpr int kInARow = 3;
    const float width =
        (ImGui::GetContentRegionAvail().x - (kInARow - 1) * ImGui::GetStyle().ItemSpacing.x) /
        kInARow;
    int index = 0;
    for (const std::string_view look : lookNames()) {
        if (index++ % kInARow != 0) ImGui::SameLine();
        if (button(std::string(look).c_str(), width)) session.applyLook(look);
        name(fmt::format("{} look", look));
        tooltip(look == kNaturalLook ? "Follows the map's own heights, latitude and drainage."
                                     : "This preset's materials, plants and sky, fitted to the "
                                       "map's heights. The land stays.");
    }
}

void lookTab(SettingEditor& settings, Session& session) {
    if (session.files().source && section("Looks")) lookButtons(session);
    if (section("Imagery", session.files().source != nullptr)) settings.rest("imagery.");
    if (section("Sun and sky")) {
        for (const char* prefix : {"sun.", "shadows.", "sky."}) settings.rest(prefix);
    }
    if (section("Materials")) {
        groups(settings, "materials.", kMaterialNames);
        settings.rest("materials.");
    }
    if (section("Plants and rocks")) {
        for (const char* prefix : {"grass.", "trees.", "rocks."}) settings.rest(prefix);
    }
    if (section("Water")) {
        for (const char* key : kSeaKeys) settings.skip(key);
        if (settings.valueOf("water.enabled") == "false")
            dimText("The Terrain tab adds a sea, under World.");
        settings.rest("water.");
    }
    if (section("Clouds")) settings.rest("clouds.");
}

void viewTab(SettingEditor& settings, Session& session, ViewState& state) {
    if (section("Picture")) {
        rowLabel("View");
        if (int view = static_cast<int>(state.view); combo("##view", view, kViewNames))
            state.view = static_cast<View>(view);
        settings.rest("render.");
        rowLabel("Draft here");
        checkbox("##draft", state.forceDraft);
        tooltip(
            "Shows draft quality in the editor, whatever the project asks for. It starts switched "
            "on where there is no GPU.");
        rowLabel("Animate");
        checkbox("##animate", state.animate);
        tooltip(
            "Lets waves and clouds move. They rest while the window is idle or in the background.");
    }
    if (section("Level of detail")) {
        rowLabel("Pipeline");
        if (int method = static_cast<int>(state.method);
            combo("##pipeline", method, kGridMethodNames))
            state.method = static_cast<GridMethod>(method);
        if (state.method == GridMethod::GeometryShader)
            dimText(
                "The shaders make this land themselves, as Perlin noise from the Shape sliders "
                "alone.");
        settings.rest("lod.");
        rowLabel("Freeze LOD");
        if (bool frozen = state.frozenLod.has_value(); checkbox("##freeze", frozen)) {
            state.frozenLod = frozen ? std::optional(session.project().camera) : std::nullopt;
        }
        tooltip(
            "Keeps the levels and the culling of this viewpoint, so that you can fly out and "
            "inspect the mesh.");
    }
    if (section("Camera", false)) settings.rest("camera.");
    if (section("Interface")) {
        constexpr auto kScales = choices("as the monitor", "100%", "150%", "200%", "250%", "300%");
        int& percent = session.preferences.scalePercent;
        rowLabel("Scale");
        if (int index = std::clamp(percent / 50 - 1, 0, 5); combo("##scale", index, kScales))
            percent = index == 0 ? 0 : 50 * (index + 1);
    }
}

/// Six tabs fit only with less padding than a button has.
template <class Begin>
bool withTabPadding(Begin begin) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ems(0.28F), ImGui::GetStyle().FramePadding.y});
    const bool open = begin();
    ImGui::PopStyleVar();
    return open;
}

template <class Content>
void tab(const char* label, Content content) {
    const bool open = withTabPadding([&] { return ImGui::BeginTabItem(label); });
    name(fmt::format("{} tab", label));
    if (!open) return;
    ImGui::BeginChild("scrolled");
    content();
    ImGui::EndChild();
    ImGui::EndTabItem();
}

}  // namespace

float Inspector::draw(Workspace& workspace, ViewState& state, const DrawableTerrain* shown,
                      float bottom) {
    Session& session = workspace.session;
    const ImGuiViewport& main = *ImGui::GetMainViewport();
    const Quality quality = session.project().look.render.quality;
    const float width = std::floor(std::min(ems(21.5F), main.WorkSize.x * 0.6F));
    beginFixed("Side panel", {main.WorkSize.x - width, main.WorkPos.y},
               {width, main.WorkSize.y - bottom});
    map_.draw(session, shown);
    state.sculpting = false;
    state.placing.clear();
    session.strokeTarget.clear();
    ImGui::Spacing();
    ImGui::SetNextItemWidth(-FLT_MIN);
    textField("##search", search_, "Search settings");

    SettingEditor settings(workspace, session.original());
    ImGui::BeginDisabled(session.beingReplaced());
    if (!search_.empty()) {
        ImGui::BeginChild("found");
        if (settings.search(search_) == 0) dimText("No setting matches.");
        ImGui::EndChild();
    } else if (state.graph && workspace.graph.selectedNode() != nullptr) {
        ImGui::BeginChild("node");
        inspector_.draw(workspace, state);
        ImGui::EndChild();
    } else if (withTabPadding([] { return ImGui::BeginTabBar("tabs"); })) {
        tab("Terrain", [&] { terrainTab(settings, workspace, state); });
        tab("Layers", [&] { layers_.draw(workspace, state); });
        tab("Sculpt", [&] { sculptTab(workspace, state); });
        tab("Paths", [&] { pathsTab(workspace, state); });
        tab("Look", [&] { lookTab(settings, session); });
        tab("View", [&] { viewTab(settings, session, state); });
        ImGui::EndTabBar();
    }
    ImGui::EndDisabled();
    ImGui::End();
    if (session.project().look.render.quality != quality) state.forceDraft = false;
    return width;
}

}  // namespace talus::ui
