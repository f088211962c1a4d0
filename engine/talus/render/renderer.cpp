#include "talus/render/renderer.hpp"

#include "talus/gpu/context.hpp"
#include "talus/render/features.hpp"
#include "talus/render/passes/grass_pass.hpp"
#include "talus/render/passes/reflection_pass.hpp"
#include "talus/render/passes/sky_light.hpp"
#include "talus/render/resources/material_textures.hpp"

namespace talus {

struct Renderer::Passes {
    gpu::Capabilities capabilities = gpu::capabilities();
    gpu::ShaderLibrary shaders{shaderFiles(), uniformBlocks()};
    gpu::VertexArray noVertices = gpu::VertexArray::create();
    UniformBuffer<glsl::ViewUniforms> viewBuffer;
    UniformBuffer<glsl::SceneUniforms> sceneBuffer;
    std::optional<TerrainTextures> terrain;
    std::optional<TerrainTextures> queued;
    TerrainMesh mesh;
    MaterialTextures materials;
    SkyLight sky;
    PropPass props;
    GrassPass grass;
    ShadowPass shadows;
    CloudField clouds;
    ReflectionPass reflection;
    GeometryPass geometry;
    SceneView scene;
    gpu::RenderTarget shaded{gpu::kRgba8};
    gpu::RenderTarget smoothed{gpu::kRgba8};
    const gpu::RenderTarget* output = &shaded;
    glm::mat4 clipFromEye{1};

    /// Makes all that the camera's view needs: light, shadows and the water's mirror.
    Result<> prepare(PassContext& context, glsl::Scene& uniforms, FrameStats& stats,
                     PassTimer& timer) {
        materials.prepare(context);
        if (isPhysical(context.frame)) sky.prepare(context, uniforms);
        CloudField::placeShadows(context.frame, terrain->drawable().terrain, uniforms);
        sceneBuffer.set(uniforms);
        if (isPhysical(context.frame)) TALUS_TRY(props.prepare(context));
        if (context.has("SHADOWS")) {
            TALUS_TRY(shadows.draw(context, props, stats));
            shadows.locate(context.view, context.frame.camera.position);
        }
        if (context.has("CLOUDS")) TALUS_TRY(clouds.prepare(context, uniforms));
        if (isPhysical(context.frame)) timer.finished("light maps");
        if (context.has("REFLECTION")) {
            TALUS_TRY(reflection.draw(context, shadows));
            timer.finished("reflection");
        }
        viewBuffer.set(context.view);
        return {};
    }

    /// The simple shading, or a debug view.
    Result<> shadePlainly(const PassContext& context) {
        const View view = context.frame.view;
        const NamedTexture surface{"uSurfaceBuffer", &geometry.surface().texture()};
        shaded.begin(context.size, &geometry.depth());
        if (view == View::Shaded || view == View::Wireframe) {
            TALUS_TRY(context.useScreenShader("ground/simple_shading.frag", {surface}));
            context.drawScreen(Pixels::Covered);
            TALUS_TRY(context.useScreenShader("sky/simple_sky.frag"));
            context.drawScreen(Pixels::Sky);
        } else {
            TALUS_ASSIGN(const gpu::Program* program,
                         context.useScreenShader("ground/debug_view.frag", {surface}));
            int index = 0;
            for (const auto& [name, color] : legendOf(view)) {
                program->set(fmt::format("uLegend[{}]", index++).c_str(),
                             glm::vec4(color.red, color.green, color.blue, 0) / 255.0F);
            }
            context.drawScreen();
        }
        return view == View::Wireframe || view == View::Lod
                   ? geometry.drawWireframe(context, shaded)
                   : Result<>();
    }

