#include "talus/render/study/shader_noise.hpp"

#include <glm/glm.hpp>

#include "talus/terrain/noise/gradient_lattice.hpp"

namespace talus {
namespace {

using namespace glm;
using glsl::kGradientStepPerRow;
using glsl::kGradientStepPerSeed;

vec2 latticeGradient(int index) {
    const GradientLattice& lattice = gradientLattice();
    return {lattice.x[index % GradientLattice::kPeriod],
            lattice.z[index % GradientLattice::kPeriod]};
}

#include "shaders/study/perlin.glsl"

}  // namespace

ShaderNoise ShaderNoise::of(const TerrainOptions& options) {
    const NoiseOptions noise = noiseOf(options);
    return {{noise.coarse.frequency / 1000, noise.coarse.persistence, noise.coarse.lacunarity,
             noise.coarse.octaves},
            {noise.bumpFrequency / 1000, noise.bumpScale, noise.bias, options.world.height},
            noise.coarse.seed % GradientLattice::kPeriod};
}

Grid<glm::vec2> ShaderNoise::gradients() {
    Grid<glm::vec2> table(glsl::kGradientsPerSide, glsl::kGradientsPerSide);
    for (int i = 0; i < GradientLattice::kPeriod; ++i) table[i] = latticeGradient(i);
    return table;
}

glm::vec3 ShaderNoise::at(glm::vec2 world) const {
    return noiseGround(world, shape, scales, seed);
}

Terrain ShaderNoise::groundAround(glm::dvec2 world, const Heightfield& map) const {
    constexpr int kQuads = 64;
    const glm::dvec2 quad = map.cellSize();
    Heightfield field{{kQuads + 1, kQuads + 1},
                      quad * double{kQuads},
                      map.centre + glm::round((world - map.centre) / quad) * quad};
    for (int row = 0; row <= kQuads; ++row) {
        for (int column = 0; column <= kQuads; ++column)
            field.metres(column, row) = at(field.worldAt({column, row})).x;
    }
    return Terrain::from(std::move(field));
}

}  // namespace talus
