#include "talus/io/import/assets/imagery_bands.hpp"

#include <regex>

#include "talus/core/text.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

template <class T>
Result<> readReduced(GDALRasterBandH band, Window window, Grid<T>& out, bool average) {
    GDALRasterIOExtraArg how;
    INIT_RASTERIO_EXTRA_ARG(how);
    how.eResampleAlg = average ? GRIORA_Average : GRIORA_NearestNeighbour;
    if (GDALRasterIOEx(band, GF_Read, window.first.x, window.first.y, window.samples.x,
                       window.samples.y, out.begin(), out.columns(), out.rows(),
                       sizeof(T) == 1 ? GDT_Byte : GDT_Float32, 0, 0, &how) != CE_None)
        return damagedRaster();
    return {};
}

/// Stored values from all over a window, but for zeros and voids.
Result<std::vector<float>> probeBand(GDALRasterBandH band, Window window) {
    constexpr int kProbesAcross = 128;
    Grid<float> probes(std::min(window.samples.x, kProbesAcross),
                       std::min(window.samples.y, kProbesAcross));
    TALUS_TRY(readReduced(band, window, probes, false));
    const auto noData = static_cast<float>(GDALGetRasterNoDataValue(band, nullptr));
    std::vector<float> values;
    std::ranges::copy_if(probes, std::back_inserter(values), [&](float value) {
        return value > 0 && value != noData && std::isfinite(value);
    });
    return values;
}

/// The gain and the offset that a band declares.
glm::vec2 declaredScaleOf(GDALRasterBandH band) {
    if (GDALGetRasterDataType(band) == GDT_Byte) return {1, 0};
    return glm::dvec2(GDALGetRasterScale(band, nullptr), GDALGetRasterOffset(band, nullptr));
}

/// The 4 of B4, B04 or SR_B4; 0 if there is none.
int sensorBandIn(const std::string& name) {
    static const std::regex kBand(R"((?:^|[^a-z0-9])b0?(\d{1,2})(?![a-z0-9]))");
    const std::string lower = lowerCase(name);
    std::smatch match;
    return std::regex_search(lower, match, kBand) ? std::stoi(match[1]) : 0;
}

Result<std::vector<int>> bandsNamedIn(std::string_view text, std::span<const std::string> names) {
    std::vector<int> bands;
    for (const std::string_view part : split(text, ',')) {
        const std::string wanted = lowerCase(trimmed(part));
        auto found = std::ranges::find(names, wanted, lowerCase);
        if (const int sensorBand = sensorBandIn(wanted); found == names.end() && sensorBand > 0)
            found = std::ranges::find(names, sensorBand, sensorBandIn);
        const double number = found != names.end() ? static_cast<double>(found - names.begin() + 1)
                                                   : parseNumber(wanted).value_or(0);
        if (number < 1 || number > static_cast<double>(names.size()) ||
            number != std::floor(number))
            return fail(
                ErrorCode::BadSetting, "it has no band '{}'; imagery.bands can name 1 to {}{}",
                excerpt(wanted), names.size(),
                names[0].empty() ? "" : fmt::format(", or the likes of {}", excerpt(names[0])));
        bands.push_back(static_cast<int>(number) - 1);
    }
    if (bands.size() == 1) bands.resize(3, bands.front());
    if (bands.size() != 3 && bands.size() != 4)
        return fail(ErrorCode::BadSetting,
                    "imagery.bands must name one band, three, or three and alpha");
    return bands;
}

std::array<int, 3> guessColours(const OpenedPicture& picture, std::vector<std::string>& notes) {
    const std::array labelled{picture.labelled(GCI_RedBand), picture.labelled(GCI_GreenBand),
                              picture.labelled(GCI_BlueBand)};
    const std::optional<std::array<int, 3>> named = coloursByName(picture.names);
    if (std::ranges::min(labelled) >= 0 && named.value_or(labelled) == labelled) return labelled;
    if (picture.bands.size() < 3) return {0, 0, 0};
    const std::array<int, 3> colours = named.value_or(std::array{0, 1, 2});
    noteOnce(
        notes,
        fmt::format(
            "Bands {}, {} and {} were taken as red, green and blue{}; imagery.bands picks others.",
            colours[0] + 1, colours[1] + 1, colours[2] + 1, named ? ", by their names" : ""));
    return colours;
}

}  // namespace

