#include "talus/terrain/landscape/deposits.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

float riseAt(double degrees) {
    return static_cast<float>(std::tan(glm::radians(degrees)));
}

/// Raises a surface by cones. Each spreads from its apex for as long as it lies above the ground,
/// so none crosses a ridge.
class ConePiler {
public:
    ConePiler(const CoarseLand& land, const Grid<float>& ground)
        : land_(land),
          ground_(ground),
          surface_(ground.copy()),
          visitor_(ground.columns(), ground.rows(), -1) {}

    /// `heightAt` takes the metres from the apex and the ground's height there.
    template <class HeightAt>
    void pile(int apex, HeightAt heightAt) {
        const glm::ivec2 centre = land_.placeOf(apex);
        const glm::vec2 cell = land_.field.cellSize();
        for (open_.assign(1, centre); !open_.empty();) {
            const glm::ivec2 at = open_.back();
            open_.pop_back();
            if (at != glm::clamp(at, glm::ivec2(0), land_.field.samples() - 1) ||
                std::exchange(visitor_(at.x, at.y), apex) == apex)
                continue;
            const float height =
                heightAt(glm::length(glm::vec2(at - centre) * cell), ground_(at.x, at.y));
            if (height <= surface_(at.x, at.y)) continue;
            surface_(at.x, at.y) = height;
            open_.insert(open_.end(),
                         {{at.x + 1, at.y}, {at.x - 1, at.y}, {at.x, at.y + 1}, {at.x, at.y - 1}});
        }
    }

    Grid<float>& surface() { return surface_; }

private:
    const CoarseLand& land_;
    const Grid<float>& ground_;
    Grid<float> surface_;
    Grid<int> visitor_;
    std::vector<glm::ivec2> open_;
};

/// Smooths the `surface` where it is `thick` metres above the ground, and buries the map's detail
/// there.
Reshaped bury(const Heightfield& whole, const CoarseLand& land, Grid<float>& surface, float thick,
              double smoothing, float keptDetail) {
    const Grid<float>& ground = land.field.metres;
    Grid<float> buried = land.filled(0);
    forEachIndex(buried, [&](std::size_t i) {
        buried[i] = glm::smoothstep(0.0F, thick, surface[i] - ground[i]);
    });
    blur(buried, 0.6);
    Grid<float> smooth = surface.copy();
    blur(smooth, smoothing);
    forEachIndex(buried, [&](std::size_t i) {
        buried[i] = std::clamp(buried[i], 0.0F, 1.0F);
        surface[i] = glm::mix(surface[i], smooth[i], buried[i]);
    });
    return carryOver(whole, ground, surface, buried, keptDetail);
}

/// Rivers raise their beds, and the fill spreads up every slope that drains to them.
Grid<float> valleyFloors(const CoarseLand& land, double fill, float seaLevel) {
    constexpr double kUsualRiver = 50;  // km²
    constexpr float kCrossFall = 0.006F;
    const Grid<float>& ground = land.field.metres;
    const Drainage& drainage = land.drainage;
    Grid<float> floors = ground.copy();
    for (const int sample : drainage.upstream()) {
        const int receiver = drainage.receiver(sample);
        const float slope = (ground[sample] - ground[receiver]) / drainage.distance(sample);
        const double size = std::sqrt(land.squareKilometresAt(sample) / kUsualRiver);
        // Fast water keeps its load, and the sea takes what reaches it.
        floors[sample] +=
            std::min(static_cast<float>(fill * std::clamp(1.1 * size - 0.1, 0.0, 1.3)) /
                         (1 + 100 * slope * slope),
                     (ground[sample] - seaLevel) / 2);
        // Water that runs uphill is in a closed basin, which stays one.
        if (slope >= 0)
            floors[sample] =
                std::max(floors[sample], floors[receiver] + std::min(kCrossFall, slope) *
                                                                drainage.distance(sample));
    }
    // The edge drains nowhere, and would be left as a trench.
    const glm::ivec2 last = land.field.samples() - 1;
    forEachSample(floors, [&](int column, int row) {
        const glm::ivec2 inner = glm::max(glm::min(glm::ivec2(column, row), last - 1), 1);
        if (inner != glm::ivec2(column, row) && last.x > 1 && last.y > 1)
            floors(column, row) += floors(inner.x, inner.y) - ground(inner.x, inner.y);
    });
    return floors;
}

}  // namespace

