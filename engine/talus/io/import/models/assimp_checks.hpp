#pragma once

#include <map>
#include <set>

#include "talus/io/import/models/source_scene.hpp"

/// Assimp trusts the counts and references in a file, so they are checked before it sees them.
namespace talus::model_import {

/// Returns the names of the picture files that a binary or text FBX file refers to.
Result<std::set<std::string>> checkFbx(std::string_view bytes);

struct CheckedCollada {
    std::string xml;  ///< Without animations, skins, cameras and lights.
    std::set<std::string> pictures;
    double metresPerUnit = 1;
    int upAxis = 1;
    bool wasAnimated = false;
};

Result<CheckedCollada> checkCollada(std::string_view bytes);

/// The children of each node, by any unique name.
using Hierarchy = std::map<std::string, std::vector<std::string>>;

/// Fails on a cycle, or if the tree under `root` is too deep or large with its instances expanded.
Result<> checkHierarchy(const Hierarchy& hierarchy, const std::string& root);

}  // namespace talus::model_import