Result<OpenedPicture> OpenedPicture::open(std::span<const std::filesystem::path> paths,
                                          const VrtPart& part) {
    OpenedPicture picture;
    for (const std::filesystem::path& path : paths) {
        TALUS_ASSIGN(const InputFile file, InputFile::open(path, kEnoughToTell));
        TALUS_ASSIGN(picture.files.emplace_back(), openDataset(file, Drivers::Pictures, {}, part));
        GDALDatasetH dataset = picture.files.back().dataset.get();
        for (int number = 1; number <= GDALGetRasterCount(dataset); ++number) {
            picture.bands.push_back(GDALGetRasterBand(dataset, number));
            picture.names.push_back(paths.size() > 1 ? path.stem().string()
                                                     : GDALGetDescription(picture.bands.back()));
        }
    }
    return picture;
}

int OpenedPicture::labelled(GDALColorInterp meaning) const {
    const auto found = std::ranges::find(bands, meaning, GDALGetRasterColorInterpretation);
    return found == bands.end() ? -1 : static_cast<int>(found - bands.begin());
}

std::optional<std::array<int, 3>> coloursByName(std::span<const std::string> names) {
    const auto indexWhere = [&](auto test) {
        const auto found = std::ranges::find_if(names, test);
        return found == names.end() ? -1 : static_cast<int>(found - names.begin());
    };
    const auto called = [&](std::string_view colour) {
        return indexWhere([&](const std::string& name) {
            const std::vector<std::string> words = wordsOf(name);
            constexpr auto kOtherLight =
                choices("edge", "near", "infra", "coastal", "deep", "ultra");
            return lowerCase(name) == colour.substr(0, 1) ||
                   (std::ranges::count(words, colour) > 0 &&
                    std::ranges::find_first_of(words, kOtherLight) == words.end());
        });
    };
    if (const std::array colours{called("red"), called("green"), called("blue")};
        std::ranges::min(colours) >= 0 && colours[0] != colours[2])
        return colours;

    const auto band = [&](int number) {
        return indexWhere([&](const std::string& name) { return sensorBandIn(name) == number; });
    };
    // B1 to B4 are how some tools number any bands.
    if (band(1) >= 0 && names.size() <= 4) return std::nullopt;
    // Red is band 4 of Sentinel-2 and of Landsat 8 and 9, and band 3 of earlier Landsats.
    const int red = band(1) >= 0 && band(5) >= 0 && band(7) >= 0 && band(6) < 0 ? 3 : 4;
    const std::array colours{band(red), band(red - 1), band(red - 2)};
    return std::ranges::min(colours) >= 0 ? std::optional(colours) : std::nullopt;
}

Result<BandChoice> chooseBands(const OpenedPicture& picture, Window window, std::string_view wanted,
                               std::vector<std::string>& notes) {
    BandChoice choice{.alpha = picture.labelled(GCI_AlphaBand)};
    const bool guessing = trimmed(wanted).empty();
    if (guessing) {
        choice.colours = guessColours(picture, notes);
    } else {
        TALUS_ASSIGN(const std::vector<int> bands, bandsNamedIn(wanted, picture.names));
        choice = {.colours = {bands[0], bands[1], bands[2]},
                  .alpha = bands.size() == 4 ? bands[3] : -1,
                  .blackIsVoid = bands.size() == 3 && choice.alpha >= 0};
    }
    if (choice.alpha < 0 || (picture.isPng() && picture.isByte())) return choice;
    TALUS_ASSIGN(const std::vector<float> values, probeBand(picture.bands[choice.alpha], window));
    if (values.empty()) return choice;
    const float most = std::ranges::max(values);
    choice.opaque = most > 255 ? 65535 : most > 1 ? 255 : 1;
    // A mask is mostly at its greatest value, which light seldom is.
    if (!guessing || picture.isPng() ||
        2 * std::ranges::count(values, choice.opaque) > std::ssize(values))
        return choice;
    noteOnce(notes, fmt::format("Band {0} is labelled alpha, but was taken for infrared; "
                                "imagery.bands={1},{2},{3},{0} makes it alpha.",
                                choice.alpha + 1, choice.colours[0] + 1, choice.colours[1] + 1,
                                choice.colours[2] + 1));
    return BandChoice{.colours = choice.colours, .blackIsVoid = true};
}

