#pragma once

#include "talus/look/model.hpp"

namespace talus::model_import {

/// Levels of detail, each with about a third of the triangles of the one before. Foliage cards keep
/// their outlines, so a model made of them has few levels or none. The error of a level is the
/// farthest that a vertex of the model lies from that level's triangles of the same material.
std::vector<Model::Level> simplifyModel(const Model& model);

}  // namespace talus::model_import
