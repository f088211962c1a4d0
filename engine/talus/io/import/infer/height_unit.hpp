#pragma once

#include "talus/io/import/raster/raster.hpp"

/// Decides what a file's values mean.
namespace talus {

constexpr double kMetresPerFoot = 0.3048;
constexpr double kSmallestPlanetRadius = 2e5;  ///< Metres.

/// Takes the unit of the heights from the raster's coordinate system, if nothing else has given
/// one.
void takeUnitFromSystem(Raster& raster, const ImportOptions& options);

/// The radius in metres to take off heights of about `metres`, with a note; 0 if no planet has such
/// a radius. If they are `surely` a radius, it is never 0.
double removeRadius(Raster& raster, double metres, bool surely);

/// Notes whatever it guesses.
Conversion chooseConversion(Raster& raster, const ImportOptions& options);

void convert(Raster& raster, Conversion to);

}  // namespace talus
