// The formats that GDAL's vector drivers read.

#include <ogrsf_frmts.h>

#include <mutex>

#include "talus/core/text.hpp"
#include "talus/io/geo/coordinates.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/paths/path_readers.hpp"

namespace talus {
namespace {

/// The OpenStreetMap driver needs to be told which tags become fields, and which closed ways are
/// areas. This spares it a file of GDAL's that may not be installed.
const char* openStreetMapOption() {
    static constexpr const char* kOption = "CONFIG_FILE=/vsimem/talus/osm.ini";
    static std::once_flag once;
    std::call_once(once, [] {
        const std::string fields =
            "attributes=name,highway,waterway,aerialway,railway,barrier,power,man_made,boundary,"
            "route,"
            "bridge,tunnel,surface,width,landuse,natural,building,leisure,amenity\nother_tags=no\n";
        static std::string text =
            "closed_ways_are_polygons=amenity,boundary,building,landuse,leisure,natural\n"
            "[points]\nattributes=name\nother_tags=no\n[lines]\n" +
            fields + "[multipolygons]\n" + fields +
            "[multilinestrings]\nattributes=name,type\nother_tags=no\n[other_relations]"
            "\nattributes=name,type\nother_tags=no\n";
        VSIFCloseL(VSIFileFromMemBuffer(std::strchr(kOption, '=') + 1,
                                        reinterpret_cast<GByte*>(text.data()), text.size(), FALSE));
    });
    return kOption;
}

Tags tagsOf(const OGRFeature& feature) {
    Tags tags;
    for (int i = 0; i < feature.GetFieldCount(); ++i) {
        if (feature.IsFieldSetAndNotNull(i))
            tags[lowerCase(feature.GetFieldDefnRef(i)->GetNameRef())] = feature.GetFieldAsString(i);
    }
    return tags;
}

/// Of a polygon only the outer ring counts.
void addGeometry(const OGRGeometry& geometry, const Tags& tags, ImportedPaths& into) {
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
        for (const OGRGeometry* part : *geometry.toGeometryCollection())
            addGeometry(*part, tags, into);
        return;
    }
    const OGRLineString* line = type == wkbLineString ? geometry.toLineString()
                                : type == wkbPolygon  ? geometry.toPolygon()->getExteriorRing()
                                                      : nullptr;
    if (line == nullptr) {
        ++into.leftOut[type == wkbPoint ? "point" : "surface"];
        return;
    }
    ImportedPath& path = into.all.emplace_back(ImportedPath{{}, type == wkbPolygon, tags});
    for (int i = 0; i < line->getNumPoints(); ++i)
        path.points.emplace_back(line->getX(i), line->getY(i));
}

}  // namespace

Result<> readVectorFile(const std::filesystem::path& path, ImportedPaths& into) {
    constexpr std::size_t kMostFeatures = 2000000;
    const GdalScope gdal;
    static std::once_flag once;
    std::call_once(once, [] {
        RegisterOGRKML();
        RegisterOGRShape();
        RegisterOGROSM();
    });
    constexpr std::array<const char*, 5> kDrivers{"KML", "ESRI Shapefile", "GPKG", "OSM"};
    const std::array<const char*, 2> options{openStreetMapOption()};
    const Dataset opened(GDALOpenEx(GdalScope::localName(path).c_str(),
                                    GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, kDrivers.data(),
                                    options.data(), nullptr));
    if (!opened) return fail("it cannot be read: {}", excerpt(GdalScope::lastMessage()));
    GDALDataset& dataset = *GDALDataset::FromHandle(opened.get());
    CPLErrorReset();
    OGRSpatialReference common(into.system.c_str());
    common.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    OGRLayer* layer = nullptr;
    // An extract of OpenStreetMap can be read only in this way, with its layers interleaved.
    while (const OGRFeatureUniquePtr feature{
        dataset.GetNextFeature(&layer, nullptr, nullptr, nullptr)}) {
        if (into.all.size() > kMostFeatures)
            return fail(ErrorCode::TooLarge,
                        "it has more than {} lines and outlines; cut it down to your map",
                        kMostFeatures);
        if (feature->GetGeometryRef() == nullptr) continue;
        // Its routes only name ways that it has already.
        if (dataset.GetDriverName() == std::string_view("OSM") &&
            feature->GetFieldIndex("type") >= 0) {
            ++into.leftOut["relation"];
            continue;
        }
        const OGRGeometryUniquePtr geometry(feature->GetGeometryRef()->getLinearGeometry());
        if (!geometry) continue;
        if (const OGRSpatialReference* system = layer->GetSpatialRef();
            system != nullptr && system->IsLocal() == 0) {
            if (into.system.empty()) {
                into.system = wktOf(*system);
                common = *system;
            }
            if (system->IsSame(&common) == 0 && geometry->transformTo(&common) != OGRERR_NONE)
                return fail("its layer {} has a coordinate system that does not suit the others",
                            excerpt(layer->GetName()));
        }
        addGeometry(*geometry, tagsOf(*feature), into);
    }
    if (GdalScope::failed()) return fail("it is damaged: {}", excerpt(GdalScope::lastMessage()));
    return {};
}

}  // namespace talus
