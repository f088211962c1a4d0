#pragma once

#include <glm/vec3.hpp>

#include "talus/io/import/raster/raster.hpp"

namespace talus {

/// Where x, y and z stand in the lines of a table, and what its headings say about them.
struct XyzLayout {
    bool commas = false;  ///< Commas separate fields; otherwise they are decimal commas.
    glm::ivec3 fields{0, 1, 2};
    std::int64_t firstLine = 0;
    char separator = 0;  ///< For `splitCells`; 0 if the lines are split by `splitFields`.
    std::size_t headings = 0;
    glm::bvec3 grouped{false};  ///< A point or comma in that column parts thousands.
    bool degrees = false;
    bool depths = false;
    std::optional<double> metresPerMapUnit{};
    std::optional<double> metresPerUnit{};
    std::vector<std::string> notes{};

    void split(std::string_view line, std::vector<std::string_view>& cells) const;
};

/// Nothing if `text` does not begin as such a table.
std::optional<XyzLayout> findXyzLayout(std::string_view text, const ImportOptions& options);

/// Whether one of the first lines names the columns of x and y.
bool hasXyzHeading(std::string_view text);

/// Looks through the whole text for numbers such as 1.982 that mean 1982.
void findThousands(std::string_view text, XyzLayout& layout);

}  // namespace talus
