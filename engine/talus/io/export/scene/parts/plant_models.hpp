#pragma once

#include "talus/io/export/scene/parts/plants.hpp"

namespace talus::exporting {

/// A kind of plant in plain glTF materials, one metre tall.
class PlantModel {
public:
    /// The picture on the cards is this many times too bright, for tints of at most 1 to darken.
    static constexpr float kCardGain = 2;

    PlantModel(const PlantKind& kind, const Look& look);

    /// Adds the whole model, and returns its mesh.
    Result<int> addTo(GltfFile& file) const;

    /// Adds the material of its light form, and returns that: two crossed pictures of it from the
    /// side, and a level one from above.
    Result<Primitive> addCardsTo(GltfFile& file) const;

private:
    /// The triangles that have one picture of the foliage texture.
    struct Piece {
        Primitive mesh;
        Grid<glm::vec4> picture;  ///< Linear. The colours of the vertices darken it.
        bool leaves = false;
    };

    static Piece pieceOf(std::span<const Model::Vertex> vertices, int picture, glm::vec3 tint);
    void paint(Grid<glm::vec4>& cards, bool fromAbove) const;

    std::string name_;
    std::vector<Piece> pieces_;
    float radius_ = 1e-3F;
    float crownHeight_ = 0;  ///< Where it is widest.
};

}  // namespace talus::exporting
