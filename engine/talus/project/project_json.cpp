#include "talus/project/project_json.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

#include "talus/core/text.hpp"
#include "talus/platform/portable_path.hpp"
#include "talus/project/edit_codec.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int kMaxNesting = 8;
constexpr int kMaxValues = 10000;

Result<Json> parseJson(std::string_view text) {
    struct TooLarge {};
    int values = 0;
    const auto limit = [&](int depth, Json::parse_event_t event, const Json&) {
        if (event != Json::parse_event_t::key) ++values;
        if (depth > kMaxNesting || values > kMaxValues) throw TooLarge{};
        return true;
    };
    try {
        return Json::parse(text, limit, true, /*ignore_comments=*/true);
    } catch (const TooLarge&) {
        return fail("a project holds at most {} values, nested at most {} deep", kMaxValues,
                    kMaxNesting);
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        const auto line = std::count(before.begin(), before.end(), '\n') + 1;
        const std::string_view digitless =
            before.substr(0, before.find_last_not_of("0123456789") + 1);
        if (digitless.ends_with(',') && error.byte <= text.size() &&
            std::isdigit(static_cast<unsigned char>(text[error.byte - 1])) != 0) {
            return fail("line {}: JSON needs a decimal point, not a decimal comma", line);
        }
        const std::string_view what = error.what();
        return fail("line {}: damaged JSON: {}", line, what.substr(what.find(": ") + 2, 160));
    } catch (const Json::exception&) {
        return fail("damaged JSON: a number is too large");
    }
}

Result<> checkHeader(const Json& root) {
    const Json* format = nullptr;
    const Json* version = nullptr;
    for (auto entry = root.begin(); root.is_object() && entry != root.end(); ++entry) {
        if (lowerCase(entry.key()) == "format") format = &*entry;
        if (lowerCase(entry.key()) == "version") version = &*entry;
    }
    if (format == nullptr || !format->is_string() ||
        lowerCase(format->get<std::string>()) != "talus") {
        return fail(R"(not a Talus project: it has no "format": "talus")");
    }
    if (version == nullptr || !version->is_number() || *version < 1) {
        return fail(R"("version" must be a number from 1 up)");
    }
    if (*version > kProjectVersion) {
        return fail(
            "saved by a newer Talus: its format version is {}, and this build reads up to {}",
            version->dump(), kProjectVersion);
    }
    return {};
}

Result<HandEdits> readEdits(const Json& list) {
    int tilesLeft = kMaxEditTiles;
    if (!list.is_array() || list.size() > kMaxEditSheets)
        return fail("must be a list of at most {} sheets", kMaxEditSheets);
    std::vector<EditSheet> sheets;
    try {
        for (const Json& entry : list) {
            const auto pair = [&](const char* key) {
                return glm::dvec2(entry.at(key).at(0).get<double>(),
                                  entry.at(key).at(1).get<double>());
            };
            EditSheet& sheet = sheets.emplace_back(EditSheet{pair("origin"), pair("spacing")});
            TALUS_TRY(checkLattice(sheet));
            TALUS_TRY(
                decodeTiles(entry.at("tiles").get_ref<const std::string&>(), sheet, tilesLeft));
        }
    } catch (const Json::exception&) {
        return fail("each sheet needs an origin, a spacing and tiles");
    }
    return HandEdits(std::move(sheets));
}

/// Nested objects and arrays spell the dotted keys: {"layers": [{"kind": ...}]} is layers.0.kind.
Result<> readValues(const Json& node, const std::string& key, ValueSetter& setter, HandEdits& edits,
                    std::set<std::string>& keys) {
    if (key == "format" || key == "version") return {};
    if (key == "edits") {
        TALUS_ASSIGN(edits, concerning(key, readEdits(node)));
        return {};
    }
    // An empty object is a layer that keeps all its defaults.
    if (node.is_object() && node.empty() && key.starts_with("layers.") &&
        split(key, '.').size() == 2)
        return setter.set(key + ".enabled", "true");
    if (!node.is_structured()) {
        keys.insert(key);
        return setter.set(key, node.is_string() ? node.get<std::string>() : node.dump());
    }
    for (const auto& entry : node.items()) {
        const std::string name = lowerCase(entry.key());
        TALUS_TRY(readValues(entry.value(), key.empty() ? name : fmt::format("{}.{}", key, name),
                             setter, edits, keys));
    }
    return {};
}

