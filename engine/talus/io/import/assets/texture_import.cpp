#include "talus/io/import/assets/texture_import.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <glm/gtc/color_space.hpp>

#include <mutex>
#include <numeric>

#include "talus/core/parallel.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/assets/picture.hpp"
#include "talus/io/import/assets/texture_names.hpp"
#include "talus/io/import/files/archive.hpp"
#include "talus/io/import/raster/raster.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

// Finding the files.

constexpr std::array kMapSources{&TextureMaps::color, &TextureMaps::normal, &TextureMaps::height,
                                 &TextureMaps::roughness, &TextureMaps::occlusion};

/// Adds the files of `root / within`, relative to `root`. Unless `everywhere`, it enters only the
/// subfolders that are part of a set, and one that is all there is, as unpacking leaves it.
void listTextureFolder(const fs::path& root, const fs::path& within, bool everywhere,
                       std::vector<fs::path>& files) {
    constexpr int kDeepest = 4;
    if (std::distance(within.begin(), within.end()) > kDeepest) return;
    std::vector<fs::path> entries = entriesOf(root / within);
    std::erase_if(entries, [](const fs::path& entry) {
        return entry.filename().string().starts_with('.') || entry.filename() == "__MACOSX";
    });
    for (const fs::path& entry : entries) {
        if (std::error_code error; !is_directory(entry, error)) {
            files.push_back(within / entry.filename());
        } else if (everywhere || entries.size() == 1 || isTextureSubfolder(entry.filename())) {
            listTextureFolder(root, within / entry.filename(), everywhere, files);
        }
    }
}

/// The set in a folder or around a picture, with paths that can be opened.
TextureMaps textureMapsAt(const fs::path& given, bool everywhere = false) {
    std::error_code error;
    const bool folder = is_directory(given, error);
    const fs::path root = folder ? given : given.parent_path();
    std::vector<fs::path> files;
    listTextureFolder(root.empty() ? "." : root, {}, everywhere, files);
    TextureMaps maps = chooseTextureMaps(files, folder ? fs::path() : given.filename());
    for (const auto source : kMapSources) {
        if (!(maps.*source).empty()) (maps.*source).file = root / (maps.*source).file;
    }
    return maps;
}

/// The names in a zip's directory, which is read without unpacking anything.
std::vector<fs::path> zipListing(const fs::path& zip) {
    const GdalScope gdal;
    const CPLStringList listing(
        VSIReadDirRecursive(fmt::format("/vsizip/{{{}}}", GdalScope::localName(zip)).c_str()));
    std::vector<fs::path> names;
    for (int i = 0; i < listing.size(); ++i) {
        if (CPLIsUTF8(listing[i], -1) != 0) names.emplace_back(listing[i]);
    }
    return names;
}

/// Its pictures last as long as `unpacker`. `root` becomes the folder that they are unpacked into.
Result<TextureMaps> findTextureMaps(const fs::path& given, Unpacker& unpacker, fs::path& root,
                                    const Progress& progress) {
    if (std::error_code error; !exists(given, error))
        return fail(ErrorCode::NotFound, "there is no such file or folder");
    if (isArchive(given)) {
        TALUS_ASSIGN(root, unpacker.unpack(given, progress));
    }
    return root.empty() ? textureMapsAt(given) : textureMapsAt(root, true);
}

// Decoding.

constexpr float kPlaneWhite = 65535;

/// One channel of a material, from 0 to `kPlaneWhite`. Floats would take twice the memory.
struct TexturePlane {
    Grid<std::uint16_t> codes{};
    bool deep = false;  ///< Its source has more than 8 bits.

    bool empty() const { return codes.empty(); }
    glm::ivec2 size() const { return {codes.columns(), codes.rows()}; }
    float at(int x, int y) const { return static_cast<float>(codes(x, y)) / kPlaneWhite; }
};

struct TexturePlanes {
    std::array<TexturePlane, 3> color{};
    std::array<TexturePlane, 2> normal{};  ///< Red and green, as the file has them.
    TexturePlane height{};
    TexturePlane roughness{};
    TexturePlane occlusion{};
};

enum class PlaneContent : std::uint8_t { Color, Normal, Height, Plain, Inverted };

