// A name is read from its end, as SET_SUFFIX and then qualifiers such as 4k, so that the set's own
// name may hold any word. `rock_rough_ao` has two readings; the other files decide between them.

#include "talus/io/import/assets/texture_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>
#include <tuple>

#include "talus/core/text.hpp"
#include "talus/look/textures/texture_set.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

/// The suffixes of one kind of map, without their separators, and the channel in which it stores
/// each property, or -1.
struct MapLayout {
    std::string_view suffixes;
    int color = -1;
    int normal = -1;
    int height = -1;
    int roughness = -1;
    int occlusion = -1;
    bool gloss = false;
};

/// Where two give one property, the earlier is preferred.
constexpr std::array kMapLayouts{
    MapLayout{.suffixes = "color colour col basecolor basecolour base albedo alb diffuse diff dif "
                          "albedotransparency maintex bc",
              .color = 0},
    MapLayout{.suffixes = "normalgl normalopengl normalogl norgl nrmgl", .normal = 0},
    MapLayout{.suffixes = "normal normals nor norm nrm nrml nmap bumpmap n", .normal = 0},
    MapLayout{.suffixes = "normaldx normaldirectx nordx nrmdx", .normal = 0},
    MapLayout{.suffixes = "displacement16 disp16 height16", .height = 0},
    MapLayout{.suffixes = "displacement displace disp height ht h", .height = 0},
    MapLayout{.suffixes = "roughness rough rgh r", .roughness = 0},
    MapLayout{.suffixes = "ambientocclusion occlusion occ ao mixedao", .occlusion = 0},
    MapLayout{.suffixes = "albht albedoheight colorheight", .color = 0, .height = 3},
    MapLayout{.suffixes = "nrmrgh normalroughness normalrough", .normal = 0, .roughness = 3},
    MapLayout{.suffixes = "arm orm occlusionroughnessmetallic", .roughness = 1, .occlusion = 0},
    MapLayout{.suffixes = "metallicroughness metalrough", .roughness = 1},
    MapLayout{.suffixes = "glossiness gloss smoothness", .roughness = 0, .gloss = true},
    MapLayout{.suffixes = "maskmap", .roughness = 3, .occlusion = 1, .gloss = true},
    MapLayout{.suffixes = "metallicsmoothness metallicgloss specularsmoothness specgloss",
              .roughness = 3,
              .gloss = true},
    MapLayout{.suffixes = "roughao", .roughness = 0},
    MapLayout{.suffixes = "bump", .height = 0},
    MapLayout{.suffixes = "d", .color = 0},
    // Known, so that they are not taken for colour, but of no use.
    MapLayout{.suffixes = "specular spec metallic metalness metal opacity alpha mask emission "
                          "emissive cavity translucency preview"},
    // A picture named only after its set: the colour if nothing else is, and otherwise a preview.
    MapLayout{.suffixes = "", .color = 0},
};
constexpr int kUnsuffixed = static_cast<int>(kMapLayouts.size()) - 1;

/// The lossless ones come first, and are preferred.
constexpr std::array<std::string_view, 12> kTextureFormats{
    "png", "tif", "tiff", "exr", "tga", "bmp", "psd", "ppm", "pgm", "webp", "jpg", "jpeg"};

bool isListed(std::string_view word, std::string_view list) {
    return !word.empty() && std::ranges::count(split(list, ' '), word) > 0;
}

/// In lower case. Words end at punctuation, and where camelCase has a capital.
std::vector<std::string> nameWords(std::string_view name) {
    const auto within = [&](std::size_t i, char first, char last) {
        return i < name.size() && name[i] >= first && name[i] <= last;
    };
    std::string spaced;
    for (std::size_t i = 0; i < name.size(); ++i) {
        const bool capital = within(i, 'A', 'Z');
        if (capital && i > 0 && (within(i - 1, 'a', 'z') || within(i + 1, 'a', 'z'))) spaced += ' ';
        spaced += std::string_view("_-.()").find(name[i]) == std::string_view::npos ? name[i] : ' ';
    }
    std::vector<std::string> words;
    for (const std::string_view word : split(spaced, ' ')) {
        if (!word.empty()) words.push_back(lowerCase(word));
    }
    return words;
}

