#include "talus/io/coordinates.hpp"

#include <ogr_spatialref.h>

#include "talus/io/gdal_support.hpp"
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

bool isGeographic(const std::string& wkt) {
    const GdalScope gdal;
    const auto system = horizontalSystem(wkt);
    return system && system->IsGeographic() != 0;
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

SampleMapping::SampleMapping(const PixelMapping& mapping, Window window)
    : first_(window.first), table_(window.samples.x / kStep + 2, window.samples.y / kStep + 2) {
    const GdalScope gdal;
    for (int row = 0; row < table_.rows(); ++row) {
        for (int column = 0; column < table_.columns(); ++column)
            table_(column, row) =
                mapping(glm::dvec2(first_ + kStep * glm::ivec2(column, row)) + 0.5) - 0.5;
    }
}

glm::dvec2 SampleMapping::operator()(glm::ivec2 sample) const {
    return bilinear<glm::dvec2>(table_, glm::dvec2(sample - first_) / double{kStep});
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
