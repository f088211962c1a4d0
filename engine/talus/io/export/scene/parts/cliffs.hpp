#pragma once

#include "talus/io/export/scene/scene.hpp"

/// The rock that tessellation displaces, for tools that draw only heights and meshes.
namespace talus::exporting {

/// Raises and lowers `field`, which covers the scene's land, to the displaced ground.
Result<> bakeDisplacement(const BuiltScene& scene, Heightfield& field, const Progress& progress);

/// Sets `scene.cliffs` to the displaced ground where `field` is steep. Its rim is tucked under
/// `field`, which is lowered behind it.
Result<> meshCliffs(BuiltScene& scene, Heightfield& field, const Progress& progress);

/// Adds that mesh as the object Cliffs.
Result<> addCliffs(GltfFile& file, BuiltScene& scene);

}  // namespace talus::exporting
