// libnoise's Voronoi and Checkerboard. They have sharp edges, so they stay in doubles.

#include <libnoise/noisegen.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "talus/terrain/modules/block.hpp"

namespace talus::modules {
namespace {

int floorOf(double value) {
    const int truncated = static_cast<int>(value);
    return truncated - (value < truncated ? 1 : 0);
}

/// libnoise's ValueNoise3D, from -1 to 1. Its own overflows a signed integer, so some compilers
/// make it reach 3. This wraps, as it was meant to.
double valueAt(glm::ivec3 cell, std::uint32_t seed) {
    constexpr std::uint32_t kPositive = 0x7fffffff;
    std::uint32_t n =
        (1619U * cell.x + 31337U * cell.y + 6971U * cell.z + 1013U * seed) & kPositive;
    n ^= n >> 13;
    return 1 - ((n * (n * n * 60493U + 19990303U) + 1376312589U) & kPositive) * 0x1p-30;
}

double squaredDistance(glm::dvec3 a, glm::dvec3 b) {
    return glm::dot(a - b, a - b);
}

/// libnoise tries the seed points of 125 cells for every sample. This keeps the few that can be the
/// nearest anywhere close to one sample, and tries only those while the samples stay that close.
class NearestSeed {
public:
    explicit NearestSeed(int seed) : seed_(seed) {}

    glm::dvec3 to(glm::dvec3 point) {
        // As in libnoise, a whole number that is not positive belongs to the cell below it.
        const glm::ivec3 cell =
            glm::ivec3(point) - glm::ivec3(glm::lessThanEqual(point, glm::dvec3(0)));
        if (count_ == 0 || cell != cell_) {
            scatterAround(cell);
            shortlist(point);
        } else if (squaredDistance(point, centre_) > kClose * kClose) {
            shortlist(point);
        }
        int nearest = 0;
        double least = std::numeric_limits<double>::infinity();
        for (int i = 0; i < count_; ++i) {
            const double distance = squaredDistance(near_[i], point);
            nearest = distance < least ? i : nearest;
            least = std::min(least, distance);
        }
        return near_[nearest];
    }

private:
    static constexpr int kAcross = 5;
    static constexpr int kCells = kAcross * kAcross * kAcross;
    static constexpr double kClose = 0.1;

    void scatterAround(glm::ivec3 cell) {
        cell_ = cell;
        for (int i = 0; i < kCells; ++i) {
            const glm::ivec3 at =
                cell + glm::ivec3(i, i / kAcross, i / (kAcross * kAcross)) % kAcross - kAcross / 2;
            all_[i] = glm::dvec3(at) + glm::dvec3(valueAt(at, seed_), valueAt(at, seed_ + 1),
                                                  valueAt(at, seed_ + 2));
        }
    }

    void shortlist(glm::dvec3 point) {
        centre_ = point;
        double least = std::numeric_limits<double>::infinity();
        for (const glm::dvec3& each : all_) least = std::min(least, squaredDistance(each, point));
        const double limit = std::sqrt(least) + 2.001 * kClose;
        count_ = 0;
        for (const glm::dvec3& each : all_) {
            if (squaredDistance(each, point) <= limit * limit) near_[count_++] = each;
        }
    }

    std::uint32_t seed_;
    glm::ivec3 cell_{};
    glm::dvec3 centre_{};
    std::array<glm::dvec3, kCells> all_{};
    std::array<glm::dvec3, kCells> near_{};
    int count_ = 0;
};

glm::dvec3 withinIntegers(glm::dvec3 point) {
    return {noise::MakeInt32Range(point.x), noise::MakeInt32Range(point.y),
            noise::MakeInt32Range(point.z)};
}

glm::ivec3 cellHolding(glm::dvec3 point) {
    return {floorOf(point.x), floorOf(point.y), floorOf(point.z)};
}

void drawVoronoi(const Module& module, const BlockPoints& points, Block& out) {
    constexpr int kBandColumns = 16;  // so that one sample is close to the one before
    NearestSeed nearest(module.seed);
    for (int left = 0; left < kBlockSide; left += kBandColumns) {
        for (int first = left; first < points.samples(); first += kBlockSide) {
            for (int i = first; i < first + kBandColumns; ++i) {
                const glm::dvec3 point = withinIntegers(points.at(i) * module.frequency);
                const glm::dvec3 seed = nearest.to(point);
                const double distance = module.enableDistance
                                            ? glm::distance(seed, point) * std::numbers::sqrt3 - 1
                                            : 0;
                out.values[i] = static_cast<float>(distance + module.displacement *
                                                                  valueAt(cellHolding(seed), 0));
            }
        }
    }
}

}  // namespace

void drawCells(const Module& module, const BlockPoints& points, Block& out) {
    if (module.type == ModuleType::Voronoi) return drawVoronoi(module, points, out);
    for (int i = 0; i < points.samples(); ++i) {
        const glm::ivec3 cell = cellHolding(withinIntegers(points.at(i)));
        out.values[i] = ((cell.x ^ cell.y ^ cell.z) & 1) != 0 ? -1 : 1;
    }
}

}  // namespace talus::modules