    Result<> smooth(const PassContext& context) {
        const int samples = context.size.x / context.frame.size.x;
        smoothed.begin(context.frame.size);
        TALUS_ASSIGN(
            const gpu::Program* program,
            context.useScreenShader(samples > 1 ? "post/downsample.frag" : "post/smooth_edges.frag",
                                    {{"uPicture", &shaded.texture()}}));
        program->set("uFactor", samples);
        context.drawScreen();
        output = &smoothed;
        return {};
    }
};

Renderer::Renderer() : passes_(std::make_unique<Passes>()) {}
Renderer::~Renderer() = default;

void Renderer::setTerrain(DrawablePtr drawable) {
    queueTerrain(std::move(drawable));
    continueUpload(std::numeric_limits<std::size_t>::max());
}

void Renderer::queueTerrain(DrawablePtr drawable) {
    passes_->queued.emplace(std::move(drawable));
}

bool Renderer::continueUpload(std::size_t bytes) {
    if (!passes_->queued || !passes_->queued->upload(bytes)) return false;
    passes_->terrain = std::exchange(passes_->queued, std::nullopt);
    return true;
}

void Renderer::updateTerrain(DrawablePtr drawable, const Touched& touched) {
    passes_->terrain->update(std::move(drawable), touched);
}

bool Renderer::uploading() const {
    return passes_->queued.has_value();
}

const DrawableTerrain* Renderer::terrain() const {
    return passes_->terrain ? &passes_->terrain->drawable() : nullptr;
}

Result<FrameStats> Renderer::draw(const Frame& frame) {
    Passes& passes = *passes_;
    assert(passes.terrain && frame.size.x > 0 && frame.size.y > 0);
    const int limit = passes.capabilities.maxTextureSize;
    if (std::max(frame.size.x, frame.size.y) > limit)
        return fail("this driver draws at most {} pixels a side", limit);
    const glm::ivec2 size = frame.size * samplesPerSide(frame, limit);
    const DrawableTerrain& drawable = *terrain();
    glsl::Scene scene = sceneUniforms(frame, drawable);
    PassContext context{
        frame,
        size,
        viewUniforms(frame, size, drawable),
        *passes.terrain,
        passes.mesh,
        hasOwnHeights(frame) ? *frame.pipeline->shadersWithOwnHeights() : passes.shaders,
        passes.viewBuffer,
        passes.noVertices,
        featuresOf(frame, drawable.terrain, scene, passes.capabilities.software)};

    FrameStats stats;
    PassTimer timer(frame.timePasses ? &stats.passes : nullptr);
    TALUS_TRY(passes.prepare(context, scene, stats, timer));
    TALUS_TRY(passes.geometry.draw(context, stats));
    timer.finished("terrain mesh");
    if (isPhysical(frame)) {
        const auto plants = [&]() -> Result<> {
            TALUS_ASSIGN(stats.props, passes.props.draw(context));
            timer.finished("trees and rocks");
            TALUS_TRY(passes.grass.draw(context));
            timer.finished("grass");
            return {};
        };
        TALUS_TRY(passes.scene.draw(context, passes.geometry, passes.shaded, timer, plants));
    } else {
        TALUS_TRY(passes.shadePlainly(context));
        timer.finished("shading");
    }
    passes.output = &passes.shaded;
    passes.clipFromEye = context.view.uClipFromEye;
    if (size != frame.size ||
        (frame.look.render.quality != Quality::Draft && !showsData(frame.view))) {
        TALUS_TRY(passes.smooth(context));
        timer.finished("anti-aliasing");
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, frame.size.x, frame.size.y);
    TALUS_TRY(gpu::checkErrors());
    return stats;
}

Result<> Renderer::present() {
    Passes& passes = *passes_;
    TALUS_ASSIGN(const gpu::Program* program,
                 passes.shaders.use({"post/screen.vert", "post/present.frag"}));
    program->set("uPicture", passes.output->texture());
    program->set("uDepths", passes.geometry.depth());
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glBindVertexArray(passes.noVertices.name());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_LESS);
    return gpu::checkErrors();
}

glm::mat4 Renderer::clipFromEye() const {
    return passes_->clipFromEye;
}

unsigned Renderer::colorTexture() const {
    return passes_->output->texture().name();
}

Grid<Color> Renderer::readColors() const {
    return passes_->output->read<Color>(gpu::kRgb8);
}

Grid<float> Renderer::readDepths() const {
    return passes_->geometry.surface().read<float>(gpu::kR32F);
}

std::int64_t Renderer::triangles() const {
    return passes_->geometry.triangles();
}

std::size_t Renderer::textureBytes() const {
    return passes_->materials.bytes() + (passes_->terrain ? passes_->terrain->bytes() : 0);
}

}  // namespace talus
