#include "talus/terrain/map_source.hpp"

#include <array>
#include <filesystem>

#include "talus/core/parallel.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

constexpr auto kChannels = choices("luminance", "red", "green", "blue", "alpha");
constexpr auto kEncodings =
    choices("auto", "normalized", "metres", "feet", "terrain-rgb", "terrarium", "gsi", "red-green",
            "rgb24", "decimetres", "centimetres", "millimetres");
constexpr auto kVoidChoices = choices("auto", "fill", "sea");
constexpr auto kCellUnits = choices("auto", "metres", "feet", "degrees");
constexpr auto kRowOrders = choices("auto", "north-first", "south-first");
constexpr auto kByteOrders = choices("auto", "little", "big");

/// Finds a smooth surface that still rounds to the stored values, by blurring at ever finer scales
/// and pulling each sample back to within half a step. Wide terraces become slopes; cliffs stay.
Result<> removeTerraces(Grid<float>& surface, const SourceMap& map, const Progress& progress) {
    const auto slack = static_cast<float>(map.step / 2);
    constexpr std::array kDeviations{12.0, 6.0, 4.0, 3.0, 2.0, 1.5, 1.0};
    for (const double deviation : kDeviations) {
        TALUS_TRY(progress.check());
        blur(surface, deviation);
        parallelFor(surface.rows(), [&](int row) {
            const float* stored = &map.values(0, row);
            for (float& value : surface.row(row)) {
                value = std::min(std::max(value, *stored - slack), *stored + slack);
                ++stored;
            }
        });
    }
    return {};
}

Result<Grid<float>> smoothed(const SourceMap& map, double smoothing, glm::ivec2 samples,
                             const Progress& progress) {
    // When the map is reduced a lot, as for a preview, averaging has removed the terraces already.
    const double reduction = (map.values.columns() - 1.0) / (samples.x - 1);
    const bool reduceFirst = reduction >= 2 || smoothing == 0;
    Grid<float> surface = reduceFirst ? resample(map.values, samples) : map.values.copy();
    if (!reduceFirst && map.step > 0) TALUS_TRY(removeTerraces(surface, map, progress));
    blur(surface, reduceFirst ? smoothing / reduction : smoothing);
    if (samples != glm::ivec2(surface.columns(), surface.rows())) return resample(surface, samples);
    return surface;
}

Result<Grid<float>> inMetres(Grid<float> values, const SourceOptions& options, double height) {
    constexpr double kNarrowestRange = 1e-9;
    if (std::abs(options.high - options.low) < kNarrowestRange) {
        return failAbout("source.high", ErrorCode::BadSetting, "must differ from source.low ({})",
                         options.low);
    }
    // At true scale the gain is exactly 1 and the offset 0, so elevations pass through unchanged.
    const Exaggeration stretch = exaggerationOf(options, height);
    const double gain = stretch.factor * height / (options.high - options.low);
    const double offset = stretch(options.base) - gain * options.low;
    parallelFor(values.rows(), [&](int row) {
        for (float& value : values.row(row)) value = static_cast<float>(gain * value + offset);
    });
    return values;
}

void describeReading(const SettingScope& scope, ImportOptions& file) {
    scope.add("encoding", file.encoding, kEncodings,
              {.label = "Encoding", .help = "What the file's values mean."});
    scope.add("channel", file.channel, kChannels,
              {.label = "Channel", .help = "Which part of a colour picture holds the heights."});
    scope.add("layer", Text{&file.layer},
              {.label = "Layer",
               .help = "The OpenEXR channel, NetCDF variable, band or archive member that holds "
                       "the heights, by name."});
    scope.add(
        "nodata", Text{&file.nodata},
        {.label = "No data",
         .help =
             "Values that mean no data, between commas. `none` stops Talus from guessing any."});
    scope.add("voids", file.voids, kVoidChoices,
              {.label = "Voids",
               .help = "Whether samples without data are filled smoothly or put at sea level. "
                       "`auto` takes those off a low coast for sea."});
    scope.add("cells", file.cells, kCellUnits,
              {.label = "Cell unit",
               .help = "The unit of the coordinates in a file that names no coordinate system."});
    scope.add("streamed", file.streamed,
              {.label = "Stream from disk",
               .help = "Reads only the parts that are in use. A map of over 32,769 samples a side "
                       "always is."});
    scope.when(!file.extent.edges.empty())
        .add(
            "extent", Text{&file.extent.edges},
            {.label = "Extent",
             .help = "WEST,SOUTH,EAST,NORTH of a streamed mosaic, which keeps its land in place if "
                     "files come or go. Emptying it accepts the files that are there now."});
    scope.when(false).add("extent_files", file.extent.files,
                          {.label = "Files in the extent",
                           .help = "How many files it had, so that missing ones are noticed.",
                           .min = 0,
                           .max = 1e9});
    describeRules(scope, file.rules);
    scope.add("row_order", file.rowOrder, kRowOrders,
              {.label = "Row order",
               .help = "Which edge the file starts with. Unity's RAW files start in the south."});
    scope.add("raw_columns", file.rawColumns,
              {.label = "RAW columns",
               .help = "Width of a headerless file. 0 infers it.",
               .unit = "samples",
               .min = 0,
               .max = kMaxSide,
               .sliderMax = 8193});
    scope.add("raw_type", file.rawType, kRawTypeNames,
              {.label = "RAW type", .help = "Sample type of a headerless file."});
    scope.add("raw_byte_order", file.rawByteOrder, kByteOrders,
              {.label = "RAW byte order", .help = "Byte order of a headerless file."});
    scope.add("raw_channels", file.rawChannels,
              {.label = "RAW channels",
               .help = "Interleaved channels of a headerless file. 0 infers them.",
               .min = 0,
               .max = 4});
}

}  // namespace