/// A file that is named without rules was saved by release 1.
void assumeFirstRules(Project& project, const std::set<std::string>& keys) {
    const auto assume = [&](ImportOptions& file, const std::string& key) {
        if (!file.path.empty() && !keys.contains(key)) file.rules = kFirstImportRules;
    };
    assume(project.terrain.source.file, "source.rules");
    for (std::size_t i = 0; i < project.terrain.layers.size(); ++i)
        assume(project.terrain.layers[i].image, fmt::format("layers.{}.rules", i));
}

/// Release 1 refuses keys that it does not know, so these are written only when they are used.
bool isUnused(const Setting& setting, const Settings& settings) {
    constexpr auto kLaterKeys =
        choices("source.exaggeration", "source.voids", "source.cells", "source.raw_channels",
                "imagery.path", "imagery.opacity", "render.block", "water.depth", "trees.shelter");
    if (std::holds_alternative<Text>(setting.field)) return valueText(setting).empty();
    if (setting.key.ends_with(".rules"))
        return *std::get<int*>(setting.field) == kLatestImportRules &&
               valueText(
                   **findSetting(settings, setting.key.substr(0, setting.key.rfind('.')) + ".path"))
                   .empty();
    if (std::ranges::count(kLaterKeys, setting.key) == 0) return false;
    Project defaults;
    return valueText(setting) == valueText(**findSetting(settingsOf(defaults), setting.key));
}

Json jsonValue(const Setting& setting, const fs::path& folder) {
    const Overloaded convert{
        [](const auto* field) { return Json(*field); },
        [&](const Color*) { return Json(valueText(setting)); },
        [](Text field) { return Json(*field.text); },
        [](PointList field) { return Json(*field.text); },
        [&](Choice) { return Json(valueText(setting)); },
        [&](FilePath field) {
            if (field.path->empty()) return Json("");
            return Json(portablePath(folder, *field.path));
        },
    };
    return std::visit(convert, setting.field);
}

}  // namespace

Result<Project> parseProject(std::string_view json, const fs::path& folder) {
    TALUS_ASSIGN(const Json root, parseJson(json));
    TALUS_TRY(checkHeader(root));
    Project project;
    ValueSetter setter(project);
    std::set<std::string> keys;
    TALUS_TRY(readValues(root, "", setter, project.terrain.edits, keys));
    assumeFirstRules(project, keys);
    for (const Setting& setting : settingsOf(project)) {
        const auto* file = std::get_if<FilePath>(&setting.field);
        if (file != nullptr && !file->path->empty()) {
            *file->path = fileNamed(folder, *file->path).string();
        }
    }
    return project;
}

Result<std::string> formatProject(Project project, const fs::path& folder) {
    const Settings settings = settingsOf(project);
    TALUS_TRY(validate(settings));
    TALUS_TRY(concerning("edits", checkLimits(project.terrain.edits)));
    if (project.terrain.layers.size() > kMaxLayers || project.bookmarks.size() > kMaxBookmarks)
        return fail(ErrorCode::TooLarge, "a project has at most {} layers and {} bookmarks",
                    kMaxLayers, kMaxBookmarks);
    Json root{{"format", "talus"}, {"version", kProjectVersion}};
    for (const Setting& setting : settings) {
        if (isUnused(setting, settings)) continue;
        std::string pointer = "/" + setting.key;
        std::replace(pointer.begin(), pointer.end(), '.', '/');
        root[Json::json_pointer(pointer)] = jsonValue(setting, folder);
    }
    for (const EditSheet& sheet : project.terrain.edits.sheets()) {
        root["edits"].push_back({{"origin", {sheet.origin.x, sheet.origin.y}},
                                 {"spacing", {sheet.spacing.x, sheet.spacing.y}},
                                 {"tiles", encodeTiles(sheet)}});
    }
    try {
        return root.dump(2) + "\n";
    } catch (const Json::type_error&) {
        return fail("a file or bookmark in it has a name that is not UTF-8; rename that");
    }
}

}  // namespace talus
