// "How it works": the pipeline on the current terrain, one stage at a time.

#include "ui/tools/tools.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

enum Stage { Patches, Tessellation, Heights, Normals, Light, Materials, Shadows, Water, Sky };

constexpr std::array<std::pair<const char*, const char*>, 9> kStages{{
    {"Flat patches",
     "One patch of 10 x 10 quads is instanced across the world, and grows with distance. What is "
     "out of view is culled."},
    {"Tessellation",
     "The control shader divides each quad by how large its error would look from here: red is "
     "fine, blue is coarse."},
    {"Heights", "The evaluation shader lifts every new vertex to the heightmap."},
    {"Normals", "Each pixel compares four heights around it to find which way the ground faces."},
    {"Light", "Sunlight falls by the normal, and skylight by how much sky the ground can see."},
    {"Materials",
     "Rules of slope, height and erosion lay down soil, grass, sand, scree, rock and snow."},
    {"Shadows",
     "The same terrain, drawn from the sun into four maps, says what the sun cannot reach."},
    {"Water",
     "The patch is wrapped around the camera as a sea, which mirrors a second view of the land."},
    {"Sky",
     "Light scattered by the air colours the sky and veils the distance, and clouds are marched "
     "through."},
}};

}  // namespace

void tourWindow(ViewState& state) {
    beginTool("How it works", state.tour, 22);
    const auto& [title, sentence] = kStages[state.tourStage];
    boldText(fmt::format("{} of {}: {}", state.tourStage + 1, kStages.size(), title));
    ImGui::BeginChild("sentence", {0, ems(3.4F)});
    text(sentence);
    ImGui::EndChild();
    if (button("Back", ems(5))) state.tourStage = std::max(state.tourStage - 1, 0);
    ImGui::SameLine();
    if (button("Next", ems(5))) state.tourStage = std::min<int>(state.tourStage + 1, Sky);
    ImGui::End();
}

void showTourStage(int stage, const Terrain& terrain, Frame& frame) {
    SceneLook& look = frame.look;
    frame.view = stage <= Heights ? View::Lod : stage == Normals ? View::Normals : View::Shaded;
    frame.pipeline = nullptr;
    frame.flat = stage < Heights;
    if (stage == Patches) look.lod.pixelError = 1e6;
    look.render = {.quality = look.render.quality, .texturing = stage >= Materials};
    look.shadows.enabled = stage >= Shadows;
    if (!look.sea.enabled) look.sea.level = terrain.range.min + 0.25 * terrain.range.span();
    look.sea.enabled = stage >= Water;
    look.sky.enabled = look.clouds.enabled = stage >= Sky;
}

}  // namespace talus::ui
