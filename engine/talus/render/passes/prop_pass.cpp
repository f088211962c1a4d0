#include "talus/render/passes/prop_pass.hpp"

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

constexpr double kCoarsestUndergrowthTexel = 0.3;  // metres
constexpr double kNeverMeshes = 1e9;

}  // namespace

void PropPass::loadModels(const Frame& frame) {
    const auto ownFor = [&](int index) {
        const auto species = static_cast<Species>(index);
        return isTree(species)               ? frame.images.tree
               : species == Species::Boulder ? frame.images.rock
                                             : nullptr;
    };
    std::array<Model, kForestSpeciesCount> generated;
    parallelFor(kForestSpeciesCount, [&](int i) {
        if (!ownFor(i)) generated[i] = generateModel(static_cast<Species>(i));
    });
    models_.clear();
    for (int i = 0; i < kForestSpeciesCount; ++i)
        models_.emplace_back(ownFor(i) ? *ownFor(i) : generated[i], ownFor(i) != nullptr);
}

Result<> PropPass::prepare(const PassContext& context) {
    const Frame& frame = context.frame;
    const SceneLook& look = frame.look;
    const bool enabled =
        look.render.terrain && look.render.texturing && (look.trees.enabled || look.rocks.enabled);
    if (std::exchange(enabled_, enabled) != enabled) ++version_;
    if (!enabled) return {};
    undergrowth_.update(context);
    if (canopy_.update(context)) ++version_;

    if (const std::pair own(frame.images.tree, frame.images.rock);
        std::exchange(own_, own) != own) {
        ++version_;
        loadModels(frame);
    }
    for (int i = 0; i < kForestSpeciesCount; ++i) {
        const bool rock = static_cast<Species>(i) == Species::Boulder;
        if (rock ? look.rocks.enabled : look.trees.enabled)
            TALUS_TRY(models_[i].prepare(
                context, linearFrom(rock ? look.ground[Material::Scree].color : look.trees.color)));
    }
    return {};
}

Result<> PropPass::drawInstances(const PassContext& context, const Instances& instances,
                                 bool meshes, FeatureSet more) const {
    for (int i = 0; i < kForestSpeciesCount; ++i) {
        if (instances[i].empty()) continue;
        TALUS_ASSIGN(const gpu::Program* program,
                     meshes ? context.use({"plants/prop_mesh.vert", "plants/prop_mesh.frag"}, more)
                            : context.use({"plants/impostor.vert", "plants/impostor.frag"}, more));
        context.bind(*program);
        program->set("uGrows", static_cast<Species>(i) < Species::FallenTrunk ? 1.0F : 0.0F);
        models_[i].draw(*program, instances[i], meshes);
    }
    return {};
}

Result<int> PropPass::draw(const PassContext& context) {
    struct Effort {
        double reach;  ///< Metres.
        double undergrowthReach;
        double meshPixels;
    };
    constexpr std::array<Effort, 3> kByQuality{
        {{4500, 50, 1100}, {7000, 150, 270}, {12000, 300, 90}}};
    if (!enabled_ || context.has(feature::kUnderwater)) return 0;
    const Frame& frame = context.frame;
    const Effort effort = kByQuality[static_cast<int>(frame.look.render.quality)];
    PropTiles::Query query{context.view.uFrustum, frame.camera.position, effort.reach,
                           effort.meshPixels / frame.camera.focalLength(frame.size.y)};
    PropTiles::Selection selection;
    canopy_.select(frame, query, selection);
    query.reach = effort.undergrowthReach;
    query.meshAngle /= 2;
    undergrowth_.select(frame, query, selection);
    std::size_t count = 0;
    for (int i = 0; i < kForestSpeciesCount; ++i) {
        count += selection.meshes[i].size() + selection.impostors[i].size();
        // What is hidden then fails the depth test before it is shaded.
        std::ranges::sort(selection.meshes[i], {}, [](const PropTiles::Instance& instance) {
            return glm::length(glm::vec3(instance.root));
        });
    }
    TALUS_TRY(drawInstances(context, selection.meshes, true, {}));
    TALUS_TRY(drawInstances(context, selection.impostors, false, {}));
    return static_cast<int>(count);
}

double PropPass::metresBeforeStale(double texelMetres) {
    return texelMetres <= kCoarsestUndergrowthTexel ? 30 : 300;
}

Result<> PropPass::drawShadows(const PassContext& context, const glsl::ViewUniforms& view,
                               glm::dvec3 origin, double texelMetres) {
    constexpr double kReach = 6000;
    constexpr double kUndergrowthReach = 170;
    if (!castInto(context.frame, texelMetres)) return {};
    PropTiles::Selection selection;
    canopy_.select(context.frame, {view.uFrustum, origin, kReach, kNeverMeshes}, selection);
    if (texelMetres <= kCoarsestUndergrowthTexel)
        undergrowth_.select(context.frame, {view.uFrustum, origin, kUndergrowthReach, kNeverMeshes},
                            selection);
    return drawInstances(context, selection.impostors, false, feature::kCasting);
}

}  // namespace talus
