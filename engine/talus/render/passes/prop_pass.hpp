#pragma once

#include "talus/render/resources/prop_model.hpp"
#include "talus/render/resources/prop_objects.hpp"

namespace talus {

/// Plants, rocks and the user's objects: instanced meshes near the camera, and pictures of them
/// further off.
class PropPass {
public:
    /// Takes up the frame's settings and models.
    Result<> prepare(const PassContext& context);

    /// Counts them in `stats`.
    Result<> draw(const PassContext& context, FrameStats& stats);

    /// Draws into a shadow map whose view is bound and centred on `origin`.
    Result<> drawShadows(const PassContext& context, const glsl::ViewUniforms& view,
                         glm::dvec3 origin, double texelMetres);

    /// Whether a shadow map with texels of this size is fine enough to show them.
    bool castInto(double texelMetres) const { return texelMetres <= tallest_ / 4; }

    /// Metres that the camera may move before a map with such texels lacks some that are near it.
    static double metresBeforeStale(double texelMetres);

    /// Changes whenever their shadows do.
    int version() const { return version_; }

private:
    /// All that decides where the scattered ones stand, with the colours left out.
    struct Rules {
        GroundOptions ground;
        TreeOptions trees;
        RockOptions rocks;
        std::vector<ScatterOptions> scatters;
        SeaOptions sea;
        LookImages images;

        bool operator==(const Rules&) const = default;
    };

    /// A species, or else one of the user's models.
    using ModelKey = std::pair<Species, std::shared_ptr<const Model>>;

    void loadModels(Catalogue catalogue);
    /// `errorOf` gives the metres that an instance's mesh may stray. Returns the triangles.
    Result<std::int64_t> drawMeshes(const PassContext& context, const PropSelection& selection,
                                    const std::function<double(const PropInstance&)>& errorOf,
                                    FeatureSet more) const;
    Result<> drawImpostors(const PassContext& context, const PropSelection& selection,
                           FeatureSet more);

    std::vector<PropTiles> storeys_;
    PropObjects objects_;
    std::optional<Rules> rules_;
    std::array<Color, 2> colors_{};  ///< Of the leaves and of the rocks.
    std::vector<ObjectOptions> objectOptions_;
    std::weak_ptr<const void> world_;
    std::weak_ptr<const Heightfield> finest_;  ///< The heights that the objects stand on.
    double tallest_ = 0;                       ///< Metres; 0 if nothing is drawn.
    int version_ = 0;

    std::optional<Catalogue> catalogue_;
    gpu::QuadIndices cards_;
    ModelPictures pictures_;
    std::map<ModelKey, PropModel> models_;
};

}  // namespace talus
