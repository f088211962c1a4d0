#include "talus/project/format/presets.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/fonts.hpp"

namespace talus::ui {

namespace {

void pipelineMenu(GridMethod& method) {
    if (!ImGui::BeginMenu("Pipeline")) return name("Pipeline");
    for (std::size_t i = 0; i < kGridMethodNames.size(); ++i) {
        if (ImGui::MenuItem(kGridMethodNames[i].data(), nullptr,
                            method == static_cast<GridMethod>(i)))
            method = static_cast<GridMethod>(i);
        name(kGridMethodNames[i]);
    }
    ImGui::EndMenu();
}

void examplesMenu(std::optional<ProjectRequest>& chosen) {
    if (!ImGui::BeginMenu("Example graphs")) return name("Example graphs");
    for (const std::string_view example : exampleGraphNames()) {
        if (example == kBlankPreset) continue;
        if (ImGui::MenuItem(std::string(example).c_str()))
            chosen = {.preset = std::string(example)};
        name(example);
    }
    ImGui::EndMenu();
}

void recentMenu(const Session& session, std::optional<ProjectRequest>& chosen) {
    const std::vector<std::string>& files = session.preferences.recentFiles;
    const Disabled disabled(files.empty(), "No file has been opened or saved yet.");
    if (!ImGui::BeginMenu("Recent", !files.empty())) return name("Recent");
    for (const std::string& file : files) {
        needGlyphsOf(file);
        if (ImGui::MenuItem(file.c_str())) chosen = ProjectRequest{file};
    }
    ImGui::EndMenu();
}

}  // namespace

void menuBar(Workspace& workspace, ViewState& state) {
    Session& session = workspace.session;
    if (!ImGui::BeginMainMenuBar()) return;
    const auto menu = [&](const char* title,
                          std::initializer_list<std::initializer_list<Action>> groups) {
        if (!ImGui::BeginMenu(title)) return name(fmt::format("{} menu", title));
        for (const auto& group : groups) {
            if (&group != groups.begin()) ImGui::Separator();
            for (const Action action : group) {
                const ActionInfo& info = infoOf(action);
                const Disabled disabled(obstacleTo(action, workspace));
                if (ImGui::MenuItem(info.label, info.shortcut, isOn(action, session, state)))
                    workspace.requested.push_back(action);
                name(info.label);
                if (action == Action::Gallery) examplesMenu(workspace.toOpen);
                if (action == Action::Open) recentMenu(session, workspace.toOpen);
                if (action == Action::FreezeLod) pipelineMenu(state.method);
            }
        }
        ImGui::EndMenu();
    };
    using enum Action;
    menu("File", {{New, NewBlank, Gallery, Open, Recover},
                  {OpenHeightmap, OpenFolder, ImportPaths},
                  {Save, SaveAs, Collect},
                  {Export, ExportScene, ExportAgain, Screenshot},
                  {Quit}});
    menu("Edit",
         {{Undo, Redo, History}, {Rename, Duplicate, Hide, Delete}, {AddMarker, Seeds}, {Palette}});
    menu("View", {{Plan, FrameTerrain, Walk},
                  {Wireframe, PlainGrid, Lighting, Texturing},
                  {Terrain, Sky, MarkEdge, Walkable},
                  {FreezeLod}});
    menu("Window", {{Outliner, Inspector},
                    {Graph, Library, Warnings},
                    {Map, Bookmarks, Statistics, Benchmarks},
                    {OnlyView, ResetLayout}});
    menu("Help", {{Help, Tour}, {About}});

    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), ImGui::GetWindowWidth() - ems(31)));
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    actionButton(Palette, "Search  Ctrl+K", workspace, state);
    actionButton(OpenHeightmap, "Open a heightmap", workspace, state);
    actionButton(ExportScene, "Export the scene", workspace, state);
    ImGui::PopStyleColor();
    ImGui::EndMainMenuBar();
}

}  // namespace talus::ui
