#pragma once

#include "talus/core/shared_counts.hpp"
#include "talus/terrain/paths/route.hpp"

namespace talus {

/// How roads are fitted to the land. The last three are for those that are built as a network.
struct GradingOptions {
    double shoulder = 1.5;      ///< Metres on each side.
    double maxGrade = 10;       ///< Per cent.
    double bankSlope = 42;      ///< Degrees.
    double maxEarthworks = 15;  ///< Metres of cut or fill.
    bool bridges = true;
    bool tunnels = false;

    bool operator==(const GradingOptions&) const = default;
};

struct RoadOptions {
    bool route = false;  ///< It finds its own way between its points.
    double width = 7;    ///< Metres.
    GradingOptions grading{};
    Paving paving = Paving::Gravel;
    std::string name{};

    bool operator==(const RoadOptions&) const = default;
};

/// Marks reach this many cells beyond the edge of a road.
const float kMarkedCells = glsl::kRoadCells - glsl::kNarrowRoadCells;

/// The half width that is levelled. Every sample of a cell that the road touches must be, or the
/// road would tilt with that cell.
float benchOf(double width, double shoulder, float cell);

/// The most that each segment may rise or fall. In a hairpin the two legs share their ground, so it
/// is nearly level there.
std::vector<float> allowedRises(const Course& course, double grade, double bench);

/// Lowers `levels` to the highest profile that keeps within `slack` times the rises; with a `sign`
/// of -1, raises them to the lowest.
void limitRises(std::span<float> levels, std::span<const float> rises, float sign, float slack);

/// `points`, or the route between them. Without points, a route crosses the map.
Polyline lineOfRoad(const Country& country, const Polyline& points, const RoadOptions& options);

/// Stations along a line, without their heights.
Course centreLineOf(const Polyline& line, const Heightfield& land, double width, double shoulder);

enum class Earth : std::uint8_t { Fill, Cut };

/// Makes the embankments or the cuttings of a course, at a slope of `degrees` beyond its bench.
/// It leaves the samples where `kept` is finite.
void shapeBanks(const Country& country, const Course& course, float bench, double degrees,
                Earth move, Grid<float>& heights, const Grid<float>* kept = nullptr);

/// The centre line through `points`, with heights that keep within the grade and as close to the
/// ground as that allows. This and `buildRoad` are for a road that takes no account of others.
Course planRoad(const Country& country, const Polyline& points, const RoadOptions& options);

/// Cuts and fills `heights`, a copy of the country's, and notes the road. It crosses water on a
/// causeway.
void buildRoad(const Country& country, Course course, const RoadOptions& options,
               Grid<float>& heights, Roads& roads);

struct SiteOptions {
    double raise = 0;       ///< Metres above `level`.
    double level = 0;       ///< 0 for that at which cut and fill balance.
    double bankSlope = 30;  ///< Degrees.
    Paving paving = Paving::Natural;
    std::string name{};

    bool operator==(const SiteOptions&) const = default;
};

/// Levels the ground within an outline of three or more points.
void buildSite(Heightfield& land, const Polyline& outline, const SiteOptions& options,
               Roads& roads);

}  // namespace talus