/// NaN becomes 0.
std::uint16_t planeCode(float unit) {
    return static_cast<std::uint16_t>(
        std::lrint(unit > 0 ? std::min(unit, 1.0F) * kPlaneWhite : 0));
}

using CodeTable = std::vector<std::uint16_t>;

template <class Curve>
CodeTable tabulateCodes(Curve curve) {
    CodeTable table(std::size_t{1} << 16);
    for (std::size_t code = 0; code < table.size(); ++code)
        table[code] = planeCode(curve(glm::vec3(static_cast<float>(code) / kPlaneWhite)).x);
    return table;
}

const CodeTable& linearFromSrgbCodes() {
    static const CodeTable table =
        tabulateCodes([](glm::vec3 srgb) { return glm::convertSRGBToLinear(srgb); });
    return table;
}

const CodeTable& srgbFromLinearCodes() {
    static const CodeTable table =
        tabulateCodes([](glm::vec3 linear) { return glm::convertLinearToSRGB(linear, 2.4F); });
    return table;
}

void applyCodeTable(const CodeTable& table, Grid<std::uint16_t>& codes) {
    forEachIndex(codes, [&](std::size_t i) { codes[i] = table[codes[i]]; });
}

struct WrappedTap {
    int input = 0;
    float weight = 0;
};

/// A tent filter for each output along one axis of a tiling picture: bilinear when enlarging.
std::vector<std::vector<WrappedTap>> wrappedTaps(int inputs, int outputs) {
    const double step = static_cast<double>(inputs) / outputs;
    const double radius = std::max(step, 1.0);
    std::vector<std::vector<WrappedTap>> filter(outputs);
    for (int output = 0; output < outputs; ++output) {
        const double centre = (output + 0.5) * step - 0.5;
        float total = 0;
        for (int i = static_cast<int>(std::floor(centre - radius)) + 1; i < centre + radius; ++i) {
            const auto weight = static_cast<float>(1 - std::abs(i - centre) / radius);
            filter[output].push_back({(i % inputs + inputs) % inputs, weight});
            total += weight;
        }
        for (WrappedTap& tap : filter[output]) tap.weight /= total;
    }
    return filter;
}

/// Colour is filtered as linear light, which keeps its mean.
void resizeWrapped(TexturePlane& plane, glm::ivec2 size, bool srgb) {
    if (plane.empty() || plane.size() == size) return;
    if (srgb) applyCodeTable(linearFromSrgbCodes(), plane.codes);
    const auto across = wrappedTaps(plane.size().x, size.x);
    const auto down = wrappedTaps(plane.size().y, size.y);
    Grid<std::uint16_t> resized(size.x, size.y);
    parallelFor(size.y, [&](int y) {
        std::vector<float> mixed(plane.size().x);
        for (const WrappedTap tap : down[y]) {
            const std::uint16_t* row = &plane.codes(0, tap.input);
            for (float& sum : mixed) sum += tap.weight * static_cast<float>(*row++);
        }
        for (int x = 0; x < size.x; ++x) {
            float sum = 0;
            for (const WrappedTap tap : across[x]) sum += tap.weight * mixed[tap.input];
            resized(x, y) = planeCode(sum / kPlaneWhite);
        }
    });
    plane.codes = std::move(resized);
    if (srgb) applyCodeTable(srgbFromLinearCodes(), plane.codes);
}

/// The stored values that stand for 0 and for 1.
glm::vec2 storedRange(const PictureChannel& channel, PlaneContent content) {
    const Grid<float>& values = channel.values;
    const bool floating = channel.fullScale == 0;
    const float white = floating ? 1 : static_cast<float>(channel.fullScale);
    if (content == PlaneContent::Height) {
        const HeightRange range = rangeOf(values);
        return {range.min, range.max};
    }
    if (content == PlaneContent::Inverted) return {white, 0};
    // Floating-point normals lie around 0.5, or are signed and lie around 0.
    if (content == PlaneContent::Normal && floating &&
        std::accumulate(values.begin(), values.end(), 0.0) <
            0.25 * static_cast<double>(values.size()))
        return {-1, 1};
    return {0, white};
}

