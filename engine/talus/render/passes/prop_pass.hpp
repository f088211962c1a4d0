#pragma once

#include "talus/render/resources/prop_model.hpp"

namespace talus {

/// Plants and rocks: instanced meshes near the camera, and pictures of them further off.
class PropPass {
public:
    /// Takes up the frame's settings and models.
    Result<> prepare(const PassContext& context);

    /// Returns how many were drawn.
    Result<int> draw(const PassContext& context);

    /// Draws into a shadow map whose view is bound and centred on `origin`.
    Result<> drawShadows(const PassContext& context, const glsl::ViewUniforms& view,
                         glm::dvec3 origin, double texelMetres);

    /// Whether a shadow map with texels of this size is fine enough to show them.
    bool castInto(const Frame& frame, double texelMetres) const {
        return enabled_ && texelMetres <= frame.look.trees.height / 4;
    }

    /// Metres that the camera may move before a map with such texels lacks some that are near it.
    static double metresBeforeStale(double texelMetres);

    /// Changes whenever their shadows do.
    int version() const { return version_; }

private:
    using Instances = std::array<std::vector<PropTiles::Instance>, kForestSpeciesCount>;

    void loadModels(const Frame& frame);
    Result<> drawInstances(const PassContext& context, const Instances& instances, bool meshes,
                           FeatureSet more) const;

    PropTiles canopy_{Storey::Canopy};
    PropTiles undergrowth_{Storey::Undergrowth};
    bool enabled_ = false;
    int version_ = 0;
    std::vector<PropModel> models_;  ///< By species.
    /// The user's tree and rock.
    std::optional<std::pair<std::shared_ptr<const Model>, std::shared_ptr<const Model>>> own_;
};

}  // namespace talus
