// Looks all round from a few hundred points, and scores each direction as a photographer might.

#include "talus/project/views/viewpoint.hpp"
#include "talus/project/views/framing.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "talus/core/parallel.hpp"
#include "talus/core/shared_counts.hpp"
#include "talus/core/text.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

constexpr int kBearings = 72;

struct Landscape {
    Heightfield field;  ///< Coarse, with the sea as level ground.
    HeightRange range;
    double seaLevel = 0;
    double subjectMetres = 0;  ///< Nearer land shows the map's cells, or too little of the whole.
    glm::dvec3 sun{};
    bool islands = false;
    double lowestInFrame = 0;          ///< As a tangent, about.
    const Terrain* watered = nullptr;  ///< Null unless it has rivers or lakes.
};

/// What lies along one bearing. Angles are as tangents, above the level.
struct Sightline {
    double skyline = -1;
    double interest =
        0;  ///< The height in the picture of the slopes in sight, the high ones counting most.
    double sea = 0;     ///< The same for water.
    double inland = 0;  ///< And for all water within the map, if it has rivers or lakes.
    double layers = 0;  ///< How often one ridge shows behind another.
    double flaws = 0;
};

/// From 1 on a lake or a river to 0 some way off, so that a line of sight does not step over one.
double wetnessAt(const Terrain& terrain, glm::dvec2 world, double reach) {
    const double cells =
        terrain.features.water->cellsToShore(terrain.heights->nearestSample(world));
    return cells < glsl::kShoreCells
               ? std::max(1 - cells * terrain.heights->meanCell() / reach, 0.0)
               : 0;
}

Sightline lookAlong(const Landscape& land, glm::dvec3 eye, glm::dvec2 way) {
    const double highestSkyline = land.watered != nullptr ? 0.27 : 0.2;
    const double cell = land.field.meanCell();
    const double width = std::max(land.field.size.x, land.field.size.y);
    Sightline line{.skyline = land.lowestInFrame};
    double before = land.field.heightAt({eye.x, eye.z});
    double skylineMetres = 0;
    double metres = 0;
    for (double step = cell; land.field.contains(glm::dvec2(eye.x, eye.z) + (metres + step) * way);
         step = std::max(cell, 0.04 * metres)) {
        metres += step;
        const double height = land.field.heightAt(glm::dvec2(eye.x, eye.z) + metres * way);
        const double slope = (height - std::exchange(before, height)) / step;
        const double rise = (height - eye.y) / metres - line.skyline;
        if (rise <= 0) continue;
        line.skyline += rise;
        const double sharp = glm::smoothstep(0.3, 1.0, metres / land.subjectMetres);
        if (skylineMetres > 0)
            line.layers += sharp * std::clamp(std::log((metres - step) / skylineMetres), 0.0, 0.5);
        skylineMetres = metres;
        const glm::ivec2 sample = land.field.sampleAt(glm::dvec2(eye.x, eye.z) + metres * way);
        const double lit = glm::smoothstep(
            -0.1, 0.35, glm::dot(glm::dvec3(land.field.normal(sample.x, sample.y)), land.sun));
        const double tall = (height - land.range.min) / land.range.span();

        line.interest += rise * sharp * std::sqrt(std::clamp(slope, 0.0, 0.7)) *
                         (0.15 + tall * tall) * (0.25 + lit);
        line.sea += height <= land.seaLevel ? rise : 0;
        if (land.watered != nullptr)
            line.inland += rise * (height <= land.seaLevel
                                       ? 1
                                       : wetnessAt(*land.watered,
                                                   glm::dvec2(eye.x, eye.z) + metres * way, cell));
    }
    // The land should end behind a ridge or in the sea, and not in sight.
    const double hiddenEdge = glm::smoothstep(0.01, 0.05, (metres - skylineMetres) / width);
    const bool endsInSea = before <= land.seaLevel;
    line.flaws = endsInSea ? 0 : 0.6 * (1 - hiddenEdge) + 12 * std::max(-line.skyline - 0.01, 0.0);
    line.flaws += 10 * std::max(line.skyline - highestSkyline, 0.0);
    if (endsInSea) {
        line.sea += std::max(-line.skyline, 0.0);
        line.skyline = std::max(line.skyline, 0.0);
    } else {
        line.flaws += 1 - glm::smoothstep(0.5, 2.0, skylineMetres / land.subjectMetres);
    }
    return line;
}

