#pragma once

#include <set>

#include "model/library/assets.hpp"
#include "talus/project/lists.hpp"

/// What the editor does to the user's lists in one step. On failure the project is unchanged.
namespace talus {

/// A material, or a scatter of a model or a species.
Result<ListEntry> addFromAsset(Project& project, const Asset& asset);

/// Gives an entry an asset of its own kind: a material its textures, or a scatter a further model.
Result<> addToEntry(Project& project, const ListEntry& entry, const Asset& asset);

/// An object at world x and z, or a marker if `model` is empty.
Result<ListEntry> addObject(Project& project, const std::string& model, glm::dvec2 at);

/// Switches off the built-in trees and every other scatter.
void showOnly(Look& look, const ListEntry& scatter);

/// A step of the gizmo. Objects turn and grow about `pivot`, and are then shifted.
struct ObjectMove {
    glm::dvec2 pivot{};
    glm::dvec2 shift{};
    double turn = 0;  ///< Degrees, clockwise from above.
    double growth = 1;
    double lift = 0;
};

/// Their pads follow.
void moveObjects(Project& project, const std::set<ListEntry>& objects, const ObjectMove& move);

/// Sets a key such as `objects.hut.textures.roof`, for every object that has the same model too.
Result<> assignPicture(Project& project, const std::string& key, const std::string& path);

}  // namespace talus
