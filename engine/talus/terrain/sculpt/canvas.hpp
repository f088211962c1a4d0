#pragma once

#include <optional>

#include "talus/terrain/field/window.hpp"
#include "talus/terrain/sculpt/brush.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus {

/// The samples that have changed, of the heights, the paint maps and the colours.
struct Touched {
    std::optional<Window> heights;
    std::optional<Window> paint;
    std::optional<Window> colors;
};

/// What the edits of a canvas are of.
enum class Strokes : std::uint8_t {
    Land,
    Mask,  ///< The terrain shows it as the alpha of its colours. Lower and Clear rub it out.
};

/// A private copy of a terrain that strokes change in place, and the hand edits that would rebuild
/// it. Making the copy costs time in proportion to the map; a dab does not.
class Canvas {
public:
    /// `edits` are those that `terrain` was built with.
    Canvas(const Terrain& terrain, const HandEdits& edits, Strokes strokes = Strokes::Land);

    /// From now on, a stroke that moves a road or a site goes into these edits instead. They lie on
    /// top of the roads, which would otherwise grade the stroke away.
    void keepOnTopOfRoads(const HandEdits& edits);

    /// Positions are world x and z.
    void begin(Brush brush, glm::dvec2 at);

    /// Moves the brush in a straight line for `seconds`. It dabs at a fixed rate along the way, so
    /// the result does not depend on how a stroke is cut into frames.
    void advance(glm::dvec2 to, double seconds);

    /// Returns all the edits so far, of the set that the stroke went into.
    HandEdits end();
    bool wentOnTop() const { return onTop_; }

    Touched takeTouched() { return std::exchange(touched_, {}); }

    /// Its maps change with every dab.
    const Terrain& terrain() const { return terrain_; }

private:
    using Sheets = std::vector<EditSheet>;

    void dab(glm::dvec2 at);
    void sculpt(glm::dvec2 from, glm::dvec2 to);
    void paint(glm::dvec2 at);
    void paintMask(glm::dvec2 at);

    /// The points of the heights that the brush reaches on its way.
    SampleGrid under(glm::dvec2 from, glm::dvec2 to) const;
    /// `holds` is the share of each sample that the dab replaces, and empty if it replaces none.
    void recordRises(Sheets& sheets, const SampleGrid& points, const Grid<float>& before,
                     const Grid<float>& rises, const Grid<float>& holds);

    /// Adds a row of changes, going east from `first`, to the sheet.
    void record(EditSheet& sheet, int channel, glm::ivec2 first, std::span<const float> changes);

    std::shared_ptr<Heightfield> field_;
    std::shared_ptr<PaintMaps> paint_;
    std::shared_ptr<ColorMap> mask_;  ///< Null unless the strokes are of a mask.
    Terrain terrain_;
    Sheets sheets_;
    /// A stroke is recorded in both sets until it has ended, and the other is then put back.
    std::optional<Sheets> topSheets_;
    std::pair<Sheets, Sheets> beforeStroke_;
    bool onTop_ = false;
    std::map<const EditSheet::Tile*, EditSheet::Tile*>
        ownTiles_;  ///< Made in this stroke, so not yet shared.
    Touched touched_;

    Brush brush_;
    StrokeEnds ends_;
    glm::dvec2 position_{};
    double untilDab_ = 0;
};

}  // namespace talus
