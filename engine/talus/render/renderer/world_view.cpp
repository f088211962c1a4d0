#include "talus/render/world_view.hpp"

#include "talus/core/out_of_memory.hpp"
#include "talus/gpu/borrowed_state.hpp"
#include "talus/gpu/context.hpp"
#include "talus/render/renderer/terrain_streamer.hpp"
#include "talus/scene/world_state.hpp"

namespace talus {

struct WorldView::State {
    Renderer renderer;
    TerrainStreamer streamer;
    std::optional<World> world;
    std::optional<glm::dvec3> eye;  ///< Of the last frame.
    double nearLimit = Frame{}.nearLimit;
    std::vector<SceneObject> objects;
    DepthMapping depth;  ///< The host's, at the last frame.

    Result<> build(const WorldState& next) {
        streamer.setWorld(next.project.terrain, next.inputs);
        Result<> built = catchBadAlloc(
            [&] { return streamer.update(renderer, eye.value_or(next.project.camera.position)); });
        if (!built && world)
            streamer.setWorld(world->state().project.terrain, world->state().inputs);
        return built;
    }
};

WorldView::WorldView() : state_(std::make_unique<State>()) {}
WorldView::WorldView(WorldView&&) noexcept = default;
WorldView& WorldView::operator=(WorldView&&) noexcept = default;
WorldView::~WorldView() = default;

Result<WorldView> WorldView::create(Loader loader, const World& world) {
    TALUS_TRY(gpu::loadOpenGl(loader));
    const gpu::BorrowedState borrowed;
    WorldView view;
    TALUS_TRY(view.show(world));
    return view;
}

Result<> WorldView::show(const World& world) {
    const gpu::BorrowedState borrowed;
    const WorldState& next = world.state();
    TALUS_TRY(next.drawable);
    const WorldState* last = state_->world ? &state_->world->state() : nullptr;
    if (last == nullptr ||
        withoutUnreadSea(last->project.terrain) != withoutUnreadSea(next.project.terrain) ||
        last->inputs != next.inputs)
        TALUS_TRY(state_->build(next));
    state_->world = world;
    return {};
}

Result<> WorldView::draw(const Camera& camera, glm::ivec2 size, double seconds) {
    if (size.x < 1 || size.y < 1) return {};  // a minimised window
    const gpu::BorrowedState borrowed;
    state_->depth = {.zeroToOne = borrowed.zeroToOne(), .reversed = borrowed.nearerIsGreater()};
    Renderer& renderer = state_->renderer;
    TALUS_TRY(state_->streamer.update(renderer, camera.position));
    const WorldState& world = state_->world->state();
    Frame frame{
        camera,         world.project.sceneLook(), size, View::Shaded, seconds, world.images,
        state_->objects};
    frame.nearLimit = state_->nearLimit;
    state_->eye = camera.position;
    TALUS_TRY(renderer.draw(frame));
    borrowed.returnTarget();
    return renderer.present(state_->depth);
}

void WorldView::setObjects(std::vector<SceneObject> objects) {
    state_->objects = std::move(objects);
}

void WorldView::limitNearPlane(double metres) {
    constexpr double kNearest = 0.01;
    state_->nearLimit = std::max(metres, kNearest);
}

glm::mat4 WorldView::clipFromEye() const {
    return state_->renderer.clipFromEye(state_->depth);
}

Ground WorldView::ground() const {
    return groundOf(state_->renderer.terrain()->terrain,
                    state_->world->state().project.sceneLook());
}

}  // namespace talus
