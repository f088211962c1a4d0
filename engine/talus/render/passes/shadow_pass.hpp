#pragma once

#include "talus/render/passes/object_pass.hpp"
#include "talus/render/passes/prop_pass.hpp"

namespace talus {

/// Four shadow maps of growing reach, cast by the tessellated terrain. The last covers all the
/// land.
///
/// The others surround the camera whichever way it looks, and follow it in steps of whole texels.
/// Their meshes depend on the texel size alone. So shadows hold still, and a map is redrawn only
/// when the sun or the land changes, or the camera has gone a good part of its width.
class ShadowPass {
public:
    static constexpr int kCascades = glsl::kCascadeCount;

    /// Redraws the maps that are out of date, at `texels` a side, and offers them to the passes.
    /// If it `mayLag`, streamed land spreads that work over the following frames.
    Result<> draw(PassContext& context, PropPass& props, int texels, bool mayLag,
                  FrameStats& stats);

    /// Redraws the small map of the host's objects, after `draw`.
    Result<> drawObjects(const PassContext& context, ObjectPass& objects);

    /// Tells a view from `eye` where the maps lie.
    void locate(glsl::ViewUniforms& view, glm::dvec3 eye) const;

private:
    /// A box along the sun's rays.
    struct Cascade {
        glm::dmat3 axes{};  ///< Across, up and away from the sun.
        glm::dvec3 centre{};
        glm::dvec3 halfSize{};
        bool operator==(const Cascade&) const = default;
    };

    /// One of `count` equal parts of the work.
    struct Share {
        int index = 0;
        int count = 1;
    };

    /// A map that is being drawn into the spare layer, a share in each frame.
    struct Redraw {
        int index = 0;
        Cascade cascade;
        Share share;
    };

    static Cascade fit(int index, const PassContext& context);
    void beginLayer(int layer, int texels, bool clear = true) const;
    Result<> drawCascade(const Cascade& cascade, int layer, Share share, const PassContext& context,
                         PropPass& props) const;
    Result<> continueRedraw(const PassContext& context, PropPass& props, FrameStats& stats);

    gpu::Texture maps_;
    gpu::FramebufferName framebuffer_ = gpu::FramebufferName::create();
    std::array<Cascade, kCascades> cascades_{};
    gpu::FramebufferName copyTarget_ = gpu::FramebufferName::create();
    std::optional<Redraw> redraw_;
    int lastRedrawn_ = kCascades - 1;
    Cascade objects_{};
    /// Where the camera was when each was drawn. Trees and rocks thin out with distance from there.
    std::array<glm::dvec3, kCascades> eyes_{};
    std::weak_ptr<const void> world_;
    int propsVersion_ = 0;
    /// What the displacement depends on, with the sea's level.
    std::optional<std::pair<GroundOptions, std::optional<double>>> relief_;
};

}  // namespace talus
