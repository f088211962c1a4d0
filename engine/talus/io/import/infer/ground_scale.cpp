#include "talus/io/import/infer/ground_scale.hpp"

#include <ogr_spatialref.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/infer/height_unit.hpp"
#include "talus/terrain/field/grid_tools.hpp"

namespace talus {
namespace {

struct Ellipsoid {
    double radius = 6378137;  // WGS 84
    double eccentricitySquared = 0.00669437999;

    /// Metres between two nearby points given as (longitude, latitude) in degrees.
    double distance(glm::dvec2 from, glm::dvec2 to) const {
        const double latitude = glm::radians(from.y + to.y) / 2;
        const double w = 1 - eccentricitySquared * std::pow(std::sin(latitude), 2);
        const glm::dvec2 radii(radius * std::cos(latitude) / std::sqrt(w),
                               radius * (1 - eccentricitySquared) / std::pow(w, 1.5));
        return glm::length(radii * glm::radians(to - from));
    }

    /// The same as a straight line, which also holds across a pole and the date line.
    double chord(glm::dvec2 from, glm::dvec2 to) const {
        const auto geocentric = [&](glm::dvec2 degrees) {
            const glm::dvec2 cosine = glm::cos(glm::radians(degrees));
            const glm::dvec2 sine = glm::sin(glm::radians(degrees));
            return radius / std::sqrt(1 - eccentricitySquared * sine.y * sine.y) *
                   glm::dvec3(cosine.y * cosine.x, cosine.y * sine.x,
                              (1 - eccentricitySquared) * sine.y);
        };
        return glm::distance(geocentric(from), geocentric(to));
    }
};

/// Points half a cell west, east, north and south of the middle of the map.
using Cross = std::array<glm::dvec2, 4>;

glm::dvec2 cellOnEllipsoid(const Cross& cross, const Ellipsoid& ellipsoid) {
    return {ellipsoid.distance(cross[0], cross[1]), ellipsoid.distance(cross[2], cross[3])};
}

Ellipsoid ellipsoidOf(const OGRSpatialReference& system) {
    return {system.GetSemiMajor(), system.GetSquaredEccentricity()};
}

/// The true size of a projected cell, which in Web Mercator is far from its nominal one.
std::optional<glm::dvec2> unprojectedCell(Cross cross, OGRSpatialReference& system,
                                          const ImportOptions& options) {
    OGRSpatialReference geographic;
    geographic.CopyGeogCSFrom(&system);
    geographic.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const std::unique_ptr<OGRCoordinateTransformation> unproject(
        OGRCreateCoordinateTransformation(&system, &geographic));
    for (glm::dvec2& point : cross) {
        if (!unproject || unproject->Transform(1, &point.x, &point.y) == 0) return std::nullopt;
    }
    const Ellipsoid ellipsoid = ellipsoidOf(system);
    if (!applies(ImportRule::CellsByChords, options)) return cellOnEllipsoid(cross, ellipsoid);
    return glm::dvec2(ellipsoid.chord(cross[0], cross[1]), ellipsoid.chord(cross[2], cross[3]));
}

/// For a grid that names no coordinate system. `cell` is in the unit in question.
bool looksLikeDegrees(const Raster& raster, const ImportOptions& options, glm::dvec2 middle,
                      double cell) {
    constexpr double kLikelyDegrees = 0.02;
    if (options.cells != CellUnit::Auto) return options.cells == CellUnit::Degrees;
    if (raster.metresPerMapUnit || !(std::abs(middle.x) <= 360 && std::abs(middle.y) < 90))
        return false;
    if (!applies(ImportRule::WeighsDegrees, options)) return cell < kLikelyDegrees;
    if (raster.ownExport) return false;
    const glm::dvec2 extent = cell * glm::dvec2(raster.samples() - 1);
    if (std::abs(middle.y) + extent.y / 2 > 90.001 || extent.x > 360.001 || cell > 1) return false;
    if (extent.x > 358) return true;
    // Read as metres, degrees make cliffs of everything.
    constexpr double kSteepestLikely = 3;
    constexpr double kAbsurdlySteep = 15;
    const double slope = raster.fullScale > 0 ? 0 : steepStep(raster.values, 50) / cell;
    if (cell < kLikelyDegrees) return slope == 0 || slope > kSteepestLikely;
    // Such as a thirtieth, which is two minutes of arc but no usual length.
    const auto isWhole = [](double value) { return std::abs(value - std::round(value)) < 1e-3; };
    if (isWhole(3600 * cell) && !isWhole(1000 * cell)) return true;
    const bool fromOrigin = glm::length(glm::abs(middle) - extent / 2.0) < 2 * cell;
    return slope > (cell < 1 ? 1 : 4) * kAbsurdlySteep && (cell < 1 || !fromOrigin);
}

glm::dvec2 cellInMetres(Raster& raster, Georeference& where, const ImportOptions& options) {
    const glm::dvec2 middle = glm::dvec2(raster.values.columns(), raster.values.rows()) / 2.0;
    const Cross cross{where.mapPosition(middle - glm::dvec2(0.5, 0)),
                      where.mapPosition(middle + glm::dvec2(0.5, 0)),
                      where.mapPosition(middle - glm::dvec2(0, 0.5)),
                      where.mapPosition(middle + glm::dvec2(0, 0.5))};
    glm::dvec2 cell(std::hypot(where.transform[1], where.transform[4]),
                    std::hypot(where.transform[2], where.transform[5]));

    const GdalScope gdal;
    OGRSpatialReference system;
    bool known = !where.wkt.empty() && system.importFromWkt(where.wkt.c_str()) == OGRERR_NONE;
    if (known && system.IsGeographic() != 0 && std::abs(cross[0].y) > 90 &&
        applies(ImportRule::WeighsDegrees, options)) {
        raster.notes.emplace_back(
            "Its coordinates cannot be degrees, so its coordinate system was ignored.");
        where.wkt.clear();
        known = false;
    }
    if (known && system.IsGeographic() != 0) {
        raster.notes.push_back(fmt::format(
            "Its cells are in degrees, converted to metres at latitude {:.2f}.", cross[0].y));
        return cellOnEllipsoid(cross, ellipsoidOf(system));
    }
    if (!known && looksLikeDegrees(raster, options, cross[0], cell.x)) {
        raster.notes.push_back(
            fmt::format("It names no coordinate system, and its cells were taken as degrees at "
                        "latitude {:.2f}; source.cells overrides that.",
                        cross[0].y));
        if (applies(ImportRule::WeighsDegrees, options)) where.wkt = wktOfEpsg(kWgs84);
        return cellOnEllipsoid(cross, Ellipsoid{});
    }
    if (!known && options.cells == CellUnit::Feet) return cell * kMetresPerFoot;
    if (!known && options.cells == CellUnit::Metres) return cell;
    if (!known) {
        if (!raster.metresPerMapUnit && !raster.ownExport)
            raster.notes.emplace_back(
                "It names no coordinate system, and its cells were taken as metres; source.cells "
                "overrides that.");
        return cell * raster.metresPerMapUnit.value_or(1);
    }

    cell *= system.GetLinearUnits();
    const auto truth =
        system.IsProjected() != 0 ? unprojectedCell(cross, system, options) : std::nullopt;
    constexpr double kTolerableDistortion = 0.01;
    if (!truth || glm::distance(*truth, cell) < kTolerableDistortion * glm::length(cell))
        return cell;
    raster.notes.emplace_back(
        "Its projection distorts distances, so the cells were corrected; world.size overrides "
        "that.");
    return *truth;
}

}  // namespace

Georeference northUp(Georeference place, glm::ivec2 samples) {
    if (place.transform[1] < 0) place = place.resampled({samples.x - 1, 0}, {-1, 1});
    if (place.transform[5] > 0) place = place.resampled({0, samples.y - 1}, {1, -1});
    return place;
}

void turnNorthUp(Raster& raster) {
    if (raster.georeference->transform[1] < 0) raster.values.flipColumns();
    if (raster.georeference->transform[5] > 0) raster.values.flipRows();
    raster.georeference = northUp(*raster.georeference, raster.samples());
}

Result<> checkPlace(const Georeference& place) {
    const std::array<double, 6>& t = place.transform;
    if (!std::isfinite(t[0]) || !std::isfinite(t[3]))
        return fail("its corner is not at a finite place");
    if (!std::isnormal(t[1] * t[5] - t[2] * t[4]))
        return fail("its cell size, {} by {}, is impossible", std::abs(t[1]), std::abs(t[5]));
    return {};
}

Result<> measureCells(Raster& raster, const ImportOptions& options) {
    Georeference& place = *raster.georeference;
    if (place.rotated()) {
        raster.notes.emplace_back(
            "Its grid is rotated against north, and is shown along the grid.");
    }
    const glm::dvec2 cell = cellInMetres(raster, place, options);
    if (!(cell.x > 1e-6 && cell.y > 1e-6 && cell.x < 1e8 && cell.y < 1e8)) {
        return fail("its cell size, {} by {} m, is impossible", cell.x, cell.y);
    }
    raster.cellMetres = cell;
    return {};
}

double steepStep(const Grid<float>& values, int percent) {
    // Differences span several samples of a large map, so that rounding does not pass for slope.
    constexpr int kProbesAcross = 400;
    const int stride = std::max(std::min(values.columns(), values.rows()) / kProbesAcross, 1);
    std::vector<float> steps;
    for (int row = 0; row + stride < values.rows(); row += stride) {
        for (int column = 0; column + stride < values.columns(); column += stride) {
            const float here = values(column, row);
            const float step = std::hypot(values(column + stride, row) - here,
                                          values(column, row + stride) - here);
            if (step > 0) steps.push_back(step);
        }
    }
    if (steps.empty()) return 0;
    return static_cast<double>(valueOfRank(steps, std::ssize(steps) * percent / 100)) / stride;
}

}  // namespace talus
