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
    if (!ImGui::BeginMenu("Recent", !files.empty())) return name("Recent");
    for (const std::string& file : files) {
        needGlyphsOf(file);
        if (ImGui::MenuItem(file.c_str())) chosen = ProjectRequest{file};
    }
    ImGui::EndMenu();
}

}  // namespace

std::vector<Action> menuBar(Session& session, ViewState& state,
                            std::optional<ProjectRequest>& toOpen) {
    std::vector<Action> chosen;
    if (!ImGui::BeginMainMenuBar()) return chosen;
    const auto menu = [&](const char* title,
                          std::initializer_list<std::initializer_list<Action>> groups) {
        if (!ImGui::BeginMenu(title)) return name(fmt::format("{} menu", title));
        for (const auto& group : groups) {
            if (&group != groups.begin()) ImGui::Separator();
            for (const Action action : group) {
                const ActionInfo& info = infoOf(action);
                if (ImGui::MenuItem(info.label, info.shortcut,
                                    isOn(action, session.project(), state)))
                    chosen.push_back(action);
                name(info.label);
                if (action == Action::Gallery) examplesMenu(toOpen);
                if (action == Action::Open) recentMenu(session, toOpen);
                if (action == Action::FreezeLod) pipelineMenu(state.method);
            }
        }
        ImGui::EndMenu();
    };
    using enum Action;
    menu("File", {{New, NewBlank, Gallery, Open, Recover},
                  {Save, SaveAs},
                  {Export, ExportScene, ExportAgain, Screenshot},
                  {Quit}});
    menu("Edit", {{Undo, Redo, History}, {Seeds}});
    menu("View", {{Graph, TopDown},
                  {FrameTerrain, Walk},
                  {Wireframe, Lighting, Texturing},
                  {Terrain, Sky},
                  {FreezeLod}});
    menu("Tools", {{Map, Bookmarks}, {Statistics, Benchmarks}});
    menu("Help", {{Help, Tour}, {About}});
    ImGui::EndMainMenuBar();
    return chosen;
}

}  // namespace talus::ui
