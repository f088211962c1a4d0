#include "talus/terrain/sculpt/canvas.hpp"

#include <glm/glm.hpp>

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

double distanceToSegment(glm::dvec2 point, glm::dvec2 a, glm::dvec2 b) {
    return glm::distance(point, glm::mix(a, b, nearestAlong(point, a, b)));
}

}  // namespace

Canvas::Canvas(const Terrain& terrain, const HandEdits& edits)
    : field_(std::make_shared<Heightfield>(Heightfield{
          terrain.heights->metres.copy(), terrain.heights->size, terrain.heights->centre})),
      terrain_(terrain),
      sheets_(edits.sheets().begin(), edits.sheets().end()) {
    terrain_.heights = field_;
}

void Canvas::begin(Brush brush, glm::dvec2 at) {
    brush_ = std::move(brush);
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
    return HandEdits(sheets_);
}

void Canvas::dab(glm::dvec2 at) {
    ends_.now = {at.x, 0, at.y};
    brush_.paints() ? paint(at) : sculpt(at, at);
}

EditSheet& Canvas::sheetOn(const SampleGrid& lattice) {
    for (EditSheet& sheet : sheets_) {
        if (sheet.origin == lattice.origin && sheet.spacing == lattice.spacing) return sheet;
    }
    return sheets_.emplace_back(EditSheet{lattice.origin, lattice.spacing});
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

void Canvas::sculpt(glm::dvec2 from, glm::dvec2 to) {
    const SampleGrid points = around(
        {field_->worldAt({0, 0}), field_->cellSize(), field_->samples()}, from, to, brush_.radius);
    Grid<float> before(points.samples.x, points.samples.y);
    for (int row = 0; row < before.rows(); ++row)
        std::copy_n(&field_->metres(points.first.x, points.first.y + row), before.columns(),
                    &before(0, row));
    Grid<float> changes = dabbed(brush_, ends_, kDabSeconds, points, std::move(before));

    EditSheet& sheet = sheetOn(points);
    for (int row = 0; row < changes.rows(); ++row) {
        float* heights = &field_->metres(points.first.x, points.first.y + row);
        for (int column = 0; column < changes.columns(); ++column) {
            float& change = changes(column, row);
            change = (change - heights[column]) *
                     brush_.weightAt(distanceToSegment(points.at(column, row), from, to));
            terrain_.range.include(heights[column] += change);
        }
        record(sheet, kHeightChannel, points.first + glm::ivec2(0, row), changes.row(row));
    }
    touched_.heights = spanning(touched_.heights, {points.first, points.samples});
}

void Canvas::paint(glm::dvec2 at) {
    const SampleGrid lattice =
        PaintMaps::latticeOver(field_->size, field_->centre, field_->samples());
    if (!paint_)
        terrain_.paint = paint_ =
            std::make_shared<PaintMaps>(PaintMaps::of(HandEdits(sheets_), lattice));
    const SampleGrid points = around(lattice, at, at, brush_.radius);
    const auto share = static_cast<float>(1 - std::exp(-20 * brush_.strength * kDabSeconds));
    const bool plants = brush_.kind != BrushKind::Material;
    EditSheet& sheet = sheetOn(points);
    std::vector<float> changes(points.samples.x);
    for (int channel = plants ? kVegetationChannel : 1;
         channel < (plants ? kEditChannels : kVegetationChannel); ++channel) {
        const float wanted = brush_.kind == BrushKind::Clear            ? -1
                             : plants || channel == brush_.material + 1 ? 1
                                                                        : 0;
        for (int row = 0; row < points.samples.y; ++row) {
            for (int column = 0; column < points.samples.x; ++column) {
                const glm::ivec2 sample = points.first + glm::ivec2(column, row);
                const float old = paint_->at(channel, sample.x, sample.y);
                const float weight =
                    old == wanted ? 0 : brush_.weightAt(glm::distance(points.at(column, row), at));
                // At least one 8-bit step in the middle, or the last of the way would never be
                // gone.
                const float step = std::min(std::abs(wanted - old),
                                            weight * (share * std::abs(wanted - old) + 0.005F));
                if (step > 0)
                    paint_->set(channel, sample.x, sample.y,
                                old + std::copysign(step, wanted - old));
                changes[column] = paint_->at(channel, sample.x, sample.y) - old;
            }
            record(sheet, channel, points.first + glm::ivec2(0, row), changes);
        }
    }
    touched_.paint = spanning(touched_.paint, {points.first, points.samples});
}

}  // namespace talus
