#pragma once

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/projects/project_files.hpp"

namespace talus {

/// Null for noise, and for a map that has been resized: that no longer lies where its source does.
const Georeference* placeOfSource(const Project& project, const ProjectFiles& files);

/// Converts between the world's x and z and the coordinates in a file of lines. One thread at a
/// time may use it.
class MapCoordinates {
public:
    /// In the system `wkt` if both that and the map's are known. Otherwise the map's own
    /// coordinates, and for a map that lies nowhere, metres east and north of its middle.
    static Result<MapCoordinates> of(const Project& project, const ProjectFiles& files,
                                     const std::string& wkt);

    /// Whether the map has a place on Earth.
    static bool isLocated(const Project& project, const ProjectFiles& files);

    /// NaN where a projection has no such place.
    glm::dvec2 toWorld(glm::dvec2 position) const {
        return (toPixel_(position) - 0.5) * cell_ - size_ / 2.0;
    }
    glm::dvec2 fromWorld(glm::dvec2 world) const {
        return fromPixel_((world + size_ / 2.0) / cell_ + 0.5);
    }

private:
    PixelMapping toPixel_;
    PixelMapping fromPixel_;
    glm::dvec2 size_{};
    glm::dvec2 cell_{1};
};

}  // namespace talus