struct Shot {
    double score = -1;
    glm::dvec3 eye{};
    double yaw = 0;
    double skyline = 0;
};

/// `reach` is how many bearings the frame shows on each side of its middle.
Shot bestShotFrom(const Landscape& land, glm::dvec3 eye, int reach) {
    std::array<Sightline, kBearings> lines;
    const auto wayOf = [](int bearing) {
        const glm::dvec3 way = directionOf(360.0 * bearing / kBearings, 0);
        return glm::dvec2(way.x, way.z);
    };
    for (int i = 0; i < kBearings; ++i) lines[i] = lookAlong(land, eye, wayOf(i));
    Shot best;
    for (int middle = 0; middle < kBearings; ++middle) {
        Sightline mean{.skyline = 0};
        double highest = -1;
        const double share = 1.0 / (2 * reach + 1);
        for (int i = -reach; i <= reach; ++i) {
            const Sightline& line = lines[(middle + i + kBearings) % kBearings];
            mean.interest += share * line.interest * (1.5 - std::abs(i) / (reach + 0.5));
            mean.sea += share * line.sea;
            mean.inland += share * line.inland * (1.5 - std::abs(i) / (reach + 0.5));
            mean.layers += share * line.layers;
            mean.flaws += share * line.flaws;
            mean.skyline += share * line.skyline;
            highest = std::max(highest, line.skyline);
        }
        // Light from the side shows the relief; from ahead it leaves it in shade.
        const double intoSun = glm::dot(wayOf(middle), glm::dvec2(land.sun.x, land.sun.z));
        const double light = 1 - 0.45 * std::pow(intoSun + 0.3, 2);
        const double coast = 1 + 4 * glm::smoothstep(0.0, 0.22, mean.sea) +
                             12 * glm::smoothstep(0.0, 0.16, mean.inland);
        const double score = std::pow(mean.interest + 1e-6, 0.8) * (0.5 + mean.layers) * light *
                             coast * std::exp(-2.5 * mean.flaws);
        if (score > best.score)
            best = {score, eye, 360.0 * middle / kBearings, (mean.skyline + highest) / 2};
    }
    return best;
}

/// An island is best seen from the sea, which goes on beyond the map.
void surroundWithSea(Landscape& land) {
    const Grid<float>& heights = land.field.metres;
    const auto isSea = [&](float height) { return height <= land.seaLevel; };
    int shore = 0;
    for (int x = 0; x < heights.columns(); ++x)
        shore += isSea(heights(x, 0)) && isSea(heights(x, heights.rows() - 1)) ? 0 : 1;
    for (int y = 0; y < heights.rows(); ++y)
        shore += isSea(heights(0, y)) && isSea(heights(heights.columns() - 1, y)) ? 0 : 1;
    land.islands = 4 * shore < heights.columns() + heights.rows();
    if (!land.islands) return;
    land.subjectMetres *= 2;
    const glm::ivec2 margin = land.field.samples() / 4;
    Grid<float> wider(heights.columns() + 2 * margin.x, heights.rows() + 2 * margin.y,
                      static_cast<float>(land.seaLevel));
    for (int y = 0; y < heights.rows(); ++y)
        std::ranges::copy(heights.row(y), &wider(margin.x, margin.y + y));
    land.field = {std::move(wider),
                  land.field.size + 2.0 * glm::dvec2(margin) * land.field.cellSize(),
                  land.field.centre};
}

