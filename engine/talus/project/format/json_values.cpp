#include "talus/project/format/json_values.hpp"

#include <set>

#include "talus/core/text.hpp"
#include "talus/platform/portable_path.hpp"
#include "talus/project/format/edit_codec.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus {
namespace {

constexpr int kMaxNesting = 16;
constexpr int kMaxValues = 60000;
constexpr int kMaxKeysInObject = 2000;  // each new key is compared with all before it

Result<OrderedJson> parseJson(std::string_view text) {
    struct TooLarge {};
    int values = 0;
    std::array<int, kMaxNesting + 2> keys{};  // of the object that is open at each depth
    const auto limit = [&](int depth, OrderedJson::parse_event_t event, const OrderedJson&) {
        if (event != OrderedJson::parse_event_t::key) ++values;
        if (depth > kMaxNesting || values > kMaxValues) throw TooLarge{};
        if (event == OrderedJson::parse_event_t::object_start) keys[depth + 1] = 0;
        if (event == OrderedJson::parse_event_t::key && ++keys[depth] > kMaxKeysInObject)
            throw TooLarge{};
        return true;
    };
    try {
        return OrderedJson::parse(text, limit, true, /*ignore_comments=*/true);
    } catch (const TooLarge&) {
        return fail("a project holds at most {} values, {} in one object, nested at most {} deep",
                    kMaxValues, kMaxKeysInObject, kMaxNesting);
    } catch (const OrderedJson::parse_error& error) {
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
    } catch (const OrderedJson::exception&) {
        return fail("damaged JSON: a number is too large");
    }
}

Result<> checkHeader(const OrderedJson& root, std::string_view wanted, std::string_view what) {
    const OrderedJson* format = nullptr;
    const OrderedJson* version = nullptr;
    for (auto entry = root.begin(); root.is_object() && entry != root.end(); ++entry) {
        if (lowerCase(entry.key()) == "format") format = &*entry;
        if (lowerCase(entry.key()) == "version") version = &*entry;
    }
    if (format == nullptr || !format->is_string() ||
        lowerCase(format->get<std::string>()) != wanted) {
        return fail(R"(not {}: it has no "format": "{}")", what, wanted);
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

}  // namespace

Result<OrderedJson> parseVersioned(std::string_view text, std::string_view format,
                                   std::string_view what) {
    TALUS_ASSIGN(OrderedJson root, parseJson(text));
    TALUS_TRY(checkHeader(root, format, what));
    return root;
}

Result<std::string> dumpJson(const OrderedJson& root) {
    try {
        return root.dump(2) + "\n";
    } catch (const OrderedJson::type_error&) {
        return fail("a file or bookmark in it has a name that is not UTF-8; rename that");
    }
}

OrderedJson jsonValue(const Setting& setting, const std::filesystem::path& folder) {
    const Overloaded convert{
        [](const auto* field) { return OrderedJson(*field); },
        [&](const Color*) { return OrderedJson(valueText(setting)); },
        [](Text field) { return OrderedJson(*field.text); },
        [](PointList field) { return OrderedJson(*field.text); },
        [&](Choice) { return OrderedJson(valueText(setting)); },
        [&](FilePath field) {
            if (field.path->empty()) return OrderedJson("");
            return OrderedJson(portablePath(folder, *field.path));
        },
    };
    return std::visit(convert, setting.field);
}

bool isUnusedRules(const Setting& setting, const Settings& settings) {
    constexpr std::string_view kName = "rules";
    const auto* rules = std::get_if<int*>(&setting.field);
    if (rules == nullptr || !setting.key.ends_with(kName) || **rules != kLatestImportRules)
        return false;
    const std::string path = setting.key.substr(0, setting.key.size() - kName.size()) + "path";
    return valueText(**findSetting(settings, path)).empty();
}

void resolvePaths(const Settings& settings, const std::filesystem::path& folder) {
    std::set<const std::string*> done;  // a group gives a path a second name
    for (const Setting& setting : settings) {
        const auto* file = std::get_if<FilePath>(&setting.field);
        if (file != nullptr && !file->path->empty() && done.insert(file->path).second)
            *file->path = fileNamed(folder, *file->path).string();
    }
}

Result<HandEdits> readEdits(const OrderedJson& list, int& tilesLeft) {
    if (!list.is_array() || list.size() > kMaxEditSheets)
        return fail("must be a list of at most {} sheets", kMaxEditSheets);
    std::vector<EditSheet> sheets;
    try {
        for (const OrderedJson& entry : list) {
            const auto pair = [&](const char* key) {
                return glm::dvec2(entry.at(key).at(0).get<double>(),
                                  entry.at(key).at(1).get<double>());
            };
            EditSheet& sheet = sheets.emplace_back(EditSheet{pair("origin"), pair("spacing")});
            TALUS_TRY(checkLattice(sheet));
            TALUS_TRY(
                decodeTiles(entry.at("tiles").get_ref<const std::string&>(), sheet, tilesLeft));
        }
    } catch (const OrderedJson::exception&) {
        return fail("each sheet needs an origin, a spacing and tiles");
    }
    return HandEdits(std::move(sheets));
}

OrderedJson editsJson(const HandEdits& edits) {
    OrderedJson list = OrderedJson::array();
    for (const EditSheet& sheet : edits.sheets()) {
        list.push_back({{"origin", {sheet.origin.x, sheet.origin.y}},
                        {"spacing", {sheet.spacing.x, sheet.spacing.y}},
                        {"tiles", encodeTiles(sheet)}});
    }
    return list;
}

}  // namespace talus