/// It is empty for heights or an alpha that are the same everywhere, as these say nothing.
TexturePlane planeFrom(const PictureChannel& channel, PlaneContent content) {
    const Grid<float>& values = channel.values;
    const bool mustVary =
        content == PlaneContent::Height || channel.index == PictureChannel::kAlpha;
    if (mustVary && !(rangeOf(values).span() > 0)) return {};
    const glm::vec2 range = storedRange(channel, content);
    const float scale = 1 / (range.y - range.x);
    TexturePlane plane{{values.columns(), values.rows()},
                       channel.fullScale == 0 || channel.fullScale > 255};
    forEachIndex(values,
                 [&](std::size_t i) { plane.codes[i] = planeCode((values[i] - range.x) * scale); });
    const bool color = content == PlaneContent::Color;
    if (color && channel.fullScale == 0) applyCodeTable(srgbFromLinearCodes(), plane.codes);
    resizeWrapped(plane, fitWithin(plane.size(), TextureSet::kLongestSide), color);
    return plane;
}

/// One channel of a file, and the plane that it fills.
struct PlaneRequest {
    int channel = 0;
    PlaneContent content = PlaneContent::Plain;
    TexturePlane* plane = nullptr;
};

/// Decodes a file once for all that is wanted of it. Planes that are filled already stay.
Result<> decodePlanes(const fs::path& file, std::vector<PlaneRequest> requests,
                      std::vector<std::string>& notes, const Progress& progress) {
    std::erase_if(requests, [](const PlaneRequest& request) { return !request.plane->empty(); });
    if (requests.empty()) return {};
    std::vector<int> channels(requests.size());
    std::ranges::transform(requests, channels.begin(), &PlaneRequest::channel);
    std::mutex noting;
    glm::ivec2 stored(0);
    bool headerless = false;
    const auto store = [&](const PictureChannel& channel) {
        const auto request = std::ranges::find(requests, channel.index, &PlaneRequest::channel);
        *request->plane = planeFrom(channel, request->content);
        const std::scoped_lock lock(noting);
        stored = {channel.values.columns(), channel.values.rows()};
        headerless |= channel.headerless;
    };
    TALUS_TRY(decodeChannels(file.string(), channels, store, progress));
    if (headerless) return fail("it is not a picture in any format that Talus reads");
    if (const glm::ivec2 size = fitWithin(stored, TextureSet::kLongestSide);
        std::max(stored.x, stored.y) > TextureSet::kLongestSide)
        notes.push_back(fmt::format(
            "{} is reduced from {} x {} to {} x {} pixels. The file itself is unchanged.",
            file.filename().string(), stored.x, stored.y, size.x, size.y));
    return {};
}

/// Each file with what is wanted of it, in the order of precedence.
using DecodePlan = std::vector<std::pair<fs::path, std::vector<PlaneRequest>>>;

DecodePlan planDecoding(const TextureFiles& files, const TextureMaps& maps, TexturePlanes& planes) {
    DecodePlan plan;
    const auto want = [&](const fs::path& file, PlaneRequest request) {
        if (file.empty()) return;
        // A file is listed again if one of its channels has two uses.
        auto entry = std::ranges::find_if(plan, [&](const auto& other) {
            return other.first == file &&
                   std::ranges::count(other.second, request.channel, &PlaneRequest::channel) == 0;
        });
        if (entry == plan.end()) entry = plan.insert(entry, {file, {}});
        entry->second.push_back(request);
    };
    want(files.texture, {PictureChannel::kAlpha, PlaneContent::Height, &planes.height});
    want(files.normalMap, {PictureChannel::kAlpha, PlaneContent::Plain, &planes.roughness});
    for (int i = 0; i < 3; ++i) want(maps.color.file, {i, PlaneContent::Color, &planes.color[i]});
    for (int i = 0; i < 2; ++i)
        want(maps.normal.file, {i, PlaneContent::Normal, &planes.normal[i]});
    want(maps.height.file, {maps.height.channel, PlaneContent::Height, &planes.height});
    want(maps.roughness.file,
         {maps.roughness.channel,
          maps.roughness.inverted ? PlaneContent::Inverted : PlaneContent::Plain,
          &planes.roughness});
    want(maps.occlusion.file, {maps.occlusion.channel, PlaneContent::Plain, &planes.occlusion});
    return plan;
}

void replaceWithSinglePictures(const TextureFiles& files, TextureMaps& maps) {
    if (!files.texture.empty()) maps.color = {files.texture};
    if (!files.normalMap.empty()) maps.normal = {files.normalMap};
}

// Packing.

