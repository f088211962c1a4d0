#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "talus/core/error.hpp"
#include "talus/core/grid.hpp"
#include "talus/io/geo/georeference.hpp"
#include "talus/terrain/field/window.hpp"

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace talus {

constexpr int kWgs84 = 4326;
constexpr int kWebMercator = 3857;

/// Empty if it cannot be written so. `option` is one of GDAL's, such as a FORMAT.
std::string wktOf(const OGRSpatialReference& system, const char* option = nullptr);

std::string wktOfEpsg(int code);

/// The coordinate system's own name; empty if there is none.
std::string nameOfSystem(const std::string& wkt);

/// The system of longitude and latitude for places on a map in `wkt`: WGS 84 on Earth, and
/// elsewhere the map's own. Empty if there is none.
std::string geographicSystemFor(const std::string& wkt);

/// Whether the body that a coordinate system maps is Earth. An unknown one is taken to be.
bool isOnEarth(const std::string& wkt);

/// Metres in the unit of a projected system; 1 for any other.
double metresPerUnitOfSystem(const std::string& wkt);

/// The equatorial radius in metres of the body that a coordinate system maps.
std::optional<double> radiusOfSystem(const std::string& wkt);

/// The columns after which a grid in degrees or in Web Mercator comes around the globe; 0 for any
/// other.
double columnsPerTurn(const Georeference& place);

/// Takes pixel positions in one grid to those in another. A grid without a coordinate system is
/// taken to have the other's. One thread at a time may use it.
class PixelMapping {
public:
    static Result<PixelMapping> between(Georeference from, Georeference to);

    bool reprojects() const { return projection_ != nullptr; }

    /// NaN where the other coordinate system has no such place.
    glm::dvec2 operator()(glm::dvec2 pixel) const;

    /// The least and the greatest position that a window's outline maps to.
    std::pair<glm::dvec2, glm::dvec2> bounds(Window window) const;

    /// The parts of the other grid, which has `samples`, that lie under a window, with a margin.
    /// There are two if the window crosses that grid's seam of longitude.
    std::vector<Window> windowsUnder(Window window, glm::ivec2 samples) const;

private:
    /// As `bounds`, but running on across the seam, and up to a pole that the window holds.
    std::pair<glm::dvec2, glm::dvec2> unwrappedBounds(Window window, double turn) const;

    Georeference from_;
    Georeference to_;
    std::shared_ptr<OGRCoordinateTransformation> projection_;
};

/// A PixelMapping of the samples in a window, tabulated: quick, and safe on any thread.
class SampleMapping {
public:
    /// With the other grid's `columnsPerTurn` it holds across the seam, but to within whole turns.
    SampleMapping(const PixelMapping& mapping, Window window, double turn = 0);

    /// The fractional column and row in the other grid.
    glm::dvec2 operator()(glm::ivec2 sample) const;

private:
    static constexpr int kStep = 16;
    glm::ivec2 first_;
    double turn_;
    Grid<glm::dvec2> table_;
};

/// Longitude and latitude in degrees on a coarse grid from a map's first sample to its last; empty
/// if its coordinate system is unknown.
Grid<glm::dvec2> graticuleOf(const Georeference& place, glm::ivec2 samples);

}  // namespace talus