/// The pixels that "2k" or "2048" stands for, or 0.
int resolutionIn(std::string_view word) {
    int number = 0;
    const char* const end = std::from_chars(word.data(), word.data() + word.size(), number).ptr;
    if (word.substr(end - word.data()) == "k" && number <= 64) return 1024 * number;
    return isListed(word, "256 512 1024 2048 4096 8192 16384") ? number : 0;
}

bool isSizeOrFormat(const std::string& word) {
    return resolutionIn(word) > 0 || std::ranges::count(kTextureFormats, word) > 0;
}

/// What may follow the suffix.
bool isQualifier(const std::string& word) {
    return isSizeOrFormat(word) ||
           isListed(word,
                    "map tex texture 8 16 32 bit 8bit 16bit 32bit var1 var2 var3 lod0 srgb "
                    "linear raw metalness specular");
}

/// One way to understand the name of a file.
struct NameReading {
    fs::path file;
    int layout = kUnsuffixed;
    int resolution = 0;
    std::ptrdiff_t format = 0;
    bool doubtful = false;  ///< By no suffix, or by one letter, as tiles may be lettered.
};

/// By the name of the set, which includes its folders.
using SetReadings = std::map<std::string, std::vector<NameReading>>;

std::string setNameOf(const fs::path& file, std::span<const std::string> words) {
    std::string name;
    for (const fs::path& folder : file.parent_path()) {
        if (!isTextureSubfolder(folder)) name += folder.string() + '/';
    }
    for (const std::string& word : words) {
        if (!isSizeOrFormat(word)) name += word + ' ';
    }
    return name;
}

void addReadings(const fs::path& file, SetReadings& sets) {
    const std::string extension = lowerCase(file.extension().string());
    const auto format =
        std::ranges::find(kTextureFormats, extension.substr(extension.empty() ? 0 : 1));
    if (format == kTextureFormats.end() || file.filename().string().starts_with('.')) return;
    NameReading reading{.file = file, .format = format - kTextureFormats.begin()};
    for (const fs::path& part : file) {
        for (const std::string& word : nameWords(part.string())) {
            if (const int pixels = resolutionIn(word); pixels > 0) reading.resolution = pixels;
        }
    }

    constexpr std::size_t kMostSuffixWords = 3;
    const std::vector<std::string> words = nameWords(file.stem().string());
    bool suffixed = false;
    for (std::size_t end = words.size(); end > 0; --end) {
        std::string suffix;
        for (std::size_t count = 1; count <= std::min(end, kMostSuffixWords); ++count) {
            suffix.insert(0, words[end - count]);
            const auto layout = std::ranges::find_if(kMapLayouts, [&](const MapLayout& kind) {
                return isListed(suffix, kind.suffixes);
            });
            if (layout == kMapLayouts.end()) continue;
            reading.layout = static_cast<int>(layout - kMapLayouts.begin());
            reading.doubtful = suffix.size() == 1 && words[0] != "t";  // Unreal's T_Rock_D
            sets[setNameOf(file, std::span(words).first(end - count))].push_back(reading);
            suffixed = true;
        }
        if (!isQualifier(words[end - 1])) break;
    }
    if (suffixed) return;
    reading.doubtful = true;
    sets[setNameOf(file, words)].push_back(reading);
}

/// The reading that best gives one property, or null.
const NameReading* bestReading(const std::vector<NameReading>& set, int MapLayout::*property,
                               const NameReading* member) {
    const auto cost = [&](const NameReading& reading) {
        // The largest that need not be reduced, and then the smallest that must be.
        const int resolution = reading.resolution > TextureSet::kLongestSide ? reading.resolution
                                                                             : -reading.resolution;
        return std::tuple(reading.layout,
                          member != nullptr && reading.resolution != member->resolution,
                          &reading != member, resolution, reading.format, reading.file);
    };
    const NameReading* best = nullptr;
    for (const NameReading& reading : set) {
        if (kMapLayouts[reading.layout].*property >= 0 &&
            (best == nullptr || cost(reading) < cost(*best)))
            best = &reading;
    }
    return best;
}

