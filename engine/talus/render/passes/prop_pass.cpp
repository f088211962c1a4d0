#include "talus/render/passes/prop_pass.hpp"

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

constexpr double kCoarsestUndergrowthTexel = 0.3;  // metres
constexpr double kNeverMeshes = 1e9;

struct Effort {
    double reach;  ///< Metres.
    double undergrowthReach;
    double meshPixels;
    double errorPixels;  ///< Of a level of detail.
};

constexpr std::array<Effort, 3> kEffortByQuality{
    {{4500, 50, 1100, 3}, {7000, 150, 270, 1.5}, {12000, 300, 90, 0.7}}};
constexpr Effort kOfShadows{6000, 170, 0, 0};

/// A scatter is drawn less far the smaller and the denser it is.
double reachOf(const PropTiles& tiles, const Effort& effort) {
    constexpr double kForestMetres = 38;  // twice a tree's height
    constexpr double kForestSpacing = 11;
    constexpr double kUndergrowthSpacing = 0.8;
    if (tiles.storey() == Storey::Canopy) return effort.reach;
    if (tiles.storey() == Storey::Undergrowth) return effort.undergrowthReach;
    const double asCover =
        effort.undergrowthReach * std::sqrt(tiles.spacing() / kUndergrowthSpacing);
    const double asForest =
        effort.reach * std::min({1.0, tiles.largest() / kForestMetres,
                                 std::pow(tiles.spacing() / kForestSpacing, 1.5)});
    return std::max(std::min(asCover, 2 * effort.undergrowthReach), asForest);
}

std::vector<glm::dvec3> clearingsOf(std::span<const ObjectOptions> objects) {
    std::vector<glm::dvec3> circles;
    for (const ObjectOptions& object : objects) {
        if (object.enabled && object.clearance > 0)
            circles.emplace_back(object.at, object.clearance);
    }
    return circles;
}

auto modelKeyOf(const PlantKind& kind) {
    return std::pair(kind.own ? Species() : kind.species, kind.own);
}

void setKind(const gpu::Program& program, const PlantKind& kind) {
    program.set("uGrows", kind.grows ? 1.0F : 0.0F);
    program.set("uLeafy", (kind.own ? kind.own->hasLeaves() : kind.grows) ? 1.0F : 0.0F);
    program.set("uSheen", kind.grows && !kind.own ? 1.0F : 0.0F);
    program.set("uVaried", kind.own ? 0.0F : 1.0F);
}

}  // namespace

void PropPass::loadModels(Catalogue catalogue) {
    std::map<ModelKey, PropModel> kept;
    std::vector<ModelKey> wanted;
    for (const PlantKind& kind : catalogue.kinds) {
        const ModelKey key = modelKeyOf(kind);
        kept.insert(models_.extract(key));
        if (kind.enabled && !kept.contains(key) && std::ranges::count(wanted, key) == 0)
            wanted.push_back(key);
    }
    std::vector<Model> generated(wanted.size());
    parallelFor(static_cast<int>(wanted.size()), [&](int i) {
        if (!wanted[i].second) generated[i] = generateModel(wanted[i].first);
    });
    for (std::size_t i = 0; i < wanted.size(); ++i)
        kept.try_emplace(wanted[i], wanted[i].second ? *wanted[i].second : generated[i], pictures_);
    models_ = std::move(kept);
    catalogue_ = std::move(catalogue);
}

Result<> PropPass::prepare(const PassContext& context) {
    const Frame& frame = context.frame;
    const SceneLook& look = frame.look;
    const DrawableTerrain& drawable = context.terrain.drawable();
    const Roads* roads = drawable.terrain.features.roads.get();
    const bool hasSpans = roads != nullptr && std::ranges::any_of(roads->all, &Road::isSpan);
    if (!look.render.terrain || !look.render.texturing ||
        (!look.hasPlants() && look.objects.empty() && !hasSpans)) {
        if (std::exchange(tallest_, 0) > 0) ++version_;
        rules_.reset();
        return {};
    }
    Rules rules{look.ground, look.trees, look.rocks, look.scatters, look.sea, frame.images};
    rules.trees.color = {};
    for (MaterialOptions& material : rules.ground.materials) {
        material.color = material.tint = {};
        material.roughness = material.specular = 0;
    }
    const std::array colors{look.trees.color, look.ground[Material::Scree].color};
    const bool recolored = std::exchange(colors_, colors) != colors;
    const bool fresh =
        std::exchange(world_, drawable.world).lock() != drawable.world || rules_ != rules;
    const bool moved = objectOptions_ != look.objects;
    const auto& finest = drawable.terrain.finestLevel().heights;
    const bool streamed = std::exchange(finest_, finest).lock() != finest;
    if (fresh || moved || recolored) {
        if (fresh || moved) ++version_;
        Catalogue catalogue(look, frame.images);
        catalogue.addStructures(drawable.terrain);
        // The forest's and the scatters' kinds come first, so moving an object leaves them alone.
        if (fresh || clearingsOf(objectOptions_) != clearingsOf(look.objects)) {
            storeys_.clear();
            for (const Storey storey : storeysOf(look)) storeys_.emplace_back(context, storey);
        }
        loadModels(std::move(catalogue));
        rules_ = std::move(rules);
        objectOptions_ = look.objects;
    }
    if (fresh || moved || streamed) objects_.update(context, *catalogue_, fresh || streamed);

    tallest_ = objects_.largest();
    const Effort effort = kEffortByQuality[static_cast<int>(look.render.quality)];
    for (PropTiles& tiles : storeys_) {
        tiles.update(context, std::max(reachOf(tiles, effort), reachOf(tiles, kOfShadows)));
        tallest_ = std::max(tallest_, tiles.storey() < Storey::FirstScatter ? look.trees.height
                                                                            : tiles.largest() / 2);
    }
    for (const PlantKind& kind : catalogue_->kinds) {
        // An object has no impostor, and no colour but its own.
        if (kind.enabled && kind.use != PlantKind::Use::Object)
            TALUS_TRY(models_.at(modelKeyOf(kind)).prepare(context, kind.color));
    }
    return {};
}