/// Resamples all to the size of the one with the most pixels.
void unifySizes(TexturePlanes& planes, std::vector<std::string>& notes) {
    const std::array all{&planes.color[0],  &planes.color[1], &planes.color[2],  &planes.normal[0],
                         &planes.normal[1], &planes.height,   &planes.roughness, &planes.occlusion};
    const glm::ivec2 size = std::ranges::max(all, {}, [](const TexturePlane* plane) {
                                return plane->codes.size();
                            })->size();
    if (std::ranges::any_of(all, [&](const TexturePlane* plane) {
            return !plane->empty() && plane->size() != size;
        }))
        notes.push_back(fmt::format(
            "The maps of a texture set differ in size, so all are resampled to {} x {} pixels.",
            size.x, size.y));
    for (std::size_t i = 0; i < all.size(); ++i)
        resizeWrapped(*all[i], size, i < planes.color.size());
}

TexturePlane brightnessPlane(const std::array<TexturePlane, 3>& color) {
    TexturePlane plane{{color[0].size().x, color[0].size().y}, color[0].deep};
    forEachSample(plane.codes, [&](int x, int y) {
        plane.codes(x, y) =
            planeCode(luminance(color[0].at(x, y), color[1].at(x, y), color[2].at(x, y)));
    });
    return plane;
}

Texels packColor(const TexturePlanes& planes) {
    const TexturePlane& red = planes.color[0];
    const TexturePlane& green = planes.color[1];
    const TexturePlane& blue = planes.color[2];
    const auto [lowest, highest] = std::ranges::minmax(planes.height.codes);
    const auto span = static_cast<float>(highest - lowest);
    Texels texels(red.size(), red.deep || planes.height.deep);
    forEachSample(red.codes, [&, low = lowest](int x, int y) {
        const float height =
            span > 0 ? static_cast<float>(planes.height.codes(x, y) - low) / span : 0.5F;
        texels.set(x, y, {red.at(x, y), green.at(x, y), blue.at(x, y), height});
    });
    return texels;
}

float meanLinear(const TexturePlane& srgb) {
    const CodeTable& linear = linearFromSrgbCodes();
    std::uint64_t sum = 0;
    for (const std::uint16_t code : srgb.codes) sum += linear[code];
    return static_cast<float>(static_cast<double>(sum) / static_cast<double>(srgb.codes.size())) /
           kPlaneWhite;
}

/// Fills the normal's planes as an OpenGL normal map would. `relief` is the height of white above
/// black, as a share of the picture's longer side.
void deriveNormals(TexturePlanes& planes, float relief) {
    // Differences over a longer reach hide the steps of 8 bits in a large picture.
    constexpr int kSidePerReach = 1024;
    const TexturePlane& height = planes.height;
    const glm::ivec2 size = height.size();
    const int side = std::max(size.x, size.y);
    const int reach = std::max(side / kSidePerReach, 1);
    const float gain = relief * static_cast<float>(side) / static_cast<float>(2 * reach);
    const auto wrap = [&](int i, int count) { return (i + reach * count) % count; };
    for (TexturePlane& plane : planes.normal) plane = {{size.x, size.y}, height.deep};
    parallelFor(size.y, [&](int y) {
        const int above = wrap(y - reach, size.y);
        const int below = wrap(y + reach, size.y);
        for (int x = 0; x < size.x; ++x) {
            const glm::vec2 fall(
                height.at(wrap(x - reach, size.x), y) - height.at(wrap(x + reach, size.x), y),
                height.at(x, below) - height.at(x, above));
            const glm::vec3 normal = glm::normalize(glm::vec3(gain * fall, 1));
            for (int i = 0; i < 2; ++i)
                planes.normal[i].codes(x, y) = planeCode(0.5F + 0.5F * normal[i]);
        }
    });
}

Texels packSurface(const TexturePlanes& planes, bool greenIsUp) {
    const TexturePlane& red = planes.normal[0];
    const TexturePlane& green = planes.normal[1];
    Texels texels(red.size(), red.deep || planes.roughness.deep || planes.occlusion.deep);
    forEachSample(red.codes, [&](int x, int y) {
        texels.set(x, y,
                   {red.at(x, y), greenIsUp ? 1 - green.at(x, y) : green.at(x, y),
                    planes.roughness.empty() ? 1 : planes.roughness.at(x, y),
                    planes.occlusion.empty() ? 1 : planes.occlusion.at(x, y)});
    });
    return texels;
}

