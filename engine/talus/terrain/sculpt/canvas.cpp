#include "talus/terrain/sculpt/canvas.hpp"

#include <glm/glm.hpp>

#include "talus/terrain/field/distance.hpp"

namespace talus {
namespace {

constexpr double kDabSeconds = 1.0 / 60;

/// The points of `lattice` within `radius` of the box between two positions; at least 2x2.
SampleGrid around(SampleGrid lattice, glm::dvec2 a, glm::dvec2 b, double radius) {
    const glm::dvec2 last(lattice.samples - 1);
    lattice.first =
        glm::clamp(glm::floor((glm::min(a, b) - radius - lattice.origin) / lattice.spacing),
                   glm::dvec2(0), last - 1.0);
    const glm::ivec2 end =
        glm::clamp(glm::ceil((glm::max(a, b) + radius - lattice.origin) / lattice.spacing),
                   glm::dvec2(lattice.first + 1), last);
    lattice.samples = end - lattice.first + 1;
    return lattice;
}

/// How much of the way to its aim one dab of paint goes.
float paintedShare(const Brush& brush) {
    return static_cast<float>(1 - std::exp(-20 * brush.strength * kDabSeconds));
}

/// At least one 8-bit step in the middle, or the last of the `gap` would never be closed.
float paintStep(float gap, float weight, float share) {
    return std::min(gap, weight * (share * gap + 0.005F));
}

/// The value that a brush moves each channel towards. A material takes the place of all others.
std::map<int, float> aimsOf(const Brush& brush, const PaintMaps& paint) {
    if (brush.paintsHoles()) return {{kHoleChannel, brush.kind == BrushKind::Cut ? 1.0F : 0.0F}};
    if (brush.kind != BrushKind::Material)
        return {{brush.channel.value_or(kVegetationChannel),
                 brush.kind == BrushKind::Clear ? -1.0F : 1.0F}};
    std::map<int, float> aims;
    for (int channel = 1; channel < kVegetationChannel; ++channel)
        aims[channel] = !brush.channel && channel == brush.material + 1 ? 1 : 0;
    for (const auto& [channel, codes] : paint.listStrokes) {
        if ((channel & kMaterialChannelBit) != 0) aims[channel] = channel == brush.channel ? 1 : 0;
    }
    return aims;
}

double distanceToSegment(glm::dvec2 point, glm::dvec2 a, glm::dvec2 b) {
    return glm::distance(point, glm::mix(a, b, nearestAlong(point, a, b)));
}

EditSheet& sheetOn(std::vector<EditSheet>& sheets, const SampleGrid& lattice) {
    for (EditSheet& sheet : sheets) {
        if (sheet.origin == lattice.origin && sheet.spacing == lattice.spacing) return sheet;
    }
    return sheets.emplace_back(EditSheet{lattice.origin, lattice.spacing});
}

}  // namespace

Canvas::Canvas(const Terrain& terrain, const HandEdits& edits, Strokes strokes)
    : field_(std::make_shared<Heightfield>(Heightfield{
          terrain.heights->metres.copy(), terrain.heights->size, terrain.heights->centre})),
      terrain_(terrain),
      sheets_(edits.sheets().begin(), edits.sheets().end()) {
    terrain_.heights = field_;
    if (strokes == Strokes::Mask)
        terrain_.colors = mask_ = std::make_shared<ColorMap>(terrain.colors->copy());
}

void Canvas::keepOnTopOfRoads(const HandEdits& edits) {
    topSheets_.emplace(edits.sheets().begin(), edits.sheets().end());
}

void Canvas::begin(Brush brush, glm::dvec2 at) {
    if (topSheets_) beforeStroke_ = {sheets_, *topSheets_};
    onTop_ = false;
    brush_ = std::move(brush);
    if (mask_ && brush_.kind != BrushKind::Lower && brush_.kind != BrushKind::Clear)
        brush_.kind = BrushKind::Raise;
    position_ = at;
    ends_.start = ends_.now = {at.x, field_->heightAt(at), at.y};
    untilDab_ = kDabSeconds;
    if (brush_.kind != BrushKind::Ramp) dab(at);
}

void Canvas::advance(glm::dvec2 to, double seconds) {
    const glm::dvec2 from = std::exchange(position_, to);
    if (brush_.kind == BrushKind::Ramp || brush_.kind == BrushKind::Stamp) return;
    constexpr double kRounding = 1e-9;
    for (; untilDab_ < seconds + kRounding; untilDab_ += kDabSeconds)
        dab(glm::mix(from, to, std::min(untilDab_ / seconds, 1.0)));
    untilDab_ -= seconds;
}

HandEdits Canvas::end() {
    if (brush_.kind == BrushKind::Ramp) {
        ends_.now = {position_.x, field_->heightAt(position_), position_.y};
        sculpt({ends_.start.x, ends_.start.z}, position_);
    }
    ownTiles_.clear();
    if (onTop_) sheets_ = std::move(beforeStroke_.first);
    if (topSheets_ && !onTop_) topSheets_ = std::move(beforeStroke_.second);
    return HandEdits(onTop_ ? *topSheets_ : sheets_);
}

void Canvas::dab(glm::dvec2 at) {
    ends_.now = {at.x, 0, at.y};
    if (mask_) return paintMask(at);
    brush_.paints() || brush_.paintsHoles() ? paint(at) : sculpt(at, at);
}

void Canvas::record(EditSheet& sheet, int channel, glm::ivec2 first,
                    std::span<const float> changes) {
    while (!changes.empty()) {
        const std::span part = changes.first(std::min<std::size_t>(
            changes.size(), EditSheet::kTileSide - first.x % EditSheet::kTileSide));
        if (std::ranges::any_of(part, [](float change) { return change != 0; })) {
            auto& shared = sheet.tiles[{channel, first.x / EditSheet::kTileSide,
                                        first.y / EditSheet::kTileSide}];
            if (!ownTiles_.contains(shared.get())) {
                const auto own =
                    std::make_shared<EditSheet::Tile>(shared ? *shared : EditSheet::Tile{});
                ownTiles_[own.get()] = own.get();
                shared = own;
            }
            float* amount =
                &(*ownTiles_[shared.get()])[first.y % EditSheet::kTileSide * EditSheet::kTileSide +
                                            first.x % EditSheet::kTileSide];
            for (const float change : part) *amount++ += change;
        }
        first.x += static_cast<int>(part.size());
        changes = changes.subspan(part.size());
    }
}

SampleGrid Canvas::under(glm::dvec2 from, glm::dvec2 to) const {
    return around({field_->worldAt({0, 0}), field_->cellSize(), field_->samples()}, from, to,
                  brush_.radius);
}

void Canvas::recordRises(Sheets& sheets, const SampleGrid& points, const Grid<float>& before,
                         const Grid<float>& rises, const Grid<float>& holds) {
    const auto recordAll = [&](int channel, const Grid<float>& changes) {
        EditSheet& sheet = sheetOn(sheets, points);
        for (int row = 0; row < changes.rows(); ++row)
            record(sheet, channel, points.first + glm::ivec2(0, row), changes.row(row));
    };
    if (holds.size() == 0) return recordAll(kHeightChannel, rises);

    // The land is `(1 - hold) * beneath + added`. A dab that replaces a share of it scales both
    // terms.
    Grid<float> hold(points.samples.x, points.samples.y, 0);
    Grid<float> added(points.samples.x, points.samples.y, 0);
    addChannel(sheets, kHoldChannel, points, hold);
    addChannel(sheets, kHeightChannel, points, added);
    for (std::size_t i = 0; i < holds.size(); ++i) {
        added[i] = rises[i] + holds[i] * (before[i] - added[i]);
        hold[i] = holds[i] * (1 - hold[i]);
    }
    recordAll(kHeightChannel, added);
    recordAll(kHoldChannel, hold);
}

void Canvas::sculpt(glm::dvec2 from, glm::dvec2 to) {
    const SampleGrid points = under(from, to);
    Grid<float> before(points.samples.x, points.samples.y);
    for (int row = 0; row < before.rows(); ++row)
        std::copy_n(&field_->metres(points.first.x, points.first.y + row), before.columns(),
                    &before(0, row));
    Grid<float> rises = dabbed(brush_, ends_, kDabSeconds, points, before.copy());

    const float held = heldBy(brush_, kDabSeconds);
    Grid<float> holds;
    if (held > 0) holds = {points.samples.x, points.samples.y};
    const Roads* roads = topSheets_ ? terrain_.features.roads.get() : nullptr;
    for (int row = 0; row < rises.rows(); ++row) {
        const std::size_t first =
            std::size_t{1} * (points.first.y + row) * field_->metres.columns() + points.first.x;
        for (int column = 0; column < rises.columns(); ++column) {
            const float weight =
                brush_.weightAt(distanceToSegment(points.at(column, row), from, to));
            const float rise = rises(column, row) =
                (rises(column, row) - before(column, row)) * weight;
            if (held > 0) holds(column, row) = held * weight;
            onTop_ |= roads != nullptr && rise != 0 && roads->coverAt(first + column) > 0;
            terrain_.range.include(field_->metres[first + column] += rise);
        }
    }
    recordRises(sheets_, points, before, rises, holds);
    if (topSheets_) recordRises(*topSheets_, points, before, rises, holds);
    touched_.heights = spanning(touched_.heights, {points.first, points.samples});
}

void Canvas::paintMask(glm::dvec2 at) {
    const SampleGrid points = under(at, at);
    const float wanted = brush_.kind == BrushKind::Raise ? 1 : 0;
    const float share = paintedShare(brush_);
    EditSheet& sheet = sheetOn(sheets_, points);
    std::vector<float> changes(points.samples.x);
    for (int row = 0; row < points.samples.y; ++row) {
        for (int column = 0; column < points.samples.x; ++column) {
            std::uint8_t& alpha = (*mask_)(points.first.x + column, points.first.y + row).a;
            const float old = static_cast<float>(alpha) / 255;
            const float step =
                paintStep(std::abs(wanted - old),
                          brush_.weightAt(glm::distance(points.at(column, row), at)), share);
            alpha = static_cast<std::uint8_t>(
                std::lround(255 * (old + std::copysign(step, wanted - old))));
            changes[column] = static_cast<float>(alpha) / 255 - old;
        }
        record(sheet, kHeightChannel, points.first + glm::ivec2(0, row), changes);
    }
    touched_.colors = spanning(touched_.colors, {points.first, points.samples});
}

void Canvas::paint(glm::dvec2 at) {
    const SampleGrid lattice =
        PaintMaps::latticeOver(field_->size, field_->centre, field_->samples());
    if (const auto shown = terrain_.paint; !paint_) {
        terrain_.paint = paint_ =
            std::make_shared<PaintMaps>(shown ? shown->copy() : PaintMaps::blank(lattice.samples));
    }
    if (brush_.channel) paint_->need(*brush_.channel);
    const SampleGrid points = around(lattice, at, at, brush_.radius);
    const float share = paintedShare(brush_);
    EditSheet& sheet = sheetOn(sheets_, points);
    std::vector<float> changes(points.samples.x);
    for (const auto& [channel, wanted] : aimsOf(brush_, *paint_)) {
        for (int row = 0; row < points.samples.y; ++row) {
            for (int column = 0; column < points.samples.x; ++column) {
                const glm::ivec2 sample = points.first + glm::ivec2(column, row);
                const float old = paint_->at(channel, sample.x, sample.y);
                const float weight =
                    old == wanted ? 0 : brush_.weightAt(glm::distance(points.at(column, row), at));
                const float step = paintStep(std::abs(wanted - old), weight, share);
                if (step > 0)
                    paint_->set(channel, sample.x, sample.y,
                                old + std::copysign(step, wanted - old));
                changes[column] = paint_->at(channel, sample.x, sample.y) - old;
            }
            record(sheet, channel, points.first + glm::ivec2(0, row), changes);
        }
    }
    if (brush_.paintsHoles()) paint_->noteHoles({points.first, points.samples});
    touched_.paint = spanning(touched_.paint, {points.first, points.samples});
}

}  // namespace talus
