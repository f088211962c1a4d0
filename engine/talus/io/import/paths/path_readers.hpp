#pragma once

#include <filesystem>
#include <map>

#include "talus/core/error.hpp"
#include "talus/terrain/course.hpp"

namespace talus {

/// A feature's properties, by their names in lower case.
using Tags = std::map<std::string, std::string, std::less<>>;

/// A line or an outline as a file has it.
struct ImportedPath {
    Polyline points{};
    bool isOutline = false;  ///< Its last point is not its first again.
    Tags tags{};
};

struct ImportedPaths {
    std::vector<ImportedPath> all{};
    std::string system{};     ///< The WKT of its coordinate system, if it states one on Earth.
    bool inMapUnits = false;  ///< It states one that is not on Earth, as those of Talus's own do.
    /// How many there were of each kind of thing that has been left out, such as "point".
    std::map<std::string, int> leftOut{};
};

/// The endings of the files that it reads.
constexpr const char* kPathKinds = ".geojson .json .gpx .kml .kmz .shp .gpkg .osm .pbf .zip";

/// Reads any of those. GeoJSON, GPX and KML are told by their content.
Result<ImportedPaths> readPaths(const std::filesystem::path& path);

/// Reads KML, a shapefile, a GeoPackage or an OpenStreetMap extract, and adds to `into`.
Result<> readVectorFile(const std::filesystem::path& path, ImportedPaths& into);

}  // namespace talus
