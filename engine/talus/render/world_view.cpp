#include "talus/render/world_view.hpp"

#include <glad/gl.h>

#include "talus/gpu/context.hpp"
#include "talus/render/terrain_streamer.hpp"
#include "talus/scene/world_state.hpp"

namespace talus {

struct WorldView::State {
    Renderer renderer;
    TerrainBuilder builder;
    std::unique_ptr<TerrainStreamer> streamer;  ///< Null in a bounded world.
    std::optional<World> world;

    Result<> build(const WorldState& next) {
        const TerrainOptions& options = next.project.terrain;
        std::unique_ptr<TerrainStreamer> nextStreamer;
        if (options.world.endless) {
            nextStreamer = std::make_unique<TerrainStreamer>(options, next.inputs);
            TALUS_TRY(nextStreamer->update(renderer, next.project.camera.position));
        } else {
            TALUS_ASSIGN(Terrain terrain, builder.build(options, next.inputs));
            TALUS_ASSIGN(DrawablePtr drawable,
                         makeDrawable(std::move(terrain), {gpu::capabilities().maxTextureSize}));
            renderer.setTerrain(std::move(drawable));
        }
        streamer = std::move(nextStreamer);
        return {};
    }
};

WorldView::WorldView() : state_(std::make_unique<State>()) {}
WorldView::WorldView(WorldView&&) noexcept = default;
WorldView& WorldView::operator=(WorldView&&) noexcept = default;
WorldView::~WorldView() = default;

Result<WorldView> WorldView::create(Loader loader, const World& world) {
    TALUS_TRY(gpu::loadOpenGl(loader));
    WorldView view;
    TALUS_TRY(view.show(world));
    return view;
}

Result<> WorldView::show(const World& world) {
    const WorldState& next = world.state();
    const WorldState* last = state_->world ? &state_->world->state() : nullptr;
    if (last == nullptr || last->project.terrain != next.project.terrain ||
        last->inputs != next.inputs)
        TALUS_TRY(state_->build(next));
    state_->world = world;
    return {};
}

Result<> WorldView::draw(const Camera& camera, glm::ivec2 size, double seconds) {
    if (size.x < 1 || size.y < 1) return {};  // a minimised window
    GLint target = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
    Renderer& renderer = state_->renderer;
    if (state_->streamer) TALUS_TRY(state_->streamer->update(renderer, camera.position));
    const WorldState& world = state_->world->state();
    const Result<FrameStats> drawn =
        renderer.draw({camera, world.project.look, size, View::Shaded, seconds, world.images});
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    TALUS_TRY(drawn);
    return renderer.present();
}

glm::mat4 WorldView::clipFromEye() const {
    return state_->renderer.clipFromEye();
}

Ground WorldView::ground() const {
    return Ground(std::make_shared<const Terrain>(state_->renderer.terrain()->terrain));
}

}  // namespace talus
