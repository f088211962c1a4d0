#pragma once

#include "talus/graph/evaluation/evaluator.hpp"
#include "talus/terrain/terrain.hpp"

/// From a project's graph to a Terrain. Every build goes through the one Evaluator.
namespace talus {

/// The result is the same for any thread count.
Result<Terrain> buildTerrain(const TerrainOptions& options, const TerrainInputs& inputs = {},
                             const Progress& progress = {});

/// True if each point depends only on its surroundings, so that any part can be built alone.
bool isLocal(const TerrainOptions& options, const TerrainInputs& inputs = {});

/// A windowed source at no more than this resolution is built whole.
constexpr int kLongestUnstreamed = 4097;

/// True if the land is shown as maps around the camera: in an endless world, and from a large
/// windowed source whose nodes need only their surroundings.
bool isStreamed(const TerrainOptions& options, const TerrainInputs& inputs);

/// `options` at a resolution that can be built whole, if they are of a windowed source.
TerrainOptions unstreamed(TerrainOptions options, const TerrainInputs& inputs);

/// Builds only `points`, bit for bit as they are in any larger build on the same lattice. The
/// options must be local. A bounded world's lattice ends after `latticeSamples`.
Result<Terrain> buildRegion(const TerrainOptions& options, const TerrainInputs& inputs,
                            const SampleGrid& points, glm::ivec2 latticeSamples = {},
                            const Progress& progress = {});

/// Builds like buildTerrain, and keeps each node's result, so that an edit recomputes only the
/// nodes after it.
class TerrainBuilder {
public:
    static constexpr std::size_t kBudgetBytes = std::size_t{1} << 30;

    explicit TerrainBuilder(std::size_t budget = kBudgetBytes) : evaluator_(budget) {}

    Result<Terrain> build(const TerrainOptions& options, const TerrainInputs& inputs = {},
                          const Progress& progress = {});

    /// Whether the build would run no more than strokes, masking and the like on what is cached.
    bool isQuick(const TerrainOptions& options, const TerrainInputs& inputs);

    const Evaluator& evaluator() const { return evaluator_; }

private:
    Evaluator evaluator_;
};

}  // namespace talus
