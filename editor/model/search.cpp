#include "model/search.hpp"

#include <algorithm>
#include <optional>

#include "talus/core/text.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

/// What people say, and the words of Talus's names that they mean, the likeliest first.
constexpr auto kEverydayWords = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"lake pond tarn reservoir", "lake lakes water"},
    {"stream creek brook", "river rivers water"},
    {"ocean coast", "sea shore"},
    {"beach", "shore"},
    {"hill peak summit", "mountain"},
    {"range alps", "uplift mountain"},
    {"plateau butte", "mesa"},
    {"canyon gorge cliff", "benches"},
    {"valley weathering erode", "erosion gullies"},
    {"desert", "dunes"},
    {"hole pit dig", "crater lower"},
    {"cave cellar", "hole"},
    {"waterfall", "river"},
    {"ice", "glacier snow"},
    {"path trail street highway track", "road"},
    {"village town building pad", "site"},
    {"forest wood", "trees plant"},
    {"stone boulder", "rocks outcrops"},
    {"fog", "mist haze"},
    {"sunset night light", "sun time"},
    {"weather rain storm", "clouds"},
    {"winter spring summer autumn fall", "season"},
    {"texture", "materials material"},
    {"colour", "color"},
    {"color", "colour"},
    {"soften", "smooth blur"},
    {"flat", "flatten site"},
    {"sculpt", "raise"},
    {"step", "terraces"},
    {"rough bumpy", "persistence noise"},
    {"random", "seed"},
    {"image dem png tif load import", "heightmap"},
    {"screenshot photo render", "picture"},
    {"unreal unity godot blender gltf", "export"},
    {"measure distance", "ruler"},
    {"tessellation mesh triangle", "wireframe"},
    {"top overhead", "plan"},
    {"help shortcut keyboard", "controls"},
    {"note", "comment"},
    {"error problem", "warnings"},
    {"remove", "delete"},
});

bool sameButForPlural(std::string_view a, std::string_view b) {
    if (a.size() > b.size()) std::swap(a, b);
    return b.starts_with(a) && (a.size() == b.size() || b.substr(a.size()) == "s");
}

struct QueryWord {
    std::string text;
    std::vector<std::string_view> meanings{};

    /// Lower is better; nothing if it does not match.
    std::optional<int> rankIn(std::string_view name, std::span<const std::string> nameWords,
                              std::string_view more) const {
        constexpr int kStartsWord = 10;
        constexpr int kInName = 20;
        constexpr int kElsewhere = 30;
        const auto anyWord = [&](auto test) { return std::ranges::any_of(nameWords, test); };
        if (anyWord([&](const std::string& word) { return sameButForPlural(word, text); }))
            return 0;
        for (int i = 0; i < std::ssize(meanings); ++i) {
            if (std::ranges::count(nameWords, meanings[i]) > 0) return 1 + i;
        }
        if (anyWord([&](const std::string& word) { return word.starts_with(text); }))
            return kStartsWord;
        if (name.find(text) != std::string_view::npos) return kInName;
        return more.find(text) != std::string_view::npos ? std::optional(kElsewhere) : std::nullopt;
    }
};

std::vector<QueryWord> queryWordsOf(std::string_view query) {
    std::vector<QueryWord> words;
    for (const std::string_view text : split(query, ' ')) {
        if (text.empty()) continue;
        QueryWord& word = words.emplace_back(QueryWord{std::string(text)});
        for (const auto& [everyday, ours] : kEverydayWords) {
            if (std::ranges::any_of(split(everyday, ' '), [&](std::string_view each) {
                    return sameButForPlural(each, text);
                }))
                std::ranges::copy(split(ours, ' '), std::back_inserter(word.meanings));
        }
    }
    return words;
}

}  // namespace

std::vector<int> search(std::string_view query, std::span<const Searchable> items) {
    const std::string wanted = lowerCase(trimmed(query));
    const std::vector<QueryWord> words = queryWordsOf(wanted);
    std::vector<std::pair<int, int>> ranked;
    for (int i = 0; i < std::ssize(items); ++i) {
        const std::string name = lowerCase(items[i].name);
        const std::string more = lowerCase(items[i].more);
        const std::vector<std::string> nameWords = wordsOf(name);
        int total = name == wanted ? -1 : 0;
        if (std::ranges::all_of(words, [&](const QueryWord& word) {
                const std::optional<int> rank = word.rankIn(name, nameWords, more);
                total += rank.value_or(0);
                return rank.has_value();
            }))
            ranked.emplace_back(total, i);
    }
    std::ranges::sort(ranked);
    std::vector<int> found(ranked.size());
    std::ranges::transform(ranked, found.begin(), &std::pair<int, int>::second);
    return found;
}

}  // namespace talus
