#pragma once

#include "talus/look/materials.hpp"
#include "talus/look/shading/landform.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// Where the materials that the user has added lie. Their rules, masks and strokes come down to a
/// control map, which holds the two strongest at each sample, so that a pixel costs the same
/// however many there are. `strongestAdded` in shaders/shared/added_materials.glsl reads its
/// texels.
class AddedMaterials {
public:
    explicit AddedMaterials(const GroundOptions& ground);

    bool empty() const { return layers_.empty(); }

    /// The samples of the control map over one level of a terrain.
    static SampleGrid latticeOf(const Terrain& level);

    /// A window of the control map of one of a terrain's levels.
    Grid<glm::u8vec4> bake(const Terrain& terrain, int level, Window window) const;

    /// What a shader would read from the map at world x and z.
    glsl::Added at(const Terrain& terrain, glm::dvec2 world) const;

    bool operator==(const AddedMaterials&) const = default;

private:
    struct Layer {
        int index = 0;  ///< Among the added materials.
        int channel = 0;
        int seed = 0;
        float amount = 0;
        GroundRules rules{};

        bool operator==(const Layer&) const = default;
    };

    glm::u8vec4 texelAt(const Terrain& level, Exaggeration exaggeration, const SampleGrid& lattice,
                        glm::ivec2 sample) const;

    std::vector<Layer> layers_;  ///< From the top down.
};

}  // namespace talus