Reshaped layFans(const Heightfield& field, const FanOptions& options, float seaLevel) {
    constexpr int kLongestSide = 513;
    constexpr double kSmallestStream = 0.12;  // km²
    constexpr double kLargestStream = 9;
    const CoarseLand land(field, kLongestSide, seaLevel);
    const Drainage& drainage = land.drainage;
    const Grid<float> floors = valleyFloors(land, options.fill, seaLevel);
    const float rise = riseAt(options.slope);

    ConePiler fans(land, floors);
    Grid<float> steepFall = land.filled(0);  // metres, since the stream last dropped its load
    for (const int sample : drainage.downstream) {
        const int receiver = drainage.receiver(sample);
        const double area = land.squareKilometresAt(sample);
        if (area < kSmallestStream || area > kLargestStream) continue;
        const float fall = floors[sample] - floors[receiver];
        const auto radius = static_cast<float>(options.size * std::pow(area, 0.3));
        if (fall > 0.5F * rise * drainage.distance(sample) &&
            land.squareKilometresAt(receiver) <= kLargestStream) {
            steepFall[receiver] = std::max(steepFall[receiver], steepFall[sample] + fall);
        } else if (steepFall[sample] > 2 * rise * radius) {
            // The apex lies back up the stream, where that is as high as the fan.
            const float top = floors[sample] + 0.5F * rise * radius;
            int apex = sample;
            for (int donor = 0; (donor = mainDonor(drainage, apex)) >= 0 && floors[donor] < top;)
                apex = donor;
            fans.pile(apex, [&](float metres, float ground) {
                const float out = metres / radius;
                // No fan dams its valley: it thins to nothing at its toe.
                return std::min(top - rise * metres * (1 - 0.25F * std::min(out, 2.0F)),
                                ground + rise * radius * (1 - out) * 0.6F);
            });
        }
    }
    return bury(field, land, fans.surface(), static_cast<float>(1 + 0.12 * options.fill), 1.3,
                0.04F);
}

Reshaped layScree(const Heightfield& field, const ScreeOptions& options) {
    constexpr int kLongestSide = 1025;
    constexpr float kUsualCliff = 100;  // metres
    constexpr float kRunOut = 9;        // an apron's length over its depth
    const CoarseLand land(field, kLongestSide);
    const Drainage& drainage = land.drainage;
    const Grid<float>& ground = land.field.metres;
    const float cliff = riseAt(options.cliff);
    const float repose = riseAt(options.repose);

    ConePiler cones(land, ground);
    Grid<float> fallen = land.filled(0);  // metres of cliff whose rock passes here
    for (const int sample : drainage.downstream) {
        const int receiver = drainage.receiver(sample);
        const float fall = ground[sample] - ground[receiver];
        const float slope = fall / drainage.distance(sample);
        if (slope > repose) {
            fallen[receiver] += slope > cliff ? fallen[sample] + fall : 0.9F * fallen[sample];
        } else if (fallen[sample] > 0.1F * kUsualCliff) {
            const float depth = static_cast<float>(options.depth) *
                                std::min(std::cbrt(fallen[sample] / kUsualCliff), 2.0F);
            cones.pile(sample, [&, top = ground[sample] + depth](float metres, float beneath) {
                return std::min(top - 0.85F * repose * metres, beneath + depth - metres / kRunOut);
            });
        }
    }
    return bury(field, land, cones.surface(), static_cast<float>(0.3 * options.depth + 1e-3), 1,
                0.1F);
}

}  // namespace talus
