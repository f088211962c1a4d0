#include "talus/io/records/sidecar.hpp"

#include <nlohmann/json.hpp>

#include "talus/core/text.hpp"
#include "talus/platform/input_file.hpp"

namespace talus {
namespace {

using Json = nlohmann::ordered_json;
constexpr const char* kFormat = "talus-heightmap";
constexpr int kVersion = 1;

Result<double> number(const Json& root, const char* key, double min, double max) {
    const auto found = root.find(key);
    if (found == root.end() || !found->is_number() || *found < min || *found > max) {
        return fail("\"{}\" must be a number from {} to {}", key, min, max);
    }
    return found->get<double>();
}

Result<int> choice(const Json& root, const char* key, std::span<const std::string_view> names) {
    const auto found = root.find(key);
    const bool text = found != root.end() && found->is_string();
    return withContext(key, parseChoice(text ? found->get<std::string>() : "", names));
}

constexpr auto kValues = choices("metres", "normalized");
constexpr auto kFirstRows = choices("north", "south");

Result<std::optional<Sidecar>> parse(const std::filesystem::path& path) {
    constexpr std::size_t kMaxBytes = 4096;
    const Result<std::string> text = readText(path, kMaxBytes);
    if (!text || text->find(kFormat) == std::string::npos) return std::nullopt;
    const Json root = Json::parse(*text, nullptr, /*allow_exceptions=*/false);
    if (!root.is_object()) return fail("damaged JSON; mend it, or delete it to do without");

    Sidecar sidecar;
    TALUS_TRY(number(root, "version", 1, kVersion));
    TALUS_ASSIGN(const double columns, number(root, "columns", 2, kMaxSide));
    TALUS_ASSIGN(const double rows, number(root, "rows", 2, kMaxSide));
    if (columns != std::floor(columns) || rows != std::floor(rows))
        return fail(R"("columns" and "rows" must be whole numbers)");
    sidecar.samples = {columns, rows};
    TALUS_ASSIGN(sidecar.size.x, number(root, "width_m", 1e-6, 1e12));
    TALUS_ASSIGN(sidecar.size.y, number(root, "depth_m", 1e-6, 1e12));
    sidecar.centre = {number(root, "centre_x_m", -1e12, 1e12).value_or(0),
                      number(root, "centre_z_m", -1e12, 1e12).value_or(0)};
    TALUS_ASSIGN(sidecar.minMetres, number(root, "min_m", -1e9, 1e9));
    TALUS_ASSIGN(sidecar.maxMetres, number(root, "max_m", sidecar.minMetres, 1e9));
    TALUS_ASSIGN(sidecar.normalized, choice(root, "values", kValues));
    TALUS_ASSIGN(sidecar.southFirst, choice(root, "first_row", kFirstRows));
    TALUS_ASSIGN(const int type, choice(root, "type", kRawTypeNames));
    sidecar.type = static_cast<RawType>(type);
    return sidecar;
}

}  // namespace

std::filesystem::path sidecarPath(const std::filesystem::path& heightmap) {
    return heightmap.string() + ".json";
}

std::string formatSidecar(const Sidecar& sidecar) {
    const Json root{{"format", kFormat},
                    {"version", kVersion},
                    {"columns", sidecar.samples.x},
                    {"rows", sidecar.samples.y},
                    {"width_m", sidecar.size.x},
                    {"depth_m", sidecar.size.y},
                    {"centre_x_m", sidecar.centre.x},
                    {"centre_z_m", sidecar.centre.y},
                    {"min_m", sidecar.minMetres},
                    {"max_m", sidecar.maxMetres},
                    {"values", kValues[sidecar.normalized ? 1 : 0]},
                    {"type", kRawTypeNames[static_cast<int>(sidecar.type)]},
                    {"first_row", kFirstRows[sidecar.southFirst ? 1 : 0]}};
    return root.dump(2) + "\n";
}

Result<std::optional<Sidecar>> readSidecar(const std::filesystem::path& heightmap) {
    const std::filesystem::path path = sidecarPath(heightmap);
    return withContext(path.filename().string(), parse(path));
}

}  // namespace talus
