#pragma once

#include <span>

#include "talus/project/project.hpp"

namespace talus {

/// The camera at `share` (0..1) of a smooth flight through at least one bookmark, each leg taking
/// the same time. It turns the short way round.
Camera flyThrough(std::span<const Bookmark> bookmarks, double share);

}  // namespace talus
