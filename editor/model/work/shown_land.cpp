#include "model/work/shown_land.hpp"

#include "talus/graph/evaluation/showing.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {

ShownLand::Request ShownLand::requestFor(const Project& project, const ProjectFiles& files) {
    Request request{withoutUnreadSea(project.terrain), files.terrain};
    TerrainOptions& options = request.first;
    options.rules.skipBroken = true;
    forEachNode(options.graph, [](Node& node, const std::string&) { node.place = {}; });
    const int preview = std::exchange(options.graph[0].options.as<ResultNode>()->preview, 0);
    if (preview > 0 && !options.world.endless)
        options.world.resolution = std::clamp(preview, 2, options.world.resolution);
    return request;
}

void ShownLand::follow(const Project& project, const ProjectFiles& files) {
    if (!files.areOf(project, Needs::Land)) return;
    const glm::dvec3 focus = project.camera.position;
    const bool leftBehind =
        terrain_ && !busy() && !problem_ && !TerrainSource::suits(terrain_->terrain, focus);
    Wish wish = wishFor(project, files);
    if (requested_ == wish && !leftBehind) return;
    auto [options, inputs] = wish.first;
    // A node that gives nothing leaves the result on show.
    if (!shownOutput.empty() && !showOutput(options, inputs, shownOutput))
        options = wish.first.first;
    lastRequest_ = builder_.request(std::move(options), std::move(inputs), focus,
                                    std::exchange(previewed_, true));
    requested_ = std::move(wish);
}

DrawablePtr ShownLand::poll() {
    const std::optional<Builder::Output> output = builder_.take();
    if (!output || output->request <= lastForgotten_) return nullptr;
    if (!output->drawable) {
        problem_ = output->drawable.error();
        if (shownRequest_ != output->request) terrain_.reset();  // its own preview may stay
        return nullptr;
    }
    problem_.reset();
    shownRequest_ = output->request;
    return terrain_ = *output->drawable;
}

void ShownLand::forget() {
    terrain_.reset();
    problem_.reset();
    requested_.reset();
    lastForgotten_ = lastRequest_;
}

void ShownLand::replace(DrawablePtr drawable, const Project& project, const ProjectFiles& files) {
    terrain_ = std::move(drawable);
    requested_ = wishFor(project, files);
}

bool ShownLand::isOf(const Project& project, const ProjectFiles& files) const {
    return terrain_ && !busy() && !problem_ && files.areOf(project, Needs::Land) &&
           requested_ == wishFor(project, files);
}

}  // namespace talus
