#include "talus/io/import/raster/tile_names.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>
#include <regex>

#include "talus/core/setting.hpp"
#include "talus/core/text.hpp"
#include "talus/platform/disk.hpp"

namespace talus {

std::optional<glm::ivec2> srtmCorner(const std::filesystem::path& path) {
    static const std::regex kCorner(R"(([ns])(\d\d)[_-]?([ew])(\d\d\d)(?!\d))");
    const std::string name = lowerCase(path.filename().string());
    std::smatch match;
    if (!std::regex_search(name, match, kCorner)) return std::nullopt;
    const glm::ivec2 corner(std::stoi(match[4]) * (match[3] == "w" ? -1 : 1),
                            std::stoi(match[2]) * (match[1] == "s" ? -1 : 1));
    if (std::abs(corner.x) > 180 || corner.y < -90 || corner.y >= 90) return std::nullopt;
    return corner;
}

Georeference WebTile::place(glm::ivec2 samples) const {
    const double side = kWebEquatorMetres / (1 << zoom);
    return {{at.x * side - kWebEquatorMetres / 2, side / samples.x, 0,
             kWebEquatorMetres / 2 - at.y * side, 0, -side / samples.x}};
}

glm::dvec2 WebTile::middle() const {
    const glm::dvec2 share = (glm::dvec2(at) + 0.5) / std::exp2(zoom);
    return {360 * share.x - 180,
            glm::degrees(std::atan(std::sinh(std::numbers::pi * (1 - 2 * share.y))))};
}

std::optional<WebTile> webTileOf(const std::filesystem::path& path) {
    constexpr unsigned kDeepestZoom = 22;
    std::string name = absolutePath(path).replace_extension().generic_string();
    name = name.substr(0, name.rfind("@2x"));
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '-' || c == '_'; }, '/');
    const std::vector<std::string_view> parts = split(name, '/');
    std::array<unsigned, 3> zoomXY{};
    if (parts.size() < zoomXY.size()) return std::nullopt;
    for (std::size_t i = 0; i < zoomXY.size(); ++i) {
        const std::string_view part = parts[parts.size() - zoomXY.size() + i];
        const auto [end, error] =
            std::from_chars(part.data(), part.data() + part.size(), zoomXY[i]);
        if (error != std::errc() || end != part.data() + part.size()) return std::nullopt;
    }
    const auto [zoom, x, y] = zoomXY;
    if (zoom > kDeepestZoom || x >> zoom != 0 || y >> zoom != 0) return std::nullopt;
    // The TMS scheme counts from the south, and marks its folder with this file.
    const bool fromSouth = stampOf(absolutePath(path).parent_path().parent_path().parent_path() /
                                   "tilemapresource.xml")
                               .exists;
    return WebTile{static_cast<int>(zoom), {x, fromSouth ? (1U << zoom) - 1 - y : y}};
}

std::optional<SetTile> setTileOf(const std::filesystem::path& path) {
    static const std::regex kNumbers(
        R"((?:^|[_ .-])([xy])(-?\d{1,4})[_ .-]?([xy])(-?\d{1,4})(?!\d))");
    const std::string name = lowerCase(path.filename().string());
    std::smatch match;
    if (!std::regex_search(name, match, kNumbers) || match[1] == match[3]) return std::nullopt;
    const glm::ivec2 numbers(std::stoi(match[2]), std::stoi(match[4]));
    return SetTile{match.prefix().str() + match.suffix().str(),
                   match[1] == "x" ? numbers : glm::ivec2(numbers.y, numbers.x)};
}

std::optional<SetTile> numberedTileOf(const std::filesystem::path& path) {
    if (std::optional<SetTile> lettered = setTileOf(path)) return lettered;
    static const std::regex kLabelled(
        R"((?:^|[_ .-])(u|c|col|r|row)_?(\d{1,4})[_ .-]?(v|c|col|r|row)_?(\d{1,4})(?!\d))");
    static const std::regex kUdim(R"((?:^|[_.])1(\d\d\d)$)");
    static const std::regex kBare(R"((?:^|[_ .-])\(?(\d{1,3})[_ ,-](\d{1,3})\)?$)");
    const std::string name = lowerCase(path.stem().string());
    std::smatch match;
    const auto set = [&] {
        return match.prefix().str() + match.suffix().str() + lowerCase(path.extension().string());
    };
    if (std::regex_search(name, match, kLabelled)) {
        const glm::ivec2 numbers(std::stoi(match[2]), std::stoi(match[4]));
        const bool rowFirst = match[1].str().starts_with('r');
        return SetTile{set(), rowFirst ? glm::ivec2(numbers.y, numbers.x) : numbers,
                       match[1] == "u"};
    }
    if (std::regex_search(name, match, kUdim) && match[1] != "000") {
        const int index = std::stoi(match[1]) - 1;
        return SetTile{set(), {index % 10, index / 10}, true};
    }
    if (!std::regex_search(name, match, kBare)) return std::nullopt;
    return SetTile{set(), {std::stoi(match[1]), std::stoi(match[2])}, false, true};
}

