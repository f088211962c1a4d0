#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "talus/core/error.hpp"
#include "talus/scene/camera.hpp"

namespace talus {

class Relief;
struct Terrain;
struct WorldState;

/// Built land, for a game to stand on. It never changes, so any thread may use it. Positions are
/// metres: +x east, +y up, +z south.
class Ground {
public:
    explicit Ground(std::shared_ptr<const Terrain> terrain, std::optional<double> seaLevel = {},
                    std::shared_ptr<const Relief> relief = {})
        : terrain_(std::move(terrain)), seaLevel_(seaLevel), relief_(std::move(relief)) {}

    /// Beyond the land's edge, these give the answer at that edge.
    double heightAt(double x, double z) const;
    glm::dvec3 normalAt(double x, double z) const;

    /// With the crags and stones of `materials.displacement`, which the other answers leave out. It
    /// costs about a hundred times as much as `heightAt`.
    double displacedHeightAt(double x, double z) const;

    /// The still surface of the sea, a lake or a river. Empty on dry land.
    std::optional<double> waterLevelAt(double x, double z) const;

    /// Whether the ground is cut away there. The heights go on as if it were not.
    bool isHole(double x, double z) const;

    /// The distance along a unit `direction` to where a ray first meets the ground. It passes
    /// through holes.
    std::optional<double> intersect(glm::dvec3 origin, glm::dvec3 direction) const;

private:
    std::shared_ptr<const Terrain> terrain_;
    std::optional<double> seaLevel_;
    std::shared_ptr<const Relief> relief_;
};

/// A project's settings, with the files that they name. It is a value, and cheap to copy.
class World {
public:
    static Result<World> preset(std::string_view name);
    explicit World(std::shared_ptr<const WorldState> state) : state_(std::move(state)) {}

    /// Takes the keys and values of `talus --set`. On failure nothing changes. Only a world from
    /// `openWorld` can name files. Naming another heightmap sets `world.*` to its scale.
    /// Reading it another way does so too, but for the values that were set by hand.
    Result<> set(std::string_view key, std::string_view value);
    Result<std::string> get(std::string_view key) const;

    Camera camera() const;

    /// The unit vector towards the sun.
    glm::dvec3 sunDirection() const;

    /// Generates the land, without OpenGL. An endless world gives the region that it would export.
    Result<Ground> build() const;

    /// For the library's own use.
    const WorldState& state() const { return *state_; }

private:
    std::shared_ptr<const WorldState> state_;
};

}  // namespace talus
