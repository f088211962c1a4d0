#pragma once

#include <glm/common.hpp>

#include <limits>

#include "talus/io/import/models/model_parts.hpp"
#include "talus/look/model.hpp"

namespace talus::model_import {

struct Bounds {
    glm::vec3 low{std::numeric_limits<float>::max()};
    glm::vec3 high{std::numeric_limits<float>::lowest()};

    void add(glm::vec3 point) { add(Bounds{point, point}); }
    void add(const Bounds& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
    bool empty() const { return low.x > high.x; }
    glm::vec3 size() const { return high - low; }
    glm::vec3 centre() const { return (low + high) / 2.0F; }
};

/// What becomes one model.
struct PartGroup {
    std::vector<const Part*> parts{};
    glm::vec3 origin{0};  ///< Of the file, or of the group's node.
};

/// Groups the top-level nodes whose footprints overlap, in the order of the file.
std::vector<PartGroup> groupByFootprint(const SourceScene& scene, const std::vector<Part>& parts,
                                        Notes& notes);

/// Scales the model to one unit tall and stands it on the origin, setting its height and pivot.
/// It is centred on its trunk, else on `origin` if that is within its footprint, else on its box.
Result<> standOnOrigin(Model& model, glm::vec3 origin, double metresPerUnit);

}  // namespace talus::model_import
