#include "talus/io/geo/coordinates.hpp"

#include <ogr_spatialref.h>
#include <glm/vector_relational.hpp>

#include "talus/io/geo/gdal_support.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {
namespace {

/// With east first, as in a Georeference.
std::optional<OGRSpatialReference> horizontalSystem(const std::string& wkt) {
    OGRSpatialReference system;
    if (wkt.empty() || system.importFromWkt(wkt.c_str()) != OGRERR_NONE) return std::nullopt;
    system.StripVertical();
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    if (system.IsGeographic() == 0 && system.IsProjected() == 0) return std::nullopt;
    return system;
}

}  // namespace

std::string wktOf(const OGRSpatialReference& system, const char* option) {
    char* wkt = nullptr;
    system.exportToWkt(&wkt, std::array<const char*, 2>{option}.data());
    const std::unique_ptr<char, decltype(&VSIFree)> owner(wkt, VSIFree);
    return wkt != nullptr ? wkt : "";
}

std::string wktOfEpsg(int code) {
    const GdalScope gdal;
    OGRSpatialReference system;
    return system.importFromEPSG(code) == OGRERR_NONE ? wktOf(system) : "";
}

std::string nameOfSystem(const std::string& wkt) {
    const GdalScope gdal;
    const auto system = horizontalSystem(wkt);
    return system && system->GetName() != nullptr ? system->GetName() : "";
}

bool isOnEarth(const std::string& wkt) {
    constexpr double kEarthRadius = 6.37e6;
    return std::abs(radiusOfSystem(wkt).value_or(kEarthRadius) / kEarthRadius - 1) < 0.01;
}

std::string geographicSystemFor(const std::string& wkt) {
    const GdalScope gdal;
    const auto system = horizontalSystem(wkt);
    if (!system) return {};
    if (isOnEarth(wkt)) return wktOfEpsg(kWgs84);
    OGRSpatialReference geographic;
    geographic.CopyGeogCSFrom(&*system);
    return wktOf(geographic);
}

double metresPerUnitOfSystem(const std::string& wkt) {
    const GdalScope gdal;
    const auto system = horizontalSystem(wkt);
    return system && system->IsProjected() != 0 ? system->GetLinearUnits() : 1;
}

std::optional<double> radiusOfSystem(const std::string& wkt) {
    const GdalScope gdal;
    const auto system = horizontalSystem(wkt);
    return system ? std::optional(system->GetSemiMajor()) : std::nullopt;
}

double columnsPerTurn(const Georeference& place) {
    const double turn = place.inDegrees()                                        ? 360
                        : place.wkt.find("Pseudo-Mercator") != std::string::npos ? kWebEquatorMetres
                                                                                 : 0;
    return place.rotated() ? 0 : turn / std::abs(place.transform[1]);
}

Result<PixelMapping> PixelMapping::between(Georeference from, Georeference to) {
    PixelMapping mapping;
    if (from.wkt != to.wkt) {
        const GdalScope gdal;
        const auto source = horizontalSystem(from.wkt);
        const auto target = horizontalSystem(to.wkt);
        if (source && target && source->IsSame(&*target) == 0) {
            mapping.projection_.reset(OGRCreateCoordinateTransformation(&*source, &*target));
            if (!mapping.projection_)
                return fail("its coordinate system, {}, cannot be converted to or from {}",
                            nameOfSystem(from.wkt), nameOfSystem(to.wkt));
            mapping.projection_->SetEmitErrors(false);
        }
    }
    mapping.from_ = std::move(from);
    mapping.to_ = std::move(to);
    return mapping;
}

glm::dvec2 PixelMapping::operator()(glm::dvec2 pixel) const {
    glm::dvec2 position = from_.mapPosition(pixel);
    if (projection_ && projection_->Transform(1, &position.x, &position.y) == 0)
        return glm::dvec2(NAN);
    return to_.pixelAt(position);
}

std::pair<glm::dvec2, glm::dvec2> PixelMapping::bounds(Window window) const {
    const GdalScope gdal;
    const int steps = projection_ ? 20 : 1;
    glm::dvec2 low(INFINITY);
    glm::dvec2 high(-INFINITY);
    for (int i = 0; i <= steps; ++i) {
        const double along = 1.0 * i / steps;
        for (const glm::dvec2 share : {glm::dvec2(along, 0), {along, 1}, {0, along}, {1, along}}) {
            const glm::dvec2 at =
                (*this)(glm::dvec2(window.first) + share * glm::dvec2(window.samples));
            if (!std::isfinite(at.x + at.y)) continue;
            low = glm::min(low, at);
            high = glm::max(high, at);
        }
    }
    return {low, high};
}

