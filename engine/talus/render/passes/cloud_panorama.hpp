#pragma once

#include <array>
#include <bitset>

#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// The clouds all around the eye, for views that cannot afford to march them: a draft, and the
/// reflections in lakes. While one sheet is shown, the next is drawn a few tiles a frame from where
/// the eye was when it was begun. Only the tiles in view are drawn.
class CloudPanorama {
public:
    /// Offers the panorama to the passes, and sets `scene.uPanoramaEye`. Unless `live`, and once
    /// the view is at rest, it is brought up to date at once.
    Result<> prepare(PassContext& context, glsl::Scene& scene, bool live);

    /// By the last call.
    int tilesDrawn() const { return tilesDrawn_; }

private:
    static constexpr int kRows = 20;
    static constexpr int kColumns = 2 * kRows;
    using Tiles = std::bitset<std::size_t{kRows} * kColumns>;

    struct Sheet {
        gpu::RenderTarget target{gpu::kRgba16F, GL_LINEAR, GL_REPEAT};
        glm::vec3 origin{};  ///< In the frame that drifts with the clouds.
        Tiles drawn;
        int side = 0;  ///< Of a tile, in texels.
    };

    static Tiles tilesInView(const PassContext& context, const glsl::Scene& scene);
    /// Draws the first `most` of the tiles that the sheet lacks.
    Result<> fill(const PassContext& context, const glsl::Scene& scene, Sheet& sheet, Tiles tiles,
                  int most);

    Sheet shown_;
    Sheet next_;
    std::optional<
        std::tuple<CloudOptions, float, glm::vec3, bool, std::array<glm::vec4, glsl::kMostCaps>>>
        drawnFor_;
    glm::vec3 lastOrigin_{};
    bool changing_ =
        false;  ///< The last frame had other clouds, or another sun, than the one before.
    int tilesDrawn_ = 0;
};

}  // namespace talus