Landscape landscapeOf(const Terrain& terrain, const SceneLook& look, double cell) {
    constexpr int kLongestSide = 385;
    constexpr double kBlurryCells = 90;
    constexpr double kFarEnough = 5500;  // metres
    const Heightfield& whole = *terrain.heights;
    Landscape land{
        {pick(whole.metres, fitWithin(whole.samples(), kLongestSide)), whole.size, whole.centre},
        terrain.range,
        look.sea.enabled ? static_cast<float>(look.sea.level) : -INFINITY};
    land.sun = look.sun.keyLight();
    if (terrain.features.water) {
        land.watered = &terrain;
        forEachSample(land.field.metres, [&](int column, int row) {
            land.field.metres(column, row) =
                static_cast<float>(terrain.surfaceAt(land.field.worldAt({column, row})));
        });
    }
    for (float& height : land.field.metres)
        height = std::max(height, static_cast<float>(land.seaLevel));
    land.range = rangeOf(land.field.metres);
    land.range.max = std::max(land.range.max, land.range.min + 1e-3F * whole.meanCell());
    const double width = std::sqrt(whole.size.x * whole.size.y);
    land.subjectMetres =
        std::clamp(kBlurryCells * cell, std::min(0.3 * width, kFarEnough), 0.3 * width);
    surroundWithSea(land);
    return land;
}

}  // namespace

Camera bestView(const Project& project, const Terrain& terrain, double aspect) {
    if (terrain.extent)
        return framing({.fieldOfView = project.camera.fieldOfView}, terrain, aspect);
    const int across = terrain.features.water ? 26 : 16;
    // A rugged valley with water is best seen from low within it, and meanders from above.
    const std::array clearances =
        terrain.features.water ? std::array{0.5, 1.0, 1.6} : std::array{1.0, 1.6, 2.4};
    const SceneLook look = project.sceneLook();
    Camera camera = project.camera;
    const double cell = terrain.heights->meanCell() * (terrain.heights->samples().x - 1.0) /
                        (project.terrain.world.resolution - 1);
    Landscape land = landscapeOf(terrain, look, cell);
    // A longer lens gives low land some height in the picture.
    constexpr double kNarrowestView = 30;  // degrees
    const double ruggedness = land.range.span() / std::sqrt(land.field.size.x * land.field.size.y);
    camera.fieldOfView = std::round(glm::mix(
        kNarrowestView, Camera().fieldOfView,
        land.islands || terrain.features.water ? 1 : glm::smoothstep(0.01, 0.12, ruggedness)));
    // The skyline goes about a third of the way down the frame.
    const double skylineAboveMiddle = (land.islands ? 0.27 : 0.18) * camera.fieldOfView;
    land.lowestInFrame = -std::tan(glm::radians(0.4 * camera.fieldOfView + skylineAboveMiddle));
    const double halfView = std::atan(aspect * std::tan(glm::radians(camera.fieldOfView) / 2));
    const int reach = static_cast<int>(std::ceil(glm::degrees(halfView) * kBearings / 360));
    const double clearance = std::max(
        {0.16 * land.range.span(), (land.islands ? 0.2 : 0.055) * land.subjectMetres,
         (look.imagery.path.empty() ? 4.5 : 9) * cell,
         terrain.features.water ? 0.7 * land.subjectMetres * std::max(0.2 - ruggedness, 0.0) : 0,
         look.trees.enabled ? 2 * look.trees.height : 0});
    std::vector<Shot> shots(std::size_t{1} * across * across);
    parallelFor(across * across, [&](int i) {
        const glm::dvec2 share =
            (glm::dvec2(i % across, std::div(i, across).quot) + 0.5) / (1.0 * across) - 0.5;
        const glm::dvec2 at = land.field.centre + share * land.field.size;
        const double ground = std::max(terrain.heightAt(at), land.field.heightAt(at));
        for (const double times : clearances) {
            const Shot shot = bestShotFrom(land, {at.x, ground + times * clearance, at.y}, reach);
            if (shot.score > shots[i].score) shots[i] = shot;
        }
    });
    const Shot best = std::ranges::max(shots, {}, &Shot::score);

    camera.position = best.eye;
    camera.yaw = best.yaw;
    camera.pitch = glm::degrees(std::atan(best.skyline)) - skylineAboveMiddle;
    return withinLimits(camera);
}

Result<> frameNewLand(Project& project, const Terrain& terrain, double aspect,
                      std::span<const std::string> edit) {
    project.camera = bestView(project, terrain, aspect);
    for (const std::string& assignment : edit) {
        if (lowerCase(trimmed(assignment)).starts_with("camera."))
            TALUS_TRY(setValues(project, {&assignment, 1}));
    }
    return {};
}

}  // namespace talus