std::vector<std::string> wordsOf(std::string_view name) {
    std::vector<std::string> words(1);
    unsigned char before = 0;
    for (const char letter : name) {
        const auto code = static_cast<unsigned char>(letter);
        constexpr unsigned char kAccented = 0xc3;  // the first byte of letters such as ö
        const unsigned char last = std::exchange(before, code);
        if (last >= 'a' && last <= 'z' && code >= 'A' && code <= 'Z') words.emplace_back();
        if (code == kAccented || last == kAccented || (code < 0x80 && std::isalnum(code) != 0)) {
            words.back() += lowerCase({&letter, 1});
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    if (words.back().empty()) words.pop_back();
    return words;
}

int heightLikelihood(std::string_view name) {
    constexpr auto kSure =
        choices("z", "rl", "ele", "alt", "dem", "dtm", "dsm", "höhe", "hoehe", "cota", "zcoord");
    constexpr auto kStarts = choices("height", "elev", "altit", "topo", "bathy", "displace");
    constexpr auto kLikely = choices("h", "level", "depth", "value", "val", "gridcode", "code",
                                     "band1", "surface", "bed", "terrain", "data");
    constexpr auto kAboutHeights =
        choices("error", "err", "std", "mask", "uncertainty", "source", "count");
    int likelihood = 0;
    for (const std::string& word : wordsOf(name)) {
        if (std::ranges::count(kAboutHeights, word) > 0) return 0;
        const auto starts = [&](std::string_view start) { return word.starts_with(start); };
        if (std::ranges::count(kSure, word) > 0 || std::ranges::any_of(kStarts, starts))
            likelihood = 2;
        if (std::ranges::count(kLikely, word) > 0) likelihood = std::max(likelihood, 1);
    }
    return likelihood;
}

std::optional<double> metresIn(std::string_view unit) {
    const std::string name = lowerCase(unit);
    if (name == "m" || name.starts_with("met")) return 1.0;
    if (name == "dm" || name.starts_with("decim")) return 0.1;
    if (name == "cm" || name.starts_with("centim")) return 0.01;
    if (name == "mm" || name.starts_with("millim")) return 0.001;
    if (name == "km" || name.starts_with("kilom")) return 1000.0;
    const auto has = [&](const char* part) { return name.find(part) != std::string::npos; };
    if (has("ft") || has("foot") || has("feet")) return has("us") ? 1200.0 / 3937 : 0.3048;
    return std::nullopt;
}

Result<int> chooseLayer(std::span<const std::string> names, std::string_view wanted) {
    const auto fit = [&](const std::string& name) {
        if (wanted.empty()) return heightLikelihood(name);
        const std::string lower = lowerCase(name);
        const std::string asked = lowerCase(wanted);
        return lower == asked ? 2 : lower.starts_with(asked + ".") ? 1 : 0;
    };
    const auto best = std::ranges::max_element(names, {}, fit);
    if (best != names.end() && fit(*best) > 0) return static_cast<int>(best - names.begin());
    if (wanted.empty()) return -1;
    constexpr std::size_t kMostListed = 8;
    std::vector<std::string> listed;
    for (const std::string& name : names.first(std::min(names.size(), kMostListed))) {
        if (!name.empty()) listed.push_back(excerpt(name));
    }
    return fail(ErrorCode::NeedsImportSetting, "it has no layer '{}'; source.layer can be {}",
                excerpt(wanted),
                listed.empty()
                    ? "left empty"
                    : alternatives(std::vector<std::string_view>(listed.begin(), listed.end())));
}

}  // namespace talus
