#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "talus/core/error.hpp"
#include "talus/io/geo/georeference.hpp"

/// What the names of files and of their parts say.
namespace talus {

/// The longitude and latitude of the south-west corner, from the likes of N44W072 anywhere in a
/// name.
std::optional<glm::ivec2> srtmCorner(const std::filesystem::path& path);

/// A tile of a web map. `at` counts from the north-west.
struct WebTile {
    int zoom = 0;
    glm::ivec2 at{};

    /// In Web Mercator, without the coordinate system.
    Georeference place(glm::ivec2 samples) const;
    /// Longitude and latitude of its middle, in degrees.
    glm::dvec2 middle() const;
};

/// From a path that ends in zoom/x/y or zoom-x-y.
std::optional<WebTile> webTileOf(const std::filesystem::path& path);

struct SetTile {
    std::string set;  ///< The name without its numbers.
    glm::ivec2 at{};
    bool usuallyFromSouth = false;  ///< As in texture space.
    bool bareNumbers = false;       ///< Either may be the column.
};

/// From a name such as NAME_x0_y1.png.
std::optional<SetTile> setTileOf(const std::filesystem::path& path);

/// The same, or from NAME_0_1, NAME_row1_col0, NAME_u1_v2 or the UDIM name NAME.1011.
std::optional<SetTile> numberedTileOf(const std::filesystem::path& path);

/// The runs of letters and digits in a name, in lower case. A capital after a small letter starts
/// one too.
std::vector<std::string> wordsOf(std::string_view name);

/// How surely a channel, column or variable of this name holds heights: 2, 1 or 0.
int heightLikelihood(std::string_view name);

/// Metres in a unit of length such as "ft" or "US survey foot".
std::optional<double> metresIn(std::string_view unit);

/// The position of the name `wanted`, or without one of the likeliest to hold heights; -1 if none
/// is likely.
Result<int> chooseLayer(std::span<const std::string> names, std::string_view wanted);

}  // namespace talus
