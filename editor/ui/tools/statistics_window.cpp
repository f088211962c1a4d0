#include "talus/platform/machine.hpp"
#include "ui/tools/tools.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

void stageTimes(const char* title, std::span<const StageTime> stages) {
    ImGui::Separator();
    boldText(title);
    for (const StageTime& stage : stages)
        fact(stage.name, fmt::format("{:.1f} ms", stage.milliseconds));
}

}  // namespace

void statisticsWindow(const Viewport& viewport, ViewState& state) {
    beginTool("Statistics", state.statistics, 19);
    const Viewport::Statistics& statistics = viewport.statistics();
    if (const auto& recent = statistics.recentMilliseconds; !recent.empty()) {
        const std::vector<float> times(recent.begin(), recent.end());
        boldText(fmt::format("{:.1f} frames a second ({:.1f} ms)",
                             1000 / std::max(times.back(), 0.01F), times.back()));
        ImGui::PlotLines("##times", times.data(), static_cast<int>(times.size()), 0, nullptr, 0,
                         FLT_MAX, {ImGui::GetContentRegionAvail().x, ems(3)});
        tooltip(
            "Milliseconds for each of the last frames. A frame is drawn only when something "
            "changes.");
        fact("Drawn at", fmt::format("{} x {}", statistics.size.x, statistics.size.y));
        fact("Interface", fmt::format("{:.2f} ms", state.interfaceMilliseconds));
        fact("Triangles", shortCount(static_cast<double>(statistics.triangles)));
        fact("Patches", fmt::format("{}, with {} quads", statistics.frame.patchesDrawn,
                                    statistics.frame.quadsDrawn));
        fact("Trees and rocks", shortCount(statistics.frame.props));
        fact("Memory", fmt::format("{} MiB in all", residentBytes() >> 20));
        fact("Textures", fmt::format("{} MiB", viewport.renderer().textureBytes() >> 20));
        const FrameStats& frame = statistics.frame;
        stageTimes("Drawing", frame.gpuPasses.empty() ? frame.passes : frame.gpuPasses);
        stageTimes("Last build", viewport.terrain()->terrain.stages);
    }
    ImGui::Separator();
    dimText(viewport.capabilities().renderer);
    ImGui::End();
}

}  // namespace talus::ui
