#include "talus/io/import/infer/height_unit.hpp"

#include <ogr_spatialref.h>

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/infer/ground_scale.hpp"

namespace talus {
namespace {

std::optional<double> metresPerUnitOf(Encoding encoding) {
    switch (encoding) {
    case Encoding::Metres:
        return 1;
    case Encoding::Feet:
        return kMetresPerFoot;
    case Encoding::Decimetres:
        return 0.1;
    case Encoding::Centimetres:
        return 0.01;
    case Encoding::Millimetres:
        return 0.001;
    default:
        return std::nullopt;
    }
}

/// The code for white, if heights on a map have been stretched over the codes of a picture;
/// otherwise 0.
double stretchedTo(const Raster& raster, HeightRange range) {
    constexpr float kEverestMetres = 9000;
    constexpr float kEverestFeet = 30000;
    constexpr double kSteepestUsualSlope = 4;
    if (!raster.georeference || range.min < 0 || range.max > 65535) return 0;
    if (raster.step == 1 && range.min == 0 && range.max == 255 && raster.eightBit) return 255;
    if (raster.step != 1) return range.span() > 60000 ? 65535 : 0;
    if (range.max > kEverestFeet) return 65535;
    if (range.max < kEverestMetres || !raster.cellMetres) return 0;
    return steepStep(raster.values, 50) / raster.cellMetres->x > kSteepestUsualSlope ? 65535 : 0;
}

}  // namespace

void takeUnitFromSystem(Raster& raster, const ImportOptions& options) {
    if (!raster.georeference || raster.fullScale > 0) return;
    const GdalScope gdal;
    OGRSpatialReference system;
    const std::string& wkt = raster.georeference->wkt;
    if (wkt.empty() || system.importFromWkt(wkt.c_str()) != OGRERR_NONE) return;
    const bool vertical = system.IsVertical() != 0 && applies(ImportRule::DepthsAndUnits, options);
    OGRAxisOrientation direction = OAO_Up;
    if (vertical) system.GetAxis("VERT_CS", 0, &direction);
    if (direction == OAO_Down && raster.unpacked.gain > 0)
        changeValues(raster.values, std::negate());
    if (raster.metresPerUnit) return;
    if (vertical) {
        raster.metresPerUnit = system.GetTargetLinearUnits("VERT_CS");
    } else if (system.IsGeographic() == 0 &&
               std::abs(system.GetLinearUnits() - kMetresPerFoot) < 1e-4) {
        raster.metresPerUnit = system.GetLinearUnits();
        raster.notes.emplace_back(
            "Its cells are in feet, so its heights were taken as feet too; source.encoding "
            "overrides that.");
    }
}

double removeRadius(Raster& raster, double metres, bool surely) {
    constexpr double kLargestRelief = 0.02;  // of the radius
    // The Moon, Mercury, Mars, Venus and Earth, as their elevation models have them.
    std::vector radii{1737400.0, 2439400.0, 3396000.0, 6051000.0, 6371000.0};
    if (const auto own =
            raster.georeference ? radiusOfSystem(raster.georeference->wkt) : std::nullopt)
        radii.insert(radii.begin(), *own);
    const auto found = std::ranges::find_if(
        radii, [&](double radius) { return std::abs(metres / radius - 1) < kLargestRelief; });
    const double radius = surely ? metres : found != radii.end() ? *found : 0;
    if (radius > 0)
        raster.notes.push_back(
            fmt::format("Its values are distances from a planet's centre, so a radius of {:.0f} m "
                        "was taken off; source.base moves the heights.",
                        radius));
    return radius;
}

Conversion chooseConversion(Raster& raster, const ImportOptions& options) {
    if (raster.converted) return *raster.converted;
    if (const auto unit = metresPerUnitOf(options.encoding)) return {true, *unit};
    if (options.encoding == Encoding::Auto && raster.stated) return *raster.stated;
    if (raster.fullScale > 0) return {false, 1 / raster.fullScale};

    // Resampling and compression let normalised data overshoot a little.
    constexpr float kOvershoot = 0.05F;
    const HeightRange range = rangeOf(raster.values);
    const bool fractions = range.min >= -kOvershoot && range.max <= 1 + kOvershoot;
    if (options.encoding == Encoding::Normalized) {
        if (fractions || !(range.span() > 0)) return {};
        return {false, 1.0 / range.span(), -1.0 * range.min / range.span()};
    }
    const bool guessing = applies(ImportRule::GuessesHeightUnit, options) && !raster.ownExport;
    const double unit = raster.metresPerUnit.value_or(1);
    if (guessing && range.min * unit > kSmallestPlanetRadius)
        return {true, unit, -removeRadius(raster, unit * (range.min + range.max) / 2, false)};
    if (raster.metresPerUnit) return {true, unit};
    if (const double white =
            guessing && raster.unpacked == Conversion{} ? stretchedTo(raster, range) : 0;
        white > 0) {
        raster.fullScale = white;
        raster.notes.push_back(
            fmt::format("Its values look stretched over 0..{}, so they were not taken as metres; "
                        "source.encoding overrides that.",
                        white));
        return {false, 1 / white};
    }
    if (!fractions || raster.step == 1) return {true};
    // Whoever normalises a map makes it reach both ends.
    constexpr float kRounding = 1e-3F;
    if (applies(ImportRule::GuessesHeightUnit, options) && raster.georeference &&
        (range.min > kRounding || range.max < 1 - kRounding)) {
        raster.notes.emplace_back(
            "Its values lie in 0..1, but it has a place on a map, so they were taken as metres; "
            "source.encoding overrides that.");
        return {true};
    }
    raster.notes.emplace_back(
        "Its values lie in 0..1, so they were taken as normalised; source.encoding overrides "
        "that.");
    return {};
}

void convert(Raster& raster, Conversion to) {
    if (to.gain == 1 && to.offset == 0) return;
    changeValues(raster.values,
                 [&](float value) { return static_cast<float>(value * to.gain + to.offset); });
    raster.step *= to.gain;
}

}  // namespace talus
