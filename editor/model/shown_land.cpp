#include "model/shown_land.hpp"

namespace talus {

ShownLand::Request ShownLand::requestFor(const Project& project, const ProjectFiles& files) {
    Request request{project.terrain, files.terrain};
    for (Layer& layer : request.first.layers) {
        if (layer.kind == LayerKind::Image && !layer.image.path.empty() &&
            !files.terrain.images.contains(layer.image.path))
            layer.enabled = false;
    }
    return request;
}

void ShownLand::follow(const Project& project, const ProjectFiles& files) {
    if (!files.areOf(project, Needs::Land)) return;
    const glm::dvec2 focus(project.camera.position.x, project.camera.position.z);
    const bool leftBehind = terrain_ && terrain_->terrain.endless() && !busy() && !problem_ &&
                            !Clipmap::isCentred(terrain_->terrain, focus);
    Request request = requestFor(project, files);
    if (requested_ == request && !leftBehind) return;
    lastRequest_ = builder_.request(request.first, request.second, focus);
    requested_ = std::move(request);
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
    requested_ = requestFor(project, files);
}

bool ShownLand::isOf(const Project& project, const ProjectFiles& files) const {
    return terrain_ && !busy() && !problem_ && files.areOf(project, Needs::Land) &&
           requested_ == requestFor(project, files);
}

}  // namespace talus
