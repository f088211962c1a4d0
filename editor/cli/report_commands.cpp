// The commands that only print.

#include "bench/benchmarks.hpp"
#include "cli/commands.hpp"
#include "cli/json_output.hpp"
#include "talus/io/coordinates.hpp"
#include "talus/io/import/crop.hpp"
#include "talus/io/import/map_set.hpp"
#include "talus/io/project_file.hpp"
#include "talus/project/presets.hpp"

namespace talus::cli {
namespace {

void printFacts(const Json& facts) {
    for (const auto& [name, value] : facts.items()) {
        for (const Json& line : value.is_array() ? value : Json::array({value})) {
            fmt::print("{:<9} {}\n", name,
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

}  // namespace

std::vector<std::string> notesOn(const ImportedMap& imported) {
    std::vector<std::string> notes = imported.info.notes;
    if (const std::vector<std::string> others = otherTilesOf(imported.source.file);
        !others.empty()) {
        notes.push_back(fmt::format(
            "It is one of {} tiles, with {}{}. Name them all, or their folder, to join them.",
            others.size() + 1, std::filesystem::path(others[0]).filename().string(),
            others.size() > 1 ? " and others" : ""));
    }
    return notes;
}

Result<> info(const ProjectRequest& request, bool json) {
    TALUS_ASSIGN(const Json facts,
                 isProjectFile(request.file) ? projectFacts(request) : heightmapFacts(request));
    json ? printJson(facts) : printFacts(facts);
    return {};
}

Result<> listSettings(const ProjectRequest& request, bool json) {
    TALUS_ASSIGN(OpenedProject opened, ProjectLoader().open(request));
    // A project without layers is lent one, wired to nothing, to list their keys.
    Nodes& graph = opened.project.terrain.graph;
    if (layerNodes(graph).empty()) graph.push_back(Node::of("", "layer"));
    Json entries = Json::array();
    for (const Setting& setting : settingsOf(opened.project)) {
        if (setting.key.find(".canvas_") != std::string::npos || setting.key.starts_with("nodes.."))
            continue;
        entries.push_back(describeInJson(setting));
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
