#pragma once

#include "model/session.hpp"
#include "ui/widgets/thumbnail.hpp"

namespace talus::ui {

/// Of a streamed map only a part is `shown`, so its source's overview stands for it.
Terrain wholeLandOf(const Terrain& shown, const TerrainOptions& options, const ProjectFiles& files);

/// The head of the side panel: a top-down map with the camera on it, and the terrain's figures.
class MapView {
public:
    /// A click on the map takes the camera there.
    void draw(Session& session, const DrawableTerrain* shown);

private:
    void drawCamera(Camera& camera, const Terrain& terrain) const;
    void drawHistogram(const Terrain& terrain);

    Thumbnail thumbnail_;
    Terrain overview_;  ///< Of a streamed map.
    std::weak_ptr<const void> drawnFor_;
    std::array<float, 48> histogram_{};
};

}  // namespace talus::ui