Result<> ToneSurvey::add(const OpenedPicture& picture, const BandChoice& choice, Window window) {
    png_ |= picture.isPng();
    labelled_ |= picture.labelled(GCI_RedBand) >= 0;
    for (const int index : choice.colours) {
        const glm::vec2 scale = declaredScaleOf(picture.bands[index]);
        scaled_ |= scale != glm::vec2(1, 0);
        TALUS_ASSIGN(const std::vector<float> stored, probeBand(picture.bands[index], window));
        for (const float value : stored) values_.push_back(value * scale.x + scale.y);
    }
    return {};
}

bool ToneSurvey::looksLikePhotograph(float fullScale) const {
    if (scaled_) return false;
    const bool fromBytes = std::ranges::all_of(values_, [&](float value) {
        return std::abs(std::remainder(value * 255 / fullScale, 1)) < 0.002;
    });
    // Sunlit ground reflects about a tenth of the light, and is a mid grey in a photograph.
    return png_ || fullScale == 255 || fromBytes ||
           (labelled_ && values_[values_.size() / 2] > fullScale / 4);
}

Tone ToneSurvey::tone(std::vector<std::string>& notes) {
    constexpr float kHeadroom = 2;  // few things on the ground are near white
    if (values_.empty()) return {};
    std::ranges::sort(values_);
    const float most = values_.back();
    const float fullScale = png_ || most > 255 ? 65535 : most > 2 ? 255 : 1;
    const bool guessing = encoding_ == ImageryEncoding::Auto;
    const bool linear =
        guessing ? !looksLikePhotograph(fullScale) : encoding_ == ImageryEncoding::Linear;
    if (guessing && !png_)
        notes.push_back(linear ? "Its values were taken as a sensor's linear ones, and brightened "
                                 "to suit; imagery.encoding=srgb takes them as they are."
                               : fmt::format("Its values were taken as a photograph's, with white "
                                             "at {}; imagery.encoding=linear brightens them.",
                                             fullScale));
    if (!linear) return {fullScale};
    return {std::max(kHeadroom * values_[values_.size() * 98 / 100], 1e-6F), true};
}

Result<Grid<glm::u8vec4>> readColours(const OpenedPicture& picture, const BandChoice& choice,
                                      Tone tone, Window window, glm::ivec2 size, bool average) {
    GDALColorTableH palette = GDALGetRasterColorTable(picture.bands[choice.colours[0]]);
    Grid<glm::u8vec4> pixels(size.x, size.y, glm::u8vec4(0));
    Grid<float> values(size.x, size.y);
    Grid<std::uint8_t> valid(size.x, size.y, 255);
    const auto byteOf = [](float share) {
        return static_cast<std::uint8_t>(share > 0 ? std::lround(255 * std::min(share, 1.0F)) : 0);
    };
    for (int part = 0; part < 3; ++part) {
        GDALRasterBandH band = picture.bands[choice.colours[part]];
        TALUS_TRY(readReduced(band, window, values, average && palette == nullptr));
        if ((GDALGetMaskFlags(band) & GMF_ALPHA) == 0)
            TALUS_TRY(readReduced(GDALGetMaskBand(band), window, valid, false));
        const glm::vec2 scale = declaredScaleOf(band);
        forEachIndex(pixels, [&](std::size_t i) {
            // A pixel is missing only if all its bands are.
            if (!choice.blackIsVoid || values[i] != 0)
                pixels[i].a = std::max(pixels[i].a, valid[i]);
            if (const GDALColorEntry* entry =
                    palette != nullptr ? GDALGetColorEntry(palette, static_cast<int>(values[i]))
                                       : nullptr) {
                pixels[i] = {entry->c1, entry->c2, entry->c3, entry->c4};
                return;
            }
            const float share = (values[i] * scale.x + scale.y) / tone.white;
            pixels[i][part] = byteOf(tone.linear ? std::pow(share, 1 / 2.2F) : share);
        });
    }
    if (choice.alpha < 0) return pixels;
    TALUS_TRY(readReduced(picture.bands[choice.alpha], window, values, false));
    forEachIndex(pixels, [&](std::size_t i) {
        pixels[i].a = std::min(pixels[i].a, byteOf(values[i] / choice.opaque));
    });
    return pixels;
}

}  // namespace talus
