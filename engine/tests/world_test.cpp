// The installed interface.

#include "render_fixture.hpp"
#include "talus/gpu/offscreen_context.hpp"
#include "talus/gpu/render_target.hpp"
#include "talus/io/world_files.hpp"
#include "talus/render/world_view.hpp"

namespace talus::test {
namespace {

TEST(World, OpensChangesSavesAndExports) {
    const Folder folder;
    World world =
        must(openWorld(folder.write("a.asc", "ncols 3\nnrows 2\ncellsize 10\n0 10 20\n0 10 20\n")));
    const Ground ground = must(world.build());
    EXPECT_DOUBLE_EQ(ground.heightAt(5, 0), 15);
    EXPECT_NEAR(ground.normalAt(0, 0).x, -std::sqrt(0.5), 1e-6);
    EXPECT_NEAR(ground.intersect({-5, 30, 0}, {0, -1, 0}).value_or(0), 25, 1e-3);

    EXPECT_THAT(errorOf(world.set("source.path", folder / "absent.png")),
                HasSubstr("no such file"));
    must(world.set("source.encoding", "feet"));
    EXPECT_NEAR(must(world.build()).heightAt(5, 0), 15 * 0.3048, 1e-5);
    must(saveWorld(world, folder / "a.talus"));
    EXPECT_EQ(must(must(openWorld(folder / "a.talus")).get("source.encoding")), "feet");
    EXPECT_THAT(must(exportWorld(world, folder / "b.raw", "unity")), HasSubstr("Terrain Size"));
    EXPECT_EQ(fs::file_size(folder / "b.raw"), 33U * 33 * 2);
    EXPECT_THAT(errorOf(must(World::preset("hills")).set("sky.image", "a.png")),
                HasSubstr("openWorld"));
}

TEST_F(Rendering, AMissingSkyFailsOnlyTheView) {
    const Folder folder;
    World world = must(openWorld(folder.write("a.talus", R"({"format": "talus", "version": 1,
        "world": {"resolution": 9}, "sky": {"image": "absent.png"}})")));
    must(world.set("noise.seed", "2"));
    must(exportWorld(world, folder / "a.png"));
    EXPECT_THAT(errorOf(WorldView::create(NativeContext::find, world)), HasSubstr("absent.png"));
    must(world.set("sky.image", ""));
    must(WorldView::create(NativeContext::find, world));
}

TEST_F(Rendering, AViewDrawsItsWorldIntoTheBoundFramebuffer) {
    World world = must(World::preset("classic"));
    must(world.set("world.resolution", "65"));
    must(world.set("render.shading", "simple"));
    WorldView view = must(WorldView::create(NativeContext::find, world));
    gpu::RenderTarget target(gpu::kRgba8);
    target.begin({64, 36});
    glDepthMask(GL_FALSE);  // as a game leaves it after drawing glass
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    must(view.draw(world.camera(), {64, 36}));
    const Grid<Color> seen = target.read<Color>(gpu::kRgb8);
    glDepthMask(GL_TRUE);
    showClassic(65);
    Frame frame{.size = {64, 36}};
    frame.look.render.shading = Shading::Simple;
    EXPECT_LT(meanDifference(seen, picture(frame)), 0.01);

    const auto clipped = [&] {
        target.begin({64, 36});
        const Camera high{{0, 5000, 0}, 0, 0};
        must(view.draw(high, {64, 36}));
        const glm::vec4 threeMetresAhead = view.clipFromEye() * glm::vec4(0, 0, -3, 1);
        return threeMetresAhead.z < -threeMetresAhead.w;
    };
    EXPECT_TRUE(clipped());
    view.limitNearPlane(2);
    EXPECT_FALSE(clipped());

    const double before = view.ground().heightAt(0, 0);
    must(world.set("noise.bias", "1"));
    must(view.show(world));
    EXPECT_NEAR(view.ground().heightAt(0, 0), before + 330, 0.01);
    must(world.set("world.endless", "true"));
    must(view.show(world));
    EXPECT_NE(view.ground().heightAt(9000, 0), view.ground().heightAt(12000, 0));
}

/// The state that a game would notice.
std::vector<GLfloat> hostState() {
    std::vector<GLfloat> all;
    for (const GLenum name : {GL_CLIP_DEPTH_MODE,
                              GL_DEPTH_RANGE,
                              GL_DEPTH_FUNC,
                              GL_DEPTH_CLEAR_VALUE,
                              GL_DEPTH_WRITEMASK,
                              GL_POLYGON_MODE,
                              GL_UNPACK_SKIP_ROWS,
                              GL_UNPACK_ALIGNMENT,
                              GL_COLOR_CLEAR_VALUE,
                              GL_BLEND_SRC_RGB,
                              GL_STENCIL_FUNC,
                              GL_ACTIVE_TEXTURE,
                              GL_TEXTURE_BINDING_2D,
                              GL_CURRENT_PROGRAM,
                              GL_VERTEX_ARRAY_BINDING,
                              GL_ARRAY_BUFFER_BINDING,
                              GL_UNIFORM_BUFFER_BINDING,
                              GL_PATCH_VERTICES,
                              GL_READ_FRAMEBUFFER_BINDING,
                              GL_PRIMITIVE_RESTART,
                              GL_DEPTH_CLAMP}) {
        all.resize(all.size() + 4);
        glGetFloatv(name, &all[all.size() - 4]);
    }
    return all;
}

TEST_F(Rendering, AViewFollowsItsHostsDepthAndPutsItsStateBack) {
    World world = must(World::preset("islands"));
    must(world.set("world.resolution", "65"));
    constexpr glm::ivec2 kSize(65, 37);
    const gpu::Texture depth({gpu::kDepthStencil, kSize, GL_NEAREST});
    gpu::RenderTarget target(gpu::kRgba8);
    const Camera camera{{0, 3000, 0}, 0, -90};
    const auto drawn = [&](auto depthFromClip) {
        target.begin(kSize, &depth);
        const std::vector<GLfloat> before = hostState();
        WorldView view = must(WorldView::create(NativeContext::find, world));
        must(view.draw(camera, kSize));
        EXPECT_EQ(hostState(), before);

        // The host's own object, 30 m above or below the ground, would be before or behind it.
        float stored = 0;
        glReadPixels(32, 18, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &stored);
        const auto depthOf = [&](double lift) {
            const glm::vec4 clip =
                view.clipFromEye() *
                glm::vec4(0, std::max(view.ground().heightAt(0, 0), 0.0) + lift - 3000, 0, 1);
            return depthFromClip(clip.z / clip.w);
        };
        EXPECT_LT((depthOf(30) - stored) * (depthOf(-30) - stored), 0);
        return std::pair(target.read<Color>(gpu::kRgb8), depthOf(30) > stored);
    };
    const auto [usual, usuallyReversed] = drawn([](float z) { return 0.5F * z + 0.5F; });
    EXPECT_FALSE(usuallyReversed);

    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glDepthFunc(GL_GEQUAL);
    glClearDepth(0);
    glDepthRange(0.25, 0.75);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 3);
    glEnable(GL_PRIMITIVE_RESTART);
    glEnable(GL_DEPTH_CLAMP);
    glActiveTexture(GL_TEXTURE3);
    depth.bind();
    const auto [unusual, reversed] = drawn([](float z) { return 0.25F + 0.5F * z; });
    EXPECT_TRUE(reversed);
    EXPECT_TRUE(unusual == usual);
}

TEST(World, AnotherHeightmapForgetsTheCropOfTheFirst) {
    const Folder folder;
    World world = must(openWorld(folder.write("a.pgm", hillsPgm(60, 60))));
    must(world.set("source.crop", "40,40,60,60"));
    must(world.set("source.path", folder.write("b.pgm", hillsPgm(30, 30))));
    EXPECT_EQ(must(world.get("source.crop")), "");
    EXPECT_EQ(must(world.get("world.resolution")), "30");
}

}  // namespace
}  // namespace talus::test