TextureSet packTextureSet(TexturePlanes planes, const TextureMaps& maps,
                          std::vector<std::string>& notes) {
    // As shares of the picture's side. Brightness is a poor guide to height, so it gets less.
    constexpr float kHeightRelief = 1.0F / 64;
    constexpr float kBrightnessRelief = 1.0F / 128;
    unifySizes(planes, notes);
    TextureSet set;
    set.hasRoughness = !planes.roughness.empty();
    if (!maps.color.empty()) {
        set.hasHeight = !planes.height.empty();
        if (!set.hasHeight) planes.height = brightnessPlane(planes.color);
        set.color = packColor(planes);
        for (int i = 0; i < 3; ++i) set.meanColor[i] = meanLinear(planes.color[i]);
        planes.color = {};
    }
    if (maps.normal.empty())
        deriveNormals(planes, set.hasHeight ? kHeightRelief : kBrightnessRelief);
    planes.height = {};

    const bool directX = normalConventionOf(maps.normal.file) == NormalConvention::DirectX;
    if (directX)
        notes.push_back(fmt::format("{} is named as a DirectX normal map, so its green is flipped.",
                                    maps.normal.file.filename().string()));
    set.surface = packSurface(planes, !directX);
    return set;
}

}  // namespace

Result<TextureSet> importTextureSet(const TextureFiles& files, std::vector<std::string>& notes,
                                    const Progress& progress) {
    constexpr double kDecodingShare = 0.85;
    Unpacker unpacker;
    fs::path unpacked;
    TextureMaps maps;
    if (!files.folder.empty()) {
        TALUS_ASSIGN(maps, withContext(files.folder, findTextureMaps(files.folder, unpacker,
                                                                     unpacked, progress)));
    }
    replaceWithSinglePictures(files, maps);
    if (maps.color.empty() && maps.normal.empty())
        return withContext<TextureSet>(
            files.folder, fail("no picture is named as a colour or normal map, such as "
                               "rock_color.png or rock_normal.png"));
    std::ranges::copy(maps.notes, std::back_inserter(notes));

    TexturePlanes planes;
    const DecodePlan plan = planDecoding(files, maps, planes);
    const double share = kDecodingShare / static_cast<double>(plan.size());
    double done = 0;
    for (const auto& [file, requests] : plan) {
        TALUS_TRY(progress.reach(done));
        const Result<> decoded =
            decodePlanes(file, requests, notes, progress.part(done, done + share));
        const bool packed = !unpacked.empty() && file.string().starts_with(unpacked.string());
        TALUS_TRY(packed ? withContext(files.folder, withContext(file.filename().string(), decoded))
                         : withContext(file.string(), decoded));
        done += share;
    }
    TALUS_TRY(progress.reach(kDecodingShare));
    if (!files.folder.empty() && maps.normal.empty())
        notes.push_back(fmt::format("{} has no normal map beside it, so the normals come from {}.",
                                    maps.color.file.filename().string(),
                                    planes.height.empty() ? "its brightness" : "the height"));
    return packTextureSet(std::move(planes), maps, notes);
}

std::vector<fs::path> textureSetFiles(const TextureFiles& files) {
    std::vector<fs::path> found;
    TextureMaps maps;
    if (!files.folder.empty()) {
        if (!isArchive(files.folder)) maps = textureMapsAt(files.folder);
        if (std::ranges::all_of(kMapSources, [&](auto source) { return (maps.*source).empty(); }))
            found.emplace_back(files.folder);
    }
    replaceWithSinglePictures(files, maps);
    for (const auto source : kMapSources) {
        const fs::path& file = (maps.*source).file;
        if (!file.empty() && std::ranges::count(found, file) == 0) found.push_back(file);
    }
    return found;
}

bool looksLikeTextureSet(const fs::path& path) {
    if (std::error_code error; is_directory(path, error)) return textureMapsAt(path).unmistakable;
    return isArchive(path) && chooseTextureMaps(zipListing(path)).unmistakable;
}

fs::path colorMapIn(const fs::path& folder) {
    return folder.empty() ? fs::path() : textureMapsAt(folder).color.file;
}

}  // namespace talus
