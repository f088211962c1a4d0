#include "talus/look/plants/catalogue.hpp"

#include <algorithm>

#include "talus/terrain/paths/structures.hpp"

namespace talus {
namespace {

void giveModel(PlantKind& kind, std::shared_ptr<const Model> model) {
    kind.metres = model->heightMetres;
    kind.radius = model->radius;
    kind.color = glm::vec3(1);
    kind.own = std::move(model);
}

PlantKind kindOfModel(std::shared_ptr<const Model> model) {
    PlantKind kind{.grows = model->hasLeaves(), .footRadius = model->footRadius};
    giveModel(kind, std::move(model));
    return kind;
}

void addNamed(std::vector<PlantKind>& kinds, PlantKind kind, const std::string& name) {
    const auto isTaken = [&](const PlantKind& other) {
        return other.enabled && other.name == kind.name;
    };
    kind.name = name;
    for (int number = 2; std::ranges::any_of(kinds, isTaken); ++number)
        kind.name = fmt::format("{}_{}", name, number);
    kinds.push_back(std::move(kind));
}

std::vector<PlantKind> kindsOf(const ScatterOptions& scatter, const Look& look,
                               const LookImages& images) {
    const std::vector<ModelSource> sources = scatter.sources();
    std::vector<PlantKind> kinds;
    if (sources.empty()) kinds.push_back(Catalogue::kindOf(scatter.species, look));
    for (const ModelSource& source : sources) {
        const auto models = images.models.of(source);
        for (std::size_t i = 0; models && i < models->size(); ++i)
            kinds.push_back(kindOfModel({models, &(*models)[i]}));
    }
    // Models keep their sizes beside each other.
    float total = 0;
    for (const PlantKind& kind : kinds) total += kind.metres;
    for (PlantKind& kind : kinds) {
        if (scatter.height > 0)
            kind.metres *= static_cast<float>(scatter.height) * kinds.size() / total;
        kind.use = PlantKind::Use::Scatter;
        kind.tint = linearFrom(scatter.tint);
    }
    return kinds;
}

}  // namespace

PlantKind Catalogue::kindOf(Species species, const Look& look) {
    struct Shape {
        float metres;
        float radius;
        float footRadius;
    };
    constexpr std::array<Shape, kSpeciesNames.size()> kShapes{{{14, 0.95F, 0.12F},
                                                               {24, 0.95F, 0.06F},
                                                               {21, 0.95F, 0.06F},
                                                               {16, 0.95F, 0.1F},
                                                               {16, 0.95F, 0.06F},
                                                               {14, 0.95F, 0.06F},
                                                               {13, 1.8F, 0.05F},
                                                               {1.8F, 1.8F, 0.5F},
                                                               {0.7F, 1.8F, 0.5F},
                                                               {1, 4, 0.8F},
                                                               {1.2F, 1.8F, 0.7F},
                                                               {0.8F, 1, 0.2F},
                                                               {0.55F, 1, 0.2F},
                                                               {1, 1, 0.2F},
                                                               {2.1F, 1, 0.15F}}};
    const auto [metres, radius, footRadius] = kShapes[static_cast<int>(species)];
    const bool rock = species == Species::Boulder;
    return {.name = std::string(kSpeciesNames[static_cast<int>(species)]),
            .species = species,
            .color = linearFrom(rock ? look.ground[Material::Scree].color : look.trees.color),
            .grows = !rock && species != Species::FallenTrunk,
            .metres = metres,
            .radius = radius,
            .footRadius = footRadius};
}

Catalogue::Catalogue(const Look& look, const LookImages& images) {
    for (int i = 0; i < kForestSpeciesCount; ++i) {
        const auto species = static_cast<Species>(i);
        PlantKind& kind = kinds.emplace_back(kindOf(species, look));
        kind.enabled = species == Species::Boulder ? look.rocks.enabled : look.trees.enabled;
        if (species == Species::Boulder && images.rock) giveModel(kind, images.rock);
        if (!isTree(species) || !images.tree) continue;
        // The user's tree stands for them all.
        giveModel(kind, images.tree);
        kind.name = "tree";
        kind.enabled &= i == 0;
    }
    for (const ScatterOptions& scatter : look.scatters) {
        const auto first = static_cast<int>(kinds.size());
        for (PlantKind& kind :
             scatter.enabled ? kindsOf(scatter, look, images) : std::vector<PlantKind>())
            addNamed(kinds, std::move(kind), scatter.id);
        ofScatters.push_back({first, static_cast<int>(kinds.size()) - first});
    }
    std::map<const Models*, int> known;
    for (const ObjectOptions& object : look.objects) {
        const auto models = object.enabled ? images.models.of(object.model) : nullptr;
        if (models && known.emplace(models.get(), kinds.size()).second) {
            PlantKind kind = kindOfModel({models, models->data()});
            kind.use = PlantKind::Use::Object;
            addNamed(kinds, std::move(kind), object.id);
        }
        ofObjects.push_back(models ? known[models.get()] : -1);
    }
}

void Catalogue::addStructures(const Terrain& terrain) {
    if (!terrain.features.roads) return;
    Model model{{}, {Model::Material()}};
    for (const StructureFace& face : structuresOf(*terrain.features.roads, *terrain.heights)) {
        const auto vertex = [&](int i) {
            return Model::Vertex{face.corners[i] - glm::dvec3(0, terrain.range.max, 0),
                                 face.normal(),
                                 {face.color, 0}};
        };
        model.addQuad(vertex(0), vertex(1), vertex(2), vertex(3));
    }
    if (model.vertices.empty()) return;
    ofStructures = kinds.size();
    PlantKind kind = kindOfModel(std::make_shared<const Model>(std::move(model)));
    kind.use = PlantKind::Use::Object;
    addNamed(kinds, std::move(kind), "structures");
}

glm::vec3 pivotOf(const PlantKind& kind) {
    const glm::vec3 pivot = kind.own->pivot;
    const bool near =
        std::hypot(pivot.x, pivot.z) <= 1.5F * kind.radius && std::abs(pivot.y) <= 1.1F;
    return near ? pivot : glm::vec3(0);
}

glm::quat orientationOf(float turn, glm::vec2 rise) {
    constexpr glm::vec3 kUp(0, 1, 0);
    return glm::quat(kUp, glm::normalize(glm::vec3(-rise.x, 1, -rise.y))) *
           glm::angleAxis(-turn, kUp);
}

glm::vec2 riseOn(glm::vec3 groundNormal, double tilt) {
    const glm::vec3 up = glm::mix(glm::vec3(0, 1, 0), groundNormal, static_cast<float>(tilt));
    return -glm::vec2(up.x, up.z) / up.y;
}

}  // namespace talus