Result<std::int64_t> PropPass::drawMeshes(const PassContext& context,
                                          const PropSelection& selection,
                                          const std::function<double(const PropInstance&)>& errorOf,
                                          FeatureSet more) const {
    std::int64_t triangles = 0;
    const gpu::Program* program = nullptr;
    FeatureSet current;
    for (std::size_t i = 0; i < selection.meshes.size(); ++i) {
        if (selection.meshes[i].empty()) continue;
        const PlantKind& kind = catalogue_->kinds[i];
        const PropModel& model = models_.at(modelKeyOf(kind));
        if (std::exchange(current, model.features()) != model.features() || program == nullptr) {
            TALUS_ASSIGN(program, context.use({"plants/prop_mesh.vert", "plants/prop_mesh.frag"},
                                              more | current));
            context.bind(*program);
        }
        setKind(*program, kind);
        program->set("uRigid", kind.use != PlantKind::Use::Forest ? 1.0F : 0.0F);
        std::map<int, std::vector<PropInstance>> byLevel;
        for (const PropInstance& instance : selection.meshes[i])
            byLevel[model.levelFor(errorOf(instance) / instance.root.w)].push_back(instance);
        for (const auto& [level, alike] : byLevel) {
            model.drawMeshes(*program, alike, level);
            triangles += model.trianglesAt(level) * std::ssize(alike);
        }
    }
    return triangles;
}

Result<> PropPass::drawImpostors(const PassContext& context, const PropSelection& selection,
                                 FeatureSet more) {
    if (selection.impostors.empty()) return {};
    TALUS_ASSIGN(const gpu::Program* program,
                 context.use({"plants/impostor.vert", "plants/impostor.frag"}, more));
    context.bind(*program);
    for (const ImpostorRuns& impostors : selection.impostors) {
        const PlantKind& kind = catalogue_->kinds[impostors.kind];
        setKind(*program, kind);
        models_.at(modelKeyOf(kind)).drawImpostors(*program, impostors, cards_);
    }
    return {};
}

Result<> PropPass::draw(const PassContext& context, FrameStats& stats) {
    if (tallest_ == 0) return {};
    const Frame& frame = context.frame;
    const Effort effort = kEffortByQuality[static_cast<int>(frame.look.render.quality)];
    const double focalLength = frame.camera.focalLength(frame.size.y);
    PropQuery query{context.view.uFrustum, frame.camera.position, frame.camera.position};
    PropSelection selection(catalogue_->kinds.size());
    objects_.select(query, selection);
    for (PropTiles& tiles : storeys_) {
        constexpr double kLowMetres = 6;
        const bool low = tiles.storey() == Storey::Undergrowth ||
                         (tiles.storey() != Storey::Canopy && tiles.largest() < kLowMetres);
        query.reach = reachOf(tiles, effort);
        query.meshAngle = effort.meshPixels / focalLength / (low ? 2 : 1);
        if (!context.has(feature::kUnderwater) || tiles.storey() >= Storey::FirstScatter)
            tiles.select(query, selection);
    }
    for (const ImpostorRuns& impostors : selection.impostors) {
        for (const glm::ivec2 run : impostors.runs) stats.props += run.y;
    }
    for (std::vector<PropInstance>& meshes : selection.meshes) {
        stats.props += static_cast<int>(meshes.size());
        // What is hidden then fails the depth test before it is shaded.
        std::ranges::sort(meshes, {}, [](const PropInstance& instance) {
            return glm::dot(glm::vec3(instance.root), glm::vec3(instance.root));
        });
    }
    const auto errorOf = [&](const PropInstance& instance) {
        return effort.errorPixels * glm::length(glm::vec3(instance.root)) / focalLength;
    };
    TALUS_ASSIGN(stats.propTriangles, drawMeshes(context, selection, errorOf, {}));
    return drawImpostors(context, selection, {});
}

double PropPass::metresBeforeStale(double texelMetres) {
    return texelMetres <= kCoarsestUndergrowthTexel ? 30 : 300;
}

Result<> PropPass::drawShadows(const PassContext& context, const glsl::ViewUniforms& view,
                               glm::dvec3 origin, double texelMetres) {
    if (!castInto(texelMetres)) return {};
    PropSelection selection(catalogue_->kinds.size());
    for (PropTiles& tiles : storeys_) {
        const bool shows =
            tiles.storey() == Storey::Undergrowth ? texelMetres <= kCoarsestUndergrowthTexel
            : tiles.storey() == Storey::Canopy ? texelMetres <= context.frame.look.trees.height / 4
                                               : texelMetres <= tiles.largest() / 8;
        if (shows)
            tiles.select({view.uFrustum, origin, context.frame.camera.position,
                          reachOf(tiles, kOfShadows), kNeverMeshes},
                         selection);
    }
    // The forest's fallen trunks lie too low to be worth their meshes.
    selection.meshes[static_cast<int>(Species::FallenTrunk)].clear();
    objects_.select({view.uFrustum, origin}, selection);
    TALUS_TRY(drawMeshes(
        context, selection, [&](const PropInstance&) { return texelMetres; }, feature::kCasting));
    return drawImpostors(context, selection, feature::kCasting);
}

}  // namespace talus
