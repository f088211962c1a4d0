#pragma once

#include "talus/project/file_references.hpp"

/// Changes to a project that take more than setting one value.
namespace talus {

/// A layer of this kind that visibly does something to a world of this size.
Layer startingLayer(LayerKind kind, const WorldOptions& world);

/// A mask of this kind whose limits, which are in a unit of its own, let some of the land through.
LayerMask startingMask(MaskKind kind, HeightRange land);

/// Scales a new node, whose defaults suit a world 8 km wide, to this world and to the land on show.
void fitToWorld(Node& node, const WorldOptions& world, HeightRange land);

/// Puts `found` wherever the project names `missing`. Its other missing files from that folder are
/// looked for beside `found`.
void relocate(Project& project, const std::string& missing, const std::string& found);

/// Makes the project do without a file. A layer goes with its picture.
void removeFile(Project& project, const FileReference& reference);

}  // namespace talus
