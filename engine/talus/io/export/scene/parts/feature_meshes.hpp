#pragma once

#include "talus/io/export/scene/scene.hpp"

namespace talus::exporting {

/// Adds the objects Sea, Lakes and Rivers, where the scene has them. They are opaque, with what
/// shows through the water baked into their colour, so they need no sorting and look alike
/// anywhere.
Result<> addWater(GltfFile& file, const BuiltScene& scene, const Progress& progress);

/// The water's tileable normal map.
Image rippleNormals();

/// Sites and unpaved roads are only a shape of the land.
inline bool hasMesh(const Road& road) {
    return road.isSpan() || (road.kind != RoadKind::Site && road.paving != Paving::Natural &&
                             road.course.size() > 1);
}

/// Adds the object Roads: a ribbon just above each, and the bridges and portals.
void addRoads(GltfFile& file, const BuiltScene& scene);

/// How far the sea reaches from the land's centre, in metres.
inline double seaReach(const SceneLayout& layout) {
    constexpr double kLands = 30;
    return kLands * std::max(layout.size.x, layout.size.y);
}

}  // namespace talus::exporting