void ImportOptions::forgetUnlessNamed(const std::string& before) {
    if (std::filesystem::path(path).filename() == std::filesystem::path(before).filename()) return;
    layer.clear();
    crop.clear();
    more.clear();
    extent = {};
    rules = kLatestImportRules;
}

void describe(const SettingScope& scope, SourceOptions& options) {
    ImportOptions& file = options.file;
    scope.add(
        "path", file.path,
        {.label = "File",
         .help =
             "The heightmap to start from, or a folder or archive of tiles. Empty uses noise."});
    for (std::size_t i = 0; i < file.more.size(); ++i) {
        scope["more"].when(false).add(
            std::to_string(i), file.more[i],
            {.label = "Joined file", .help = "A further tile of the same map."});
    }
    scope.add("crop", Text{&file.crop},
              {.label = "Crop",
               .help = "WEST,SOUTH,EAST,NORTH: the outer cell edges of the part to keep, in the "
                       "file's own coordinates, or after the word `degrees` or `samples` in those. "
                       "`square 1009` keeps that many samples a side. Empty keeps all."});
    scope.add("exaggeration", options.exaggeration,
              {.label = "Exaggeration",
               .help = "Stretches the heights. Coasts, forest and snow stay where they are.",
               .min = 0.01,
               .max = 1000,
               .sliderMin = 0.25,
               .sliderMax = 10,
               .logarithmic = true});
    scope.add("smoothing", options.smoothing,
              {.label = "Smoothing",
               .help = "Removes the terraces of 8-bit and whole-metre maps, then blurs by this "
                       "much. 0 keeps the stored values exactly.",
               .unit = "samples",
               .min = 0,
               .max = 64,
               .sliderMax = 8});
    scope.add("base", options.base,
              {.label = "Base height",
               .help = "The height of the heightmap's low value.",
               .unit = "m",
               .min = -1e6,
               .max = 1e6,
               .sliderMin = -1000,
               .sliderMax = 4000});
    scope.add("low", options.low,
              {.label = "Low value",
               .help = "The file's value that lands on the base height.",
               .min = -1e6,
               .max = 1e6,
               .sliderMin = 0,
               .sliderMax = 1});
    scope.add("high", options.high,
              {.label = "High value",
               .help = "The file's value that lands on the base height plus the world's height.",
               .min = -1e6,
               .max = 1e6,
               .sliderMin = 0,
               .sliderMax = 1});
    describeReading(scope, file);
}

void describeRules(const SettingScope& scope, int& rules) {
    scope.when(rules != kLatestImportRules)
        .add("rules", rules,
             {.label = "Reading rules",
              .help = "A project keeps the rules that it was made with, and so keeps its land. 2 "
                      "knows more about voids, units and headers, and 3 about poles, seas, "
                      "downloads and tiles.",
              .min = kFirstImportRules,
              .max = kLatestImportRules});
}

glm::ivec2 samplesFor(const SourceMap& map, const WorldOptions& world) {
    const glm::ivec2 cells = (map.windowed ? map.windowed->map->samples()
                                           : glm::ivec2(map.values.columns(), map.values.rows())) -
                             1;
    const double rows = std::round(cells.y * ((world.resolution - 1.0) / cells.x)) + 1;
    return {world.resolution, static_cast<int>(std::clamp<double>(
                                  rows, 2, map.windowed ? kMaxResolution : kMaxSide))};
}

Result<Grid<float>> mapHeights(const SourceMap& map, const SourceOptions& options, double height,
                               glm::ivec2 samples, const Progress& progress) {
    TALUS_ASSIGN(Grid<float> values, smoothed(map, options.smoothing, samples, progress));
    TALUS_TRY(progress.reach(1));
    return inMetres(std::move(values), options, height);
}

Result<Grid<float>> windowedHeights(const SourceMap& map, const SourceOptions& options,
                                    const WorldOptions& world, const SampleGrid& points,
                                    const Progress& progress) {
    TALUS_ASSIGN(
        Grid<float> values,
        map.windowed->valuesAt(points, world.size * glm::dvec2(1, map.depthOverWidth), progress));
    blur(values, windowedSmoothing(map, options, world, points.spacing.x));
    return inMetres(std::move(values), options, world.height);
}

double windowedSmoothing(const SourceMap& map, const SourceOptions& options,
                         const WorldOptions& world, double spacing) {
    return options.smoothing * world.size / (map.windowed->map->samples().x - 1) / spacing;
}

}  // namespace talus
