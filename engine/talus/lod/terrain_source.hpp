#pragma once

#include "talus/lod/clipmap.hpp"

namespace talus {

/// The land to draw for an eye, whatever the kind of world. A bounded world is one level, which
/// suits every eye. An endless or streamed one is a Clipmap of several. One thread at a time may
/// use it.
class TerrainSource {
public:
    /// It keeps up to `cacheBytes` of the nodes' results, so that an edit runs only what follows
    /// it.
    explicit TerrainSource(std::size_t cacheBytes = TerrainBuilder::kBudgetBytes,
                           int levelCells = Clipmap::kUsualCells)
        : builder_(cacheBytes), levelCells_(levelCells) {}

    /// Changes the world, and keeps what is of use in the new one.
    void setWorld(const TerrainOptions& options, const TerrainInputs& inputs);

    /// Whether `around` has little to do, as most of its land is there already.
    bool isQuick();

    Result<DrawablePtr> around(glm::dvec3 eye, const DrawableOptions& drawing = {},
                               const Progress& progress = {});

    /// False once an eye has moved so far that `around` would give it other land.
    static bool suits(const Terrain& terrain, glm::dvec3 eye) {
        return !terrain.endless() || Clipmap::isCentred(terrain, eye);
    }

    /// The steps that the last build of a bounded world ran.
    const std::vector<StepTime>& lastRun() const { return builder_.evaluator().lastRun(); }

private:
    TerrainOptions options_;
    TerrainInputs inputs_;
    TerrainBuilder builder_;
    int levelCells_;
    std::optional<Clipmap> clipmap_;
};

}  // namespace talus
