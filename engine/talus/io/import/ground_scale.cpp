#include "talus/io/import/ground_scale.hpp"

#include <ogr_spatialref.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <charconv>
#include <numbers>

#include "talus/core/text.hpp"
#include "talus/io/gdal_support.hpp"
#include "talus/platform/disk.hpp"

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
std::optional<glm::dvec2> unprojectedCell(Cross cross, OGRSpatialReference& system) {
    OGRSpatialReference geographic;
    geographic.CopyGeogCSFrom(&system);
    geographic.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const std::unique_ptr<OGRCoordinateTransformation> unproject(
        OGRCreateCoordinateTransformation(&system, &geographic));
    for (glm::dvec2& point : cross) {
        if (!unproject || unproject->Transform(1, &point.x, &point.y) == 0) return std::nullopt;
    }
    return cellOnEllipsoid(cross, ellipsoidOf(system));
}

glm::dvec2 cellInMetres(Raster& raster, const Georeference& where) {
    const glm::dvec2 middle = glm::dvec2(raster.values.columns(), raster.values.rows()) / 2.0;
    const Cross cross{where.mapPosition(middle - glm::dvec2(0.5, 0)),
                      where.mapPosition(middle + glm::dvec2(0.5, 0)),
                      where.mapPosition(middle - glm::dvec2(0, 0.5)),
                      where.mapPosition(middle + glm::dvec2(0, 0.5))};
    glm::dvec2 cell(std::hypot(where.transform[1], where.transform[4]),
                    std::hypot(where.transform[2], where.transform[5]));

    const GdalScope gdal;
    OGRSpatialReference system;
    const bool known = !where.wkt.empty() && system.importFromWkt(where.wkt.c_str()) == OGRERR_NONE;
    constexpr double kLargestLikelyDegrees = 0.02;
    const bool looksLikeDegrees =
        cell.x < kLargestLikelyDegrees && std::abs(cross[0].x) <= 360 && std::abs(cross[0].y) < 90;
    if (known ? system.IsGeographic() != 0 : looksLikeDegrees) {
        raster.notes.push_back(fmt::format(
            "{} converted to metres at latitude {:.2f}.",
            known ? "Its cells are in degrees,"
                  : "It names no coordinate system; its cells look like degrees, and were",
            cross[0].y));
        return cellOnEllipsoid(cross, known ? ellipsoidOf(system) : Ellipsoid{});
    }
    if (!known) return cell;

    const double unit = system.GetLinearUnits();
    cell *= unit;
    if (std::abs(unit - 0.3048) < 1e-4 && !raster.metresPerUnit && raster.fullScale == 0) {
        raster.metresPerUnit = unit;
        raster.notes.emplace_back(
            "Its cells are in feet, so its heights were taken as feet too; "
            "source.encoding overrides that.");
    }
    const auto truth = system.IsProjected() != 0 ? unprojectedCell(cross, system) : std::nullopt;
    constexpr double kTolerableDistortion = 0.01;
    if (!truth || glm::distance(*truth, cell) < kTolerableDistortion * glm::length(cell))
        return cell;
    raster.notes.emplace_back("Its projection distorts distances; the cells were corrected.");
    return *truth;
}

}  // namespace

Result<> placeOnGround(Raster& raster, Georeference georeference) {
    Grid<float>& values = raster.values;
    if (georeference.transform[1] < 0) {
        values.flipColumns();
        georeference = georeference.resampled({values.columns() - 1, 0}, {-1, 1});
    }
    if (georeference.transform[5] > 0) {
        values.flipRows();
        georeference = georeference.resampled({0, values.rows() - 1}, {1, -1});
    }
    if (georeference.transform[2] != 0 || georeference.transform[4] != 0) {
        raster.notes.emplace_back(
            "Its grid is rotated against north, and is shown along the grid.");
    }
    const glm::dvec2 cell = cellInMetres(raster, georeference);
    if (!(cell.x > 1e-6 && cell.y > 1e-6 && cell.x < 1e8 && cell.y < 1e8)) {
        return fail("its cell size, {} by {} m, is impossible", cell.x, cell.y);
    }
    if (!std::isfinite(georeference.transform[0]) || !std::isfinite(georeference.transform[3]))
        return fail("its corner is not at a finite place");
    raster.cellMetres = cell;
    raster.georeference = std::move(georeference);
    return {};
}

std::optional<double> webTileCell(const std::filesystem::path& path, int columns) {
    std::string name = absolutePath(path).replace_extension().generic_string();
    name = name.substr(0, name.rfind("@2x"));
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '-' || c == '_'; }, '/');
    const std::vector<std::string_view> parts = split(name, '/');
    std::array<unsigned, 3> zoomXY{};
    if (parts.size() < zoomXY.size()) return std::nullopt;
    for (std::size_t i = 0; i < zoomXY.size(); ++i) {
        const std::string_view part = parts[parts.size() - zoomXY.size() + i];
        const auto [end, error] =
            std::from_chars(part.data(), part.data() + part.size(), zoomXY[i]);
        if (error != std::errc() || end != part.data() + part.size()) return std::nullopt;
    }
    const auto [zoom, x, y] = zoomXY;
    if (zoom > 22 || x >> zoom != 0 || y >> zoom != 0) return std::nullopt;
    const double tiles = 1 << zoom;
    const double cosLatitude = 1 / std::cosh(std::numbers::pi * (1 - 2 * (y + 0.5) / tiles));
    return 2 * std::numbers::pi * Ellipsoid{}.radius * cosLatitude / (tiles * columns);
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
    const auto rank = steps.begin() + std::ssize(steps) * percent / 100;
    std::nth_element(steps.begin(), rank, steps.end());
    return static_cast<double>(*rank) / stride;
}

}  // namespace talus
