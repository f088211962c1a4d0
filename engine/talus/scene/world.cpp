#include "talus/scene/world.hpp"

#include "talus/core/out_of_memory.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/scene/world_state.hpp"

namespace talus {

double Ground::heightAt(double x, double z) const {
    return terrain_->heightAt({x, z});
}

double Ground::displacedHeightAt(double x, double z) const {
    return relief_ ? relief_->heightAt({x, z}) : heightAt(x, z);
}

glm::dvec3 Ground::normalAt(double x, double z) const {
    return terrain_->normalAt({x, z});
}

std::optional<double> Ground::waterLevelAt(double x, double z) const {
    return terrain_->waterLevelAt({x, z}, seaLevel_);
}

bool Ground::isHole(double x, double z) const {
    return terrain_->isHole({x, z});
}

std::optional<double> Ground::intersect(glm::dvec3 origin, glm::dvec3 direction) const {
    return terrain_->intersect(origin, direction);
}

Ground groundOf(const Terrain& terrain, const SceneLook& look) {
    return Ground(std::make_shared<const Terrain>(terrain), look.sea.levelIfAny(),
                  std::make_shared<const Relief>(terrain, look));
}

Result<World> World::preset(std::string_view name) {
    TALUS_ASSIGN(Project project, loadPreset(name));
    return World(std::make_shared<const WorldState>(WorldState{std::move(project)}));
}

Result<> World::set(std::string_view key, std::string_view value) {
    const auto next = std::make_shared<WorldState>(*state_);
    TALUS_TRY(applyEdit(next->project, key, value));
    if (next->loadFiles) {
        TALUS_TRY(next->loadFiles(*next));
    } else {
        for (const Setting& setting : settingsOf(next->project)) {
            if (std::holds_alternative<FilePath>(setting.field) && !valueText(setting).empty())
                return failAbout(setting.key, ErrorCode::BadSetting,
                                 "only a world from openWorld can read files");
        }
    }
    state_ = next;
    return {};
}

Result<std::string> World::get(std::string_view key) const {
    return getValue(state_->project, key);
}

Camera World::camera() const {
    return state_->project.camera;
}

glm::dvec3 World::sunDirection() const {
    return state_->project.look.sun.direction();
}

Result<Ground> World::build() const {
    TALUS_ASSIGN(Terrain terrain, catchBadAlloc([&] {
                     return buildTerrain(state_->project.terrain, state_->inputs);
                 }));
    return groundOf(terrain, state_->project.sceneLook());
}

}  // namespace talus