/// Whether it ends as `land x0 y1` does.
bool isTerrainTileName(std::string_view setName) {
    const std::vector<std::string> words = nameWords(setName);
    const auto isIndex = [](const std::string& word, char axis) {
        return word.size() > 1 && word[0] == axis &&
               word.find_first_not_of("0123456789", 1) == std::string::npos;
    };
    return words.size() >= 2 && isIndex(words[words.size() - 2], 'x') && isIndex(words.back(), 'y');
}

struct CandidateSet {
    TextureMaps maps{};
    int certainMaps = 0;
    int allMaps = 0;

    auto merit() const { return std::tuple(maps.unmistakable, certainMaps, allMaps); }
    const fs::path& firstFile() const {
        return maps.color.empty() ? maps.normal.file : maps.color.file;
    }
};

CandidateSet assembleSet(std::string_view name, const std::vector<NameReading>& readings,
                         const NameReading* member) {
    CandidateSet set;
    std::set<fs::path> certainFiles;
    const auto take = [&](int MapLayout::*property) -> MapSource {
        const NameReading* reading = bestReading(readings, property, member);
        if (reading == nullptr) return {};
        ++set.allMaps;
        if (!reading->doubtful) certainFiles.insert(reading->file);
        const MapLayout& layout = kMapLayouts[reading->layout];
        return {reading->file, layout.*property, layout.gloss && property == &MapLayout::roughness};
    };
    set.maps = {take(&MapLayout::color), take(&MapLayout::normal), take(&MapLayout::height),
                take(&MapLayout::roughness), take(&MapLayout::occlusion)};
    set.certainMaps = static_cast<int>(certainFiles.size());
    set.maps.unmistakable = certainFiles.contains(set.maps.color.file) && set.certainMaps > 1 &&
                            !isTerrainTileName(name);

    std::set<int> resolutions;
    for (const NameReading& reading : readings) {
        if (reading.resolution > 0 && !reading.doubtful) resolutions.insert(reading.resolution);
    }
    if (resolutions.size() > 1 && member == nullptr && !set.firstFile().empty())
        set.maps.notes.push_back(
            fmt::format("The texture set comes in {} resolutions, and that of {} is used.",
                        resolutions.size(), set.firstFile().generic_string()));
    return set;
}

}  // namespace

TextureMaps chooseTextureMaps(std::span<const fs::path> files, const fs::path& member) {
    SetReadings sets;
    for (const fs::path& file : files) addReadings(file, sets);

    CandidateSet best;
    std::set<fs::path> rivals;
    for (const auto& [name, readings] : sets) {
        const auto named = std::ranges::find(readings, member, &NameReading::file);
        if (!member.empty() && named == readings.end()) continue;
        CandidateSet set = assembleSet(name, readings, member.empty() ? nullptr : &*named);
        // One of many unrelated pictures is no set.
        if (member.empty() && sets.size() > 1 && set.certainMaps == 0 && set.allMaps < 2) continue;
        if (set.maps.unmistakable) rivals.insert(set.maps.color.file);
        if (set.merit() > best.merit()) best = std::move(set);
    }
    if (rivals.size() > 1)
        best.maps.notes.push_back(fmt::format(
            "There are {} texture sets together, and that of {} is used. Name a picture of another "
            "to use that one.",
            rivals.size(), best.firstFile().generic_string()));
    return best.maps;
}

NormalConvention normalConventionOf(const fs::path& file) {
    const std::vector<std::string> words = nameWords(file.stem().string());
    for (std::size_t i = words.size(); i-- > 0;) {
        const std::string& word = words[i];
        if (isListed(word, "dx directx normaldx nordx nrmdx") ||
            (word == "x" && i > 0 && words[i - 1] == "direct"))
            return NormalConvention::DirectX;
        if (isListed(word, "gl ogl opengl normalgl norgl nrmgl")) return NormalConvention::OpenGl;
    }
    return NormalConvention::Unstated;
}

bool isTextureSubfolder(const fs::path& name) {
    return std::ranges::all_of(nameWords(name.string()), [](const std::string& word) {
        return isSizeOrFormat(word) || isListed(word, "textures texture tex maps");
    });
}

}  // namespace talus
