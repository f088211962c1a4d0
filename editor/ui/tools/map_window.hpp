#pragma once

#include "model/crop_choice.hpp"
#include "talus/gpu/texture.hpp"
#include "talus/look/cartography.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// The land from above: to crop a heightmap on, and to save as a map for printing.
class MapWindow {
public:
    void draw(Workspace& workspace, bool& open);

    bool saving() const { return saving_.running(); }

private:
    void drawPicture(Workspace& workspace);
    void followDrag(const ImportedMap& map, glm::dvec2 size, glm::dvec2 share);
    void drawTypedSize(const ImportedMap& map);
    void drawCropControls(Session& session);
    void drawSaving(Workspace& workspace);
    void save(Workspace& workspace, const std::filesystem::path& path);

    int style_ = 0;
    int snap_ = 1;  ///< Among `cropSnaps`.
    int paper_ = 0;
    BackgroundTask<std::vector<std::string>> saving_;  ///< Gives what to tell the user.

    Terrain land_;  ///< What the texture shows.
    gpu::Texture texture_;
    std::weak_ptr<const void> drawnLand_;
    std::tuple<int, glm::ivec2, bool, double> drawnAs_{};

    std::weak_ptr<const ImportedMap> cropped_;               ///< What the drag is on.
    std::optional<std::pair<glm::dvec2, glm::dvec2>> drag_;  ///< Its ends, in samples.
    std::optional<Window> carried_;  ///< The rectangle as it was when it was picked up.
    glm::dvec2 grip_{};
    std::optional<Window> chosen_;
};

}  // namespace talus::ui
