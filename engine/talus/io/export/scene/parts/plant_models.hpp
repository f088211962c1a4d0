#pragma once

#include "talus/io/export/scene/parts/plants.hpp"

namespace talus::exporting {

/// A kind of plant in plain glTF materials, one metre tall. An object's has the size and the origin
/// of its file.
class PlantModel {
public:
    /// The picture on the cards is this many times too bright, for tints of at most 1 to darken.
    static constexpr float kCardGain = 2;

    /// `level` is one of the coarser ones of the user's model.
    explicit PlantModel(const PlantKind& kind, const Model::Level* level = nullptr);

    /// Adds the whole model, and returns its mesh.
    Result<int> addTo(GltfFile& file, float scale = 1) const;

    /// Adds the material of its light form, and returns that: two crossed pictures of it from the
    /// side, and a level one from above.
    Result<Primitive> addCardsTo(GltfFile& file) const;

private:
    /// The triangles that have one picture of the foliage texture, or one of the user's materials.
    struct Piece {
        Primitive mesh;
        Grid<glm::vec4> picture;  ///< Linear. The colours of the vertices darken it.
        bool leaves = false;
        std::optional<Model::Material>
            own{};  ///< `picture` is then only a small copy, for the cards.
    };

    static Piece pieceOf(std::span<const Model::Vertex> vertices, const PlantKind& kind);
    void paint(Grid<glm::vec4>& cards, bool fromAbove) const;

    std::string name_;
    std::vector<Piece> pieces_;
    float radius_ = 1e-3F;
    float crownHeight_ = 0;  ///< Where it is widest.
};

/// Adds a node for each level of detail of a plant at its usual size, from `plant_LOD0` on. The
/// last has the cards. Returns how many there are.
Result<int> addLevelsOfDetail(GltfFile& file, const PlantKind& kind);

}  // namespace talus::exporting
