// The commands that only print.

#include "bench/benchmarks.hpp"
#include "cli/commands.hpp"
#include "cli/json_output.hpp"
#include "cli/terminal_job.hpp"
#include "talus/io/geo/coordinates.hpp"
#include "talus/io/import/files/map_set.hpp"
#include "talus/io/import/mosaic/crop.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/terrain/field/measures.hpp"

namespace talus::cli {
namespace {

void printFacts(const Json& facts) {
    std::size_t longest = 9;
    for (const auto& entry : facts.items()) longest = std::max(longest, entry.key().size());
    for (const auto& [name, value] : facts.items()) {
        for (const Json& line : value.is_array() ? value : Json::array({value})) {
            fmt::print("{:<{}} {}\n", name, longest,
                       line.is_string()         ? line.get<std::string>()
                       : line.is_number_float() ? fmt::format("{:.7g}", line.get<double>())
                                                : line.dump());
        }
    }
}

Result<Json> heightmapFacts(const ProjectRequest& request) {
    TALUS_ASSIGN(const OpenedProject opened, readProject(request));
    const ImportOptions& file = opened.project.terrain.source.file;
    TALUS_ASSIGN(const ImportedMap imported, importHeightmap(file));
    const HeightmapInfo& info = imported.info;
    Json facts{{"format", info.format},
               {"columns", info.samples.x},
               {"rows", info.samples.y},
               {"unit", info.metres ? "m" : "normalized"},
               {"min", info.min},
               {"max", info.max},
               {"mean", info.mean},
               {"voids", info.voids},
               {"width_m", imported.world.size},
               {"depth_m", imported.world.size * imported.map->depthOverWidth},
               {"files", info.files},
               {"extent", extentText(imported.window, imported.uncropped)}};
    if (imported.georeference && !nameOfSystem(imported.georeference->wkt).empty())
        facts["system"] = nameOfSystem(imported.georeference->wkt);
    if (const auto middle = imported.degreesAt({0.5, 0.5}))
        facts.update({{"longitude", middle->x}, {"latitude", middle->y}});
    facts["notes"] = notesOn(imported);
    for (const std::string& hole : imported.info.holes) facts["notes"].push_back(hole);
    return facts;
}

Result<Json> projectFacts(const ProjectRequest& request) {
    ProjectLoader loader;
    TALUS_ASSIGN(const OpenedProject opened, loader.open(request));
    const TerrainOptions& options = opened.project.terrain;
    TALUS_ASSIGN(const ProjectFiles files, loader.load(opened.project, {}, Needs::Source));
    const glm::ivec2 samples = samplesFor(options, files.terrain);
    const glm::dvec2 size = sizeFor(options, files.terrain);
    return Json{
        {"format", "Talus project"}, {"source", files.source ? options.source.file.path : "noise"},
        {"columns", samples.x},      {"rows", samples.y},
        {"width_m", size.x},         {"depth_m", size.y}};
}

Result<Json> terrainFacts(const ProjectRequest& request) {
    const TerminalJob job("Building");
    ProjectLoader loader;
    TALUS_ASSIGN(const OpenedProject opened, loader.open(request, job.progress().part(0, 0.3)));
    TALUS_ASSIGN(const ProjectFiles files,
                 loader.load(opened.project, job.progress().part(0, 0.3), Needs::Land));
    TALUS_ASSIGN(const Terrain terrain,
                 buildTerrain(opened.project.terrain, files.terrain, job.progress().part(0.3, 1)));
    const Measures found = measure(*terrain.heights);
    const auto rounded = [](double value) { return std::round(100 * value) / 100; };
    Json facts{{"cell_m", rounded(terrain.heights->meanCell())},
               {"relief_m", rounded(found.relief)},
               {"median_slope_deg", rounded(found.medianSlope)},
               {"above_45_percent", rounded(100 * found.above45)},
               {"below_5_percent", rounded(100 * found.below5)},
               {"ridges_percent", rounded(100 * found.ridges)},
               {"valleys_percent", rounded(100 * found.valleys)},
               {"hypsometric_integral", rounded(found.hypsometricIntegral)}};
    if (const Water* water = terrain.features.water.get()) {
        double metres = 0;
        for (const Course& river : water->rivers) metres += lengthOf(river);
        double squareMetres = 0;
        for (const Lake& lake : water->lakes) squareMetres += lake.squareMetres;
        facts.update({{"rivers", water->rivers.size()},
                      {"rivers_km", rounded(metres / 1e3)},
                      {"lakes", water->lakes.size()},
                      {"lakes_km2", rounded(squareMetres / 1e6)}});
    }
    return facts;
}

}  // namespace

Result<> info(const ProjectRequest& request, bool json, bool ofTerrain) {
    TALUS_ASSIGN(Json facts, request.file.empty() || isProjectFile(request.file)
                                 ? projectFacts(request)
                                 : heightmapFacts(request));
    if (ofTerrain) {
        TALUS_ASSIGN(const Json measured, terrainFacts(request));
        facts.update(measured);
    }
    json ? printJson(facts) : printFacts(facts);
    return {};
}

Result<> listSettings(const ProjectRequest& request, bool json) {
    TALUS_ASSIGN(OpenedProject opened, ProjectLoader().open(request));
    // A project without layers or water is lent them, wired to nothing, to list their keys.
    Nodes& graph = opened.project.terrain.graph;
    if (layerNodes(graph).empty()) graph.push_back(Node::of("", "layer"));
    if (firstNode<WaterNode>(graph) == nullptr) {
        Nodes other = blankGraph();
        graph.emplace_back(needWater(other)).id.clear();
    }
    // A preset's values are its defaults, and a file's defaults are those of what it leaves out.
    Project blank;
    const Settings defaults = request.file.empty() ? Settings() : settingsOf(blank);
    Json entries = Json::array();
    for (const Setting& setting : settingsOf(opened.project)) {
        if (setting.key.find(".canvas_") != std::string::npos || setting.key.starts_with("nodes.."))
            continue;
        Json& entry = entries.emplace_back(describeInJson(setting));
        entry["value"] = Json(entry["default"]);
        if (const auto usual = std::ranges::find(defaults, setting.key, &Setting::key);
            usual != defaults.end())
            entry["default"] = describeInJson(*usual)["default"];
        if (json) continue;
        const std::string_view unit = setting.info.unit;
        fmt::print("{} = {}{}{}  ({})\n    {}\n", setting.key, valueText(setting),
                   unit.empty() ? "" : " ", unit, rangeText(setting), setting.info.help);
    }
    if (json) printJson(entries);
    return {};
}

Result<> listPresets(const ProjectRequest& request, bool graphs) {
    TALUS_TRY(readProject(request));  // a mistaken --set is an error here too
    for (const std::string_view name : graphs ? exampleGraphNames() : presetNames())
        fmt::print("{}\n", name);
    return {};
}

Result<> bench(const ProjectRequest& request, std::string_view name, bool quick, bool json) {
    const auto announce = [](const bench::Row& row) {
        fmt::print(stderr, "  {} done\n", row.name);
    };
    TALUS_ASSIGN(const bench::Report report, bench::run(name, {request, quick, {}, announce}));
    if (!json) {
        fmt::print("{}", bench::asTable(report));
        return {};
    }
    Json rows = Json::array();
    for (const bench::Row& row : report.rows) {
        Json& entry = rows.emplace_back(Json{{"name", row.name}, {"ms", row.milliseconds}});
        for (const auto& [key, value] : row.figures) {
            entry[key] =
                value == std::floor(value) ? Json(static_cast<std::int64_t>(value)) : Json(value);
        }
    }
    printJson({{"renderer", report.renderer}, {"method", report.method}, {"rows", rows}});
    return {};
}

}  // namespace talus::cli
