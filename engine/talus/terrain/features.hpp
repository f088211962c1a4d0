#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "talus/terrain/course.hpp"

namespace talus {

/// The level of the water where there is none.
constexpr float kDry = -1e7F;

struct Lake {
    glm::dvec2 deepest{};  ///< World x and z.
    float level = 0;
    float depth = 0;
    double squareMetres = 0;
    std::string name{};
};

/// A place where two things that were asked for cannot both hold.
struct Conflict {
    glm::dvec2 at{};  ///< World x and z.
    std::string text{};

    /// With its place.
    std::string sentence() const;
    bool operator==(const Conflict&) const = default;
};

struct River : Course {
    std::string name{};
};

/// Rivers and lakes. A point is under water if the level there is above the ground.
struct Water {
    static constexpr glm::u8vec4 kNoMarks{255, 128, 128, 0};

    /// At each wet sample and its neighbours, so that it can be interpolated; kDry elsewhere.
    Grid<float> level;
    /// The distance to the water, up to kShoreCells; the current along x and z, around 128 and up
    /// to kFastestFlow; and how white it is.
    Grid<glm::u8vec4> marks;
    std::vector<River> rivers{};
    std::vector<Lake> lakes{};

    /// A copy of `earlier`, or else no water.
    static Water after(const Water* earlier, glm::ivec2 samples);

    /// False in a lake, and on dry land.
    bool flowsAt(std::size_t sample) const {
        return marks[sample].y != kNoMarks.y || marks[sample].z != kNoMarks.z;
    }

    /// At most kShoreCells.
    float cellsToShore(glm::ivec2 sample) const;

    /// Metres a second along x and z, at a fractional column and row.
    glm::vec2 currentAt(glm::dvec2 sample) const;
};

enum class Paving : std::uint8_t { Natural, Dirt, Gravel, Asphalt };
inline constexpr std::array<std::string_view, 4> kPavingNames{"natural", "dirt", "gravel",
                                                              "asphalt"};

/// A trail lies on the ground as it is, and a bridge and a tunnel leave the ground alone.
enum class RoadKind : std::uint8_t { Road, Trail, Bridge, Tunnel, Site };
inline constexpr std::array<std::string_view, 5> kRoadKindNames{"road", "trail", "bridge", "tunnel",
                                                                "site"};

struct Road {
    Course course;  ///< Of a site, its outline, which ends where it starts.
    Paving paving = Paving::Gravel;
    RoadKind kind = RoadKind::Road;
    std::string name{};

    bool isSpan() const { return kind == RoadKind::Bridge || kind == RoadKind::Tunnel; }
};

/// Roads and level sites.
struct Roads {
    static constexpr glm::u8vec4 kNoMarks{255, 255, 0, 0};

    /// Of the nearest: the distance to its edge; the signed distance to its centre line; its half
    /// width; and its paving. The signed distance interpolates exactly, so a road may be narrower
    /// than a cell. `roadEdgeAt` in the shaders reads them.
    Grid<glm::u8vec4> marks;
    std::vector<Road> all{};

    /// A copy of `earlier`, or else no roads.
    static Roads after(const Roads* earlier, glm::ivec2 samples);

    /// From 0 to 1, how much of a sample's cell lies on one.
    float coverAt(std::size_t sample) const;

    /// The height of a bridge's deck over a point given as world x and z, if there is one.
    std::optional<double> deckAt(glm::dvec2 world) const;

    /// Notes a road near a sample, unless another is nearer. Distances are in cells.
    void mark(std::size_t sample, float beyondEdge, float rightOfCentre, float halfWidth,
              Paving paving);
    /// The same, but a made surface runs on through a site or anything else that is natural.
    void markOver(std::size_t sample, float beyondEdge, float rightOfCentre, float halfWidth,
                  Paving paving);
};

/// What lies on the land. Either may be null.
struct VectorFeatures {
    std::shared_ptr<const Water> water{};
    std::shared_ptr<const Roads> roads{};

    bool operator==(const VectorFeatures&) const = default;
};

}  // namespace talus
