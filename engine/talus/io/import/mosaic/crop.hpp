#pragma once

#include "talus/io/import/raster/raster.hpp"

/// Between the text of `source.crop` and samples. A map without a place counts columns from the
/// left and rows from the top.
namespace talus {

/// The samples of `whole` within `options.crop`, whose edges go to the nearest cell edge. On a map
/// that goes around the globe, they may reach past its first or last column. Notes what it guesses.
Result<Window> cropWindow(const ImportOptions& options, const Outline& whole,
                          std::vector<std::string>& notes);

/// The samples whose outer edges are `extent`, which may reach beyond the placed map `found`.
Result<Window> extentWindow(std::string_view extent, const Outline& found);

/// The crop that keeps just `window`. On a rotated grid, it is the word "samples" and then columns
/// and rows.
std::string cropText(Window window, const Outline& whole);

/// WEST,SOUTH,EAST,NORTH around `window`.
std::string extentText(Window window, const Outline& whole);

}  // namespace talus
