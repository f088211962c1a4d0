#pragma once

#include <filesystem>
#include <optional>

#include "talus/io/projects/output_files.hpp"
#include "talus/io/projects/project_files.hpp"

namespace talus {

enum class MapKind : std::uint8_t {
    Height,
    Normals,
    NormalsDirectX,
    Slope,
    Occlusion,
    Hillshade,
    Weights,
    Color,
    Flow,
    Wear,
    Sediment,
    Biomes,
    Placements,
    WaterDepth,
    FlowDirection,
    Water,
    Roads,
    Lines,
    Holes,
    Walkable
};
inline constexpr auto kMapNames =
    choices("height", "normals", "normals-directx", "slope", "occlusion", "hillshade", "weights",
            "color", "flow", "wear", "sediment", "biomes", "placements", "water-depth",
            "flow-direction", "water", "roads", "lines", "holes", "walkable");

/// Which part of Terrain::erosionAt a map shows, if any.
constexpr std::optional<int> erosionPartOf(MapKind map) {
    if (map == MapKind::Flow) return 0;
    if (map == MapKind::Wear) return 1;
    if (map == MapKind::Sediment) return 2;
    return std::nullopt;
}

/// A model for a 3D printer. Lengths are millimetres.
struct PrintOptions {
    double size = 150;  ///< Along the longer side.
    double exaggeration = 1;
    double base = 3;                  ///< Under the lowest point.
    std::optional<glm::dvec2> bed{};  ///< It is cut into pieces that fit this.
    /// The height in metres that lies on the base, in place of the lowest point.
    std::optional<double> baseLevel{};
    double trails = 0;  ///< How far they stand out.
};

struct ExportOptions {
    std::filesystem::path path{};  ///< Its extension picks the format.
    ExportTarget target = ExportTarget::Any;
    MapKind map = MapKind::Height;
    std::optional<double> maxError{};   ///< Metres. Makes a mesh adaptive.
    std::optional<double> solidBase{};  ///< Metres of solid under the lowest point of an STL.
    std::optional<glm::ivec2> tiles{};  ///< Columns and rows of tiles.
    std::optional<glm::ivec2> onlyTile{};
    std::optional<glm::dvec2> range{};  ///< The metres of the lowest and highest code.
    OutputRules rules{};
    std::string
        node{};  ///< `ID` or `ID.PORT`: that output's own values take the place of the land.
    std::optional<PrintOptions> print{};
    std::optional<int> bits{};  ///< Of a TIFF's samples: 16, or the 32 of floats.
};

/// The subjects of errors in ExportOptions. An interface can put its own names in their place.
namespace export_option {
constexpr std::string_view kMaxError = "Largest error";
constexpr std::string_view kSolidBase = "Solid base";
constexpr std::string_view kTiles = "Tiles";
constexpr std::string_view kOnlyTile = "Tile";
constexpr std::string_view kNode = "Node";
constexpr std::string_view kRange = "Height range";
constexpr std::string_view kPrintSize = "Print size";
constexpr std::string_view kExaggeration = "Exaggeration";
constexpr std::string_view kBed = "Bed";
constexpr std::string_view kBaseLevel = "Base level";
constexpr std::string_view kTrails = "Raised trails";
constexpr std::string_view kBits = "Bits";
}  // namespace export_option

struct ExportReport {
    std::vector<std::filesystem::path> files;
    std::string summary{};  ///< What was written, and the numbers to type into the target.
    Terrain land{};         ///< Empty if it was never built whole.
    OutputChanges changes{};
};

/// With `suffix` before its extension.
std::filesystem::path withSuffix(const std::filesystem::path& path, std::string_view suffix);

/// The samples a side that the target accepts, ascending; none if it takes any.
std::vector<int> sidesFor(ExportTarget target);

/// The extensions that suit the options' target and map, the preferred one first.
std::vector<std::string_view> suitableExtensions(const ExportOptions& options);

Needs needsOf(const ExportOptions& options);

/// Every file that `exportTerrain` would write.
Result<std::vector<std::filesystem::path>> exportedFiles(const Project& project,
                                                         const ProjectFiles& files,
                                                         const ExportOptions& options);

/// What the user should know before a slow export begins, in sentences.
std::vector<std::string> exportForecast(const Project& project, const ProjectFiles& files,
                                        const ExportOptions& options);

/// Builds the project's terrain and writes it. Every file appears at the end, or none does.
Result<ExportReport> exportTerrain(const Project& project, const ProjectFiles& files,
                                   const ExportOptions& options, const Progress& progress = {});

}  // namespace talus
