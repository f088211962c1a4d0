#include "talus/render/renderer/frame_passes.hpp"

#include "talus/look/shading/cloudscape.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/render/features.hpp"

namespace talus {
namespace {

std::function<double(float)> reliefReachOf(const glsl::Scene& scene, const Terrain& terrain) {
    glsl::ReliefRules rules{scene};
    const glm::vec3 metres = rules.reliefStrengths(finestCell(terrain)) * rules.kReliefMetres;
    const glm::vec2 most(glsl::kCragReach * (metres.x + metres.y), glsl::kTallestStone * metres.z);
    return [rules, most](float steepness) mutable {
        const glm::vec2 rugged = rules.ruggednessOf(steepness);
        return rugged.x * most.x + (rugged.x + rugged.y > 0 ? most.y : 0) +
               rules.uMaterialDepth / 2;
    };
}

}  // namespace

Result<FrameStats> FramePasses::draw(const Frame& frame, const TerrainTextures& terrain,
                                     const DrawPlan& plan) {
    const DrawableTerrain& drawable = terrain.drawable();
    const Window part{plan.part.first * plan.samples, plan.part.samples * plan.samples};
    glsl::Scene scene = sceneUniforms(frame, drawable);
    terrain.describeIn(scene);
    if (const CloudOptions& clouds = frame.look.clouds;
        clouds.enabled && clouds.onPeaks > 0 && !drawable.terrain.endless()) {
        if (peaksKey_.change(drawable)) peaks_ = highestPeaks(*drawable.terrain.heights);
        capPeaks(clouds, peaks_, scene);
    }
    const bool hasSea = isPhysical(frame) && frame.look.showsSea();
    if (hasSea) swell_.update(drawable, frame.look);
    const bool submerged = hasSea && swell_.covers(frame.camera.position, drawable, scene);
    PassContext context{
        .frame = frame,
        .size = part.samples,
        .samples = plan.samples,
        .depth = depth_,
        .view = viewUniforms(frame, frame.size * plan.samples, drawable, depth_),
        .terrain = terrain,
        .mesh = mesh_,
        .shaders = hasOwnHeights(frame) ? *frame.pipeline->shadersWithOwnHeights() : shaders_,
        .viewBuffer = viewBuffer_,
        .noVertices = noVertices_,
        .features = featuresOf(frame, drawable.terrain, submerged, software_),
        .textures = {{"uSwellMap", &swell_.texture()}},
        .cloudFloor = scene.uCloudHeights.x,
        .keepsLight = plan.keepsLight};
    for (gpu::RenderTarget* target : {&shaded_, &smoothed_, &blended_})
        target->setFormat(plan.keepsLight ? gpu::kRgba16F : gpu::kRgba8);
    if (plan.part.samples != frame.size) narrowTo(context.view, frame, part);
    nearMetres_ = context.view.uNearMetres;
    const TemporalMode temporalMode = isPhysical(frame) ? frame.temporalMode : TemporalMode::Off;
    jitter(context.view, temporal_.advance(temporalMode));
    if (isDisplaced(frame)) context.reliefReach = reliefReachOf(scene, drawable.terrain);

    if (isPhysical(frame))
        context.seen =
            sampleView(drawable.terrain, frame.camera, 1.0 * frame.size.x / frame.size.y);
    const std::vector<double> lakes = lakesToMirror(context);
    if (!lakes.empty()) context.features = context.features | feature::kMirroredLake;

    FrameStats stats;
    using enum PassTimer::Method;
    PassTimer timer(!frame.timePasses ? Off : software_ ? Waiting : Timestamps);
    TALUS_TRY(prepareLight(context, scene, plan, stats));
    if (isPhysical(frame)) timer.finished("light maps");

    const ScopedReversedDepth reversed(depth_);
    if (context.has(feature::kReflection | feature::kMirroredLake)) {
        TALUS_TRY(reflection_.prepare(context, shadows_, props_, lakes, plan.mirrorPixels));
        timer.finished("reflection");
    }
    viewBuffer_.set(context.view);
    TALUS_TRY(geometry_.draw(context, stats));
    timer.finished("terrain mesh");
    if (isPhysical(frame)) {
        TALUS_TRY(shadePhysically(context, stats, timer));
    } else {
        TALUS_TRY(shadePlainly(context));
        timer.finished("shading");
    }
    if (frame.look.walkable.shown && !showsData(frame.view) && !drawable.terrain.endless()) {
        shaded_.begin(context.size);
        TALUS_TRY(walkable_.draw(context, geometry_.surface().texture()));
    }
    output_ = &shaded_;
    TALUS_TRY(antiAlias(context, temporalMode));
    if (output_ != &shaded_) timer.finished("anti-aliasing");
    stats.passes = timer.byClock();
    stats.gpuPasses = timer.onGpu();
    return stats;
}

Result<> FramePasses::antiAlias(const PassContext& context, TemporalMode temporalMode) {
    const Frame& frame = context.frame;
    const bool alone = temporalMode == TemporalMode::Off;
    if (context.samples > 1 ||
        (alone && frame.look.render.quality != Quality::Draft && !showsData(frame.view)))
        TALUS_TRY(smooth(context));
    if (alone) return {};
    return temporal_.draw(context, std::exchange(output_, &blended_)->texture(),
                          geometry_.surface().texture(), blended_);
}

/// Makes what the camera's view and its mirror image share.
Result<> FramePasses::prepareLight(PassContext& context, glsl::Scene& uniforms,
                                   const DrawPlan& plan, FrameStats& stats) {
    materials_.prepare(context);
    if (isPhysical(context.frame)) sky_.prepare(context, uniforms);
    if (isPhysical(context.frame) && !context.has(feature::kDraft)) {
        TALUS_TRY(bounce_.update(shaders_, context.terrain.drawable(), uniforms.uSunDirection));
        context.textures.emplace_back("uSunlightAround", &bounce_.map().texture());
    }
    CloudField::placeShadows(context.frame, context.terrain.drawable().terrain, uniforms);
    sceneBuffer_.set(uniforms);
    if (isPhysical(context.frame)) TALUS_TRY(props_.prepare(context));
    if (context.has(feature::kShadows)) {
        TALUS_TRY(shadows_.draw(context, props_, plan.shadowTexels, plan.live, stats));
        if (context.has(feature::kObjects)) TALUS_TRY(shadows_.drawObjects(context, objects_));
        shadows_.locate(context.view, context.frame.camera.position);
    }
    if (!context.has(feature::kClouds)) return {};
    TALUS_TRY(clouds_.prepare(context, uniforms));
    if (!context.has(feature::kDraft | feature::kInlandWater)) return {};
    TALUS_TRY(panorama_.prepare(context, uniforms, plan.live));
    stats.skyTilesDrawn = panorama_.tilesDrawn();
    sceneBuffer_.set(uniforms);
    return {};
}

Result<> FramePasses::shadePhysically(const PassContext& context, FrameStats& stats,
                                      PassTimer& timer) {
    TALUS_TRY(grass_.prepare(context));
    timer.finished("placing grass");
    const auto plants = [&]() -> Result<> {
        TALUS_TRY(grass_.draw(context));
        timer.finished("grass");
        TALUS_TRY(props_.draw(context, stats));
        timer.finished("trees and rocks");
        return {};
    };
    const auto objects = [&] { return objects_.draw(context, context.frame.camera.position); };
    return scene_.draw(context, geometry_, shaded_, timer, {plants, objects});
}

/// The simple shading, or a debug view.
Result<> FramePasses::shadePlainly(const PassContext& context) {
    const View view = context.frame.view;
    const NamedTexture surface{"uSurfaceBuffer", &geometry_.surface().texture()};
    shaded_.begin(context.size, &geometry_.depth());
    if (view == View::Shaded || view == View::Wireframe) {
        TALUS_TRY(context.useScreenShader("ground/simple_shading.frag", {surface}));
        context.drawScreen(Pixels::Covered);
        TALUS_TRY(context.useScreenShader("sky/simple_sky.frag"));
        context.drawScreen(Pixels::Sky);
    } else {
        TALUS_ASSIGN(
            const gpu::Program* program,
            context.useScreenShader("ground/debug_view.frag", {surface},
                                    {fmt::format("VIEW_{}", kViewNames[static_cast<int>(view)])}));
        int index = 0;
        for (const auto& [name, color] : legendOf(view)) {
            program->set(fmt::format("uLegend[{}]", index++).c_str(),
                         glm::vec4(color.red, color.green, color.blue, 0) / 255.0F);
        }
        context.drawScreen();
    }
    return view == View::Wireframe || view == View::Lod ? geometry_.drawWireframe(context, shaded_)
                                                        : Result<>();
}

Result<> FramePasses::smooth(const PassContext& context) {
    const int samples = context.samples;
    smoothed_.begin(context.size / samples);
    TALUS_ASSIGN(
        const gpu::Program* program,
        context.useScreenShader(samples > 1 ? "post/downsample.frag" : "post/smooth_edges.frag",
                                {{"uPicture", &shaded_.texture()}}));
    program->set("uFactor", samples);
    context.drawScreen();
    output_ = &smoothed_;
    return {};
}

Result<> FramePasses::present(DepthMapping target) const {
    const gpu::ShaderLibrary::Stages stages{"post/screen.vert", "post/present.frag"};
    TALUS_ASSIGN(const gpu::Program* program, shaders_.use(stages, definesFor(stages, {})));
    program->set("uPicture", output_->texture());
    program->set("uDepths", geometry_.depth());
    program->set("uOwnInfinity", static_cast<float>(depth_.atInfinity()));
    program->set("uTargetDepths",
                 glm::vec4(target.atInfinity(), target.atNearPlane(), target.cleared(), 0));
    const ScopedEnable depthTest(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glBindVertexArray(noVertices_.name());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_LESS);
    return {};
}

}  // namespace talus