std::pair<glm::dvec2, glm::dvec2> PixelMapping::unwrappedBounds(Window window, double turn) const {
    constexpr int kSteps = 64;
    constexpr std::array<glm::dvec2, 5> kCorners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
    const GdalScope gdal;
    std::vector<glm::dvec2> outline;
    for (int i = 0; i <= 4 * kSteps; ++i) {
        const int side = std::min(i / kSteps, 3);
        const glm::dvec2 share =
            glm::mix(kCorners[side], kCorners[side + 1], 1.0 * i / kSteps - side);
        glm::dvec2 at = (*this)(glm::dvec2(window.first) + share * glm::dvec2(window.samples));
        if (!std::isfinite(at.x + at.y)) continue;
        if (turn > 0 && !outline.empty())
            at.x = outline.back().x + std::remainder(at.x - outline.back().x, turn);
        outline.push_back(at);
    }
    std::pair box(glm::dvec2(INFINITY), glm::dvec2(-INFINITY));
    for (const glm::dvec2 at : outline) box = {glm::min(box.first, at), glm::max(box.second, at)};
    if (turn == 0 || outline.empty() || std::abs(outline.back().x - outline[0].x) < turn / 2)
        return box;
    // The outline has gone once around the globe.
    const bool north = to_.mapPosition(outline[0]).y > 0;
    if (north == (to_.transform[5] < 0)) {
        box.first.y = -INFINITY;
    } else {
        box.second.y = INFINITY;
    }
    return box;
}

std::vector<Window> PixelMapping::windowsUnder(Window window, glm::ivec2 samples) const {
    const double turn = from_.wkt.empty() ? 0 : columnsPerTurn(to_);
    const auto [least, most] = projection_ ? unwrappedBounds(window, turn) : bounds(window);
    if (!(least.x <= most.x)) return {};
    // The outline bulges a little between the points that were mapped.
    const double margin = 1 + (projection_ ? std::ceil((most.x - least.x) / 1000) : 0);
    const glm::dvec2 low = glm::floor(least) - margin;
    const glm::dvec2 high = glm::ceil(most) + margin;
    std::vector<Window> windows;
    const auto add = [&](double left, double right) {
        const glm::dvec2 first = glm::max(glm::dvec2(std::floor(left), low.y), 0.0);
        const glm::dvec2 end = glm::min(glm::dvec2(std::ceil(right), high.y), glm::dvec2(samples));
        if (glm::all(glm::lessThan(first, end))) windows.push_back({first, end - first});
    };
    if (turn > 0 && high.x - low.x >= turn) {
        add(0, samples.x);
        return windows;
    }
    const double shift = turn > 0 ? -turn * std::floor(low.x / turn) : 0;
    add(low.x + shift, high.x + shift);
    if (turn > 0) add(low.x + shift - turn, high.x + shift - turn);
    return windows;
}

SampleMapping::SampleMapping(const PixelMapping& mapping, Window window, double turn)
    : first_(window.first),
      turn_(turn),
      table_(window.samples.x / kStep + 2, window.samples.y / kStep + 2) {
    const GdalScope gdal;
    for (int row = 0; row < table_.rows(); ++row) {
        for (int column = 0; column < table_.columns(); ++column)
            table_(column, row) =
                mapping(glm::dvec2(first_ + kStep * glm::ivec2(column, row)) + 0.5) - 0.5;
    }
}

glm::dvec2 SampleMapping::operator()(glm::ivec2 sample) const {
    const glm::dvec2 at = glm::dvec2(sample - first_) / double{kStep};
    if (turn_ == 0) return bilinear<glm::dvec2>(table_, at);
    const glm::ivec2 cell = at;
    const glm::dvec2 origin = table_(cell.x, cell.y);
    const auto corner = [&](int right, int down) {
        const glm::dvec2 value = table_(cell.x + right, cell.y + down);
        return glm::dvec2(value.x - turn_ * std::round((value.x - origin.x) / turn_), value.y);
    };
    const glm::dvec2 share = at - glm::dvec2(cell);
    return glm::mix(glm::mix(origin, corner(1, 0), share.x),
                    glm::mix(corner(0, 1), corner(1, 1), share.x), share.y);
}

Grid<glm::dvec2> graticuleOf(const Georeference& place, glm::ivec2 samples) {
    constexpr int kSide = 33;
    const GdalScope gdal;
    const auto system = horizontalSystem(place.wkt);
    if (!system) return {};
    std::unique_ptr<OGRCoordinateTransformation> unproject;
    if (system->IsProjected() != 0) {
        OGRSpatialReference geographic;
        geographic.CopyGeogCSFrom(&*system);
        geographic.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
        unproject.reset(OGRCreateCoordinateTransformation(&*system, &geographic));
        if (!unproject) return {};
    }
    Grid<glm::dvec2> degrees(kSide, kSide);
    for (int row = 0; row < kSide; ++row) {
        for (int column = 0; column < kSide; ++column) {
            glm::dvec2& at = degrees(column, row);
            at = place.mapPosition(
                glm::dvec2(column, row) / (kSide - 1.0) * glm::dvec2(samples - 1) + 0.5);
            if (unproject && unproject->Transform(1, &at.x, &at.y) == 0) return {};
            // Unbroken across the date line, so that it can be interpolated.
            if (unproject) at.x -= 360 * std::round((at.x - degrees[0].x) / 360);
        }
    }
    return degrees;
}

}  // namespace talus
