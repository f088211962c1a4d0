#include "talus/project/places/place_look.hpp"
#include "talus/project/weather_looks.hpp"
#include "ui/panels/list_pages.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/widgets/icons.hpp"

namespace talus::ui {
namespace {

void lookCards(Workspace& workspace) {
    CardGrid grid(5.5F, kWideCard);
    for (const std::string_view look : lookNames()) {
        if (grid.add({std::string(look), workspace.pictures.ofPreset(look), icon::kLand,
                      look == kNaturalLook ? "Follows the map's own heights, latitude and drainage."
                                           : "This preset's materials, plants and sky, fitted to "
                                             "the map's heights. The land stays."}))
            workspace.session.applyLook(look);
        name(fmt::format("{} look", look));
    }
}

void weatherButtons(std::span<const WeatherLook> looks, Session& session) {
    constexpr int kInRow = 3;
    const float width =
        (ImGui::GetContentRegionAvail().x - (kInRow - 1) * ImGui::GetStyle().ItemSpacing.x) /
        kInRow;
    for (std::size_t i = 0; i < looks.size(); ++i) {
        if (i % kInRow != 0) ImGui::SameLine();
        if (button(std::string(looks[i].name).c_str(), width)) session.applyWeather(looks[i]);
        tooltip(looks[i].help);
    }
}

}  // namespace

void lookPage(Page page, SettingEditor& settings, Workspace& workspace, ViewState& state) {
    const bool ofMap = workspace.session.files().source != nullptr;
    const auto shows = [&](Page part, const char* title, bool openAtFirst = true) {
        return page == part || (page == Page::Look && section(title, openAtFirst));
    };
    if (page == Page::Look && ofMap && section("Looks")) lookCards(workspace);
    if (shows(Page::Aerial, "Imagery", ofMap)) settings.rest("imagery.");
    if (shows(Page::Sky, "Sun and sky")) {
        weatherButtons(weathers(), workspace.session);
        weatherButtons(timesOfDay(), workspace.session);
        for (const char* prefix : {"weather.", "sun.", "shadows.", "sky."}) settings.rest(prefix);
    }
    if (shows(Page::Materials, "Materials")) {
        listCards(List::Materials, workspace, state);
        for (const std::string& id : workspace.session.project().look.ground.ids())
            settings.skip(fmt::format("materials.{}.", id));
        settings.rest("materials.");
    }
    if (shows(Page::Trees, "Trees")) settings.rest("trees.");
    if (shows(Page::Grass, "Grass")) settings.rest("grass.");
    if (shows(Page::Rocks, "Rocks")) settings.rest("rocks.");
    if (shows(Page::Water, "Water")) {
        for (const char* ofWorld : {"water.enabled", "water.level"}) settings.skip(ofWorld);
        if (settings.valueOf("water.enabled") == "false")
            dimText("To add a sea, select Land and look under World.");
        settings.rest("water.");
    }
    if (shows(Page::Clouds, "Clouds")) settings.rest("clouds.");
}

void frameRateRow(int& frameRate) {
    static constexpr std::array kRates{0, 15, 30, 60, 90, 120, 144};
    static constexpr auto kNames = choices("full resolution", "15", "30", "60", "90", "120", "144");
    rowLabel("Frame rate");
    if (auto chosen = static_cast<int>(
            std::lower_bound(kRates.begin(), kRates.end() - 1, frameRate) - kRates.begin());
        combo("##frame rate", chosen, kNames))
        frameRate = kRates[chosen];
    tooltip(
        "While the view moves, it is drawn with fewer pixels if that is needed to hold so many "
        "frames a second. At rest it is drawn in full.");
}

void displayPage(SettingEditor& settings, Session& session, ViewState& state) {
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
        frameRateRow(session.preferences.frameRate);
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
    if (section("Interface")) {
        constexpr auto kScales = choices("as the monitor", "100%", "150%", "200%", "250%", "300%");
        int& percent = session.preferences.scalePercent;
        rowLabel("Scale");
        if (int index = std::clamp(percent / 50 - 1, 0, 5); combo("##scale", index, kScales))
            percent = index == 0 ? 0 : 50 * (index + 1);
        rowLabel("System dialogs");
        checkbox("##system dialogs", session.preferences.systemFileDialogs);
        tooltip("Picks files in the system's own dialog, where there is one.");
    }
}

}  // namespace talus::ui
