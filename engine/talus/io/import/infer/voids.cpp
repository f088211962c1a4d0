// Ground is continuous, so its heights leave no wide gap in a histogram. What lies beyond such a
// gap is something else.

#include <glm/ext/vector_uint2_sized.hpp>

#include "talus/io/import/infer/voids.hpp"

#include <map>

#include "talus/io/import/raster/text_lines.hpp"
#include "talus/terrain/field/void_fill.hpp"

namespace talus {
namespace {

constexpr float kBeyondAnyHeight = 5e5F;
constexpr float kWideGap = 500;
constexpr HeightRange kEarth{-12000, 9000};

bool isUsualMarker(float value) {
    constexpr std::array<float, 14> kMarkers{-999999, -99999, -32768, -32767, -32766,
                                             -10000,  -9999,  -9998,  -8888,  -999,
                                             9999,    32767,  65535,  99999};
    return std::ranges::count(kMarkers, value) > 0;
}

void voidValue(Raster& raster, float marker) {
    changeValues(raster.values, [=](float value) { return value == marker ? kVoid : value; });
}

void takeAsNoData(Raster& raster, float marker) {
    voidValue(raster, marker);
    raster.notes.push_back(
        fmt::format("The value {} was taken as no data; source.nodata=none keeps it.", marker));
}

Result<std::vector<double>> namedValues(std::string_view text) {
    std::vector<std::string_view> fields;
    splitFields(text, true, fields);
    std::vector<double> values;
    for (const std::string_view field : fields) {
        const std::optional<double> value = gridNumber(field);
        if (!value && lowerCase(field) != "none")
            return fail(ErrorCode::NeedsImportSetting,
                        "source.nodata: '{}' is not a number, nor none", excerpt(field));
        if (value) values.push_back(*value);
    }
    return values;
}

/// All that the first import rules guess.
void voidLowestMarker(Raster& raster) {
    const float lowest = rangeOf(raster.values).min;
    if (lowest != -9999 && lowest != -99999 && lowest != -32767 && lowest != -32768) return;
    // An ocean trench can be 9999 m deep, but then other samples are nearly as deep.
    if (std::ranges::none_of(raster.values,
                             [&](float v) { return v > lowest && v < lowest + kWideGap; }))
        takeAsNoData(raster, lowest);
}

/// The bulk of the map, from a few thousand of its samples.
struct Land {
    std::vector<float> probes;  ///< Sorted.
    HeightRange range{0, 0};
    float step = 0;       ///< Nine in ten of the steps between neighbours are smaller.
    bool varied = false;  ///< It has enough different heights for a gap to mean something.

    float gap() const { return std::max(std::min(range.span() / 4, kWideGap), 4 * step); }
};

Land surveyLand(const Grid<float>& values) {
    constexpr int kProbesAcross = 128;
    constexpr int kVariedHeights = 16;
    Land land;
    std::vector<float> steps;
    for (int row = 0; row < values.rows(); row += values.rows() / kProbesAcross + 1) {
        for (int column = 0; column < values.columns();
             column += values.columns() / kProbesAcross + 1) {
            const float here = values(column, row);
            if (!std::isnan(here)) land.probes.push_back(here);
            for (const float next :
                 {values.clamped(column + 1, row), values.clamped(column, row + 1)}) {
                if (std::abs(next - here) > 0) steps.push_back(std::abs(next - here));
            }
        }
    }
    if (land.probes.empty()) return land;
    if (!steps.empty()) {
        // Not above a multiple of the median, since the edges of many small voids would count.
        std::ranges::sort(steps);
        land.step = std::min(steps[steps.size() * 9 / 10], 10 * steps[steps.size() / 2]);
    }
    std::ranges::sort(land.probes);
    std::vector<float> distinct;
    std::ranges::unique_copy(land.probes, std::back_inserter(distinct));

    // The longest run without a gap, then whatever lies near it.
    std::size_t first = 0;
    std::size_t last = 0;
    for (std::size_t start = 0, i = 0; i < distinct.size(); ++i) {
        if (i > 0 && distinct[i] - distinct[i - 1] > 4 * land.step) start = i;
        if (i - start > last - first) std::tie(first, last) = std::pair(start, i);
    }
    land.varied = last - first >= kVariedHeights;
    land.range = {distinct[first], distinct[last]};
    const float gap = land.gap();
    while (first > 0 && distinct[first] - distinct[first - 1] <= gap) --first;
    while (last + 1 < distinct.size() && distinct[last + 1] - distinct[last] <= gap) ++last;
    land.range = {distinct[first], distinct[last]};
    return land;
}

/// How often each value outside the land's range occurs.
std::map<float, std::size_t> valuesOutside(const Grid<float>& values, HeightRange range) {
    constexpr std::size_t kMostValues = 1 << 18;
    std::map<float, std::size_t> counts;
    auto last = counts.end();
    for (const float value : values) {
        if (!(value < range.min || value > range.max)) continue;
        if (last == counts.end() || last->first != value) last = counts.try_emplace(value).first;
        ++last->second;
        if (counts.size() > kMostValues) return {};
    }
    return counts;
}

/// A value that a gap parts from the land.
struct Outlier {
    float value = 0;
    std::size_t count = 0;
    bool alone = false;  ///< A gap parts it from other outliers too.
};

std::vector<Outlier> outliersOf(const Grid<float>& values, Land& land) {
    const std::map<float, std::size_t> counts = valuesOutside(values, land.range);
    const float gap = land.gap();
    // The probes miss the highest peaks and the lowest pits.
    for (const auto& [value, count] : counts) {
        if (value > land.range.max && value - land.range.max <= gap) land.range.max = value;
    }
    for (auto each = std::reverse_iterator(counts.lower_bound(land.range.min));
         each != counts.rend() && land.range.min - each->first <= gap; ++each)
        land.range.min = each->first;
    std::vector<Outlier> outliers;
    for (auto each = counts.begin(); each != counts.end(); ++each) {
        const auto [value, count] = *each;
        if (value >= land.range.min && value <= land.range.max) continue;
        const float near = std::max(land.step, 1.0F);
        const bool alone =
            (each == counts.begin() || value - std::prev(each)->first > near) &&
            (std::next(each) == counts.end() || std::next(each)->first - value > near);
        outliers.push_back({value, count, alone});
    }
    return outliers;
}

bool meansNoData(const Outlier& outlier, const Land& land, std::size_t samples) {
    const float value = outlier.value;
    if (isUsualMarker(value)) return true;
    const bool earthly = land.range.min > kEarth.min && land.range.max < kEarth.max;
    if (!land.varied || !outlier.alone) return false;
    if (earthly && (value < kEarth.min || value > kEarth.max)) return true;
    constexpr std::size_t kRepeated = 3;
    if (outlier.count < kRepeated) return false;
    // Seas, lakes, pits and roofs are level too, and may be ringed by walls, but not by walls this
    // high.
    constexpr float kHighestCliff = 150;
    constexpr float kHighestWall = 1500;
    const float gap = std::max(value - land.range.max, land.range.min - value);
    if (gap > std::max(kHighestWall, land.range.span())) return true;
    if (value > land.range.max) return value == 255 || value == 999;
    if (value < 0) return gap > kHighestCliff;
    return value == 0 && gap > (outlier.count < samples / 2 ? kHighestCliff : kHighestWall / 2);
}

/// Where a map was resampled without regard to its no-data value, that has bled into the samples
/// around each void.
void voidBlurredRims(Raster& raster, const Land& land, HeightRange range) {
    constexpr int kReach = 2;
    const std::size_t rimShare = land.probes.size() / 16;
    const HeightRange bulk{land.probes[rimShare], land.probes[land.probes.size() - 1 - rimShare]};
    const auto farFrom = [&](HeightRange inner) {
        return std::max(inner.min - range.min, range.max - inner.max) >
               std::max(inner.span(), kWideGap);
    };
    if (!farFrom(bulk)) return;
    Grid<float>& values = raster.values;
    Grid<std::uint8_t> rim(values.columns(), values.rows(), 0);
    for (int row = 0; row < values.rows(); ++row) {
        for (int column = 0; column < values.columns(); ++column) {
            if (!std::isnan(values(column, row))) continue;
            for (int y = std::max(row - kReach, 0); y <= std::min(row + kReach, values.rows() - 1);
                 ++y)
                std::fill(&rim(std::max(column - kReach, 0), y),
                          &rim(std::min(column + kReach, values.columns() - 1), y) + 1, 1);
        }
    }
    HeightRange inner;
    for (std::size_t i = 0; i < values.size(); ++i) inner.include(rim[i] == 0 ? values[i] : kVoid);
    if (!(inner.span() > 0) || !farFrom(inner)) return;
    const float slack = kReach * land.step;
    changeValues(values, [&](float value) {
        return value < inner.min - slack || value > inner.max + slack ? kVoid : value;
    });
    raster.notes.emplace_back(
        "Its no-data value had been blurred into the samples around it, so those were taken as "
        "voids too; source.nodata=none keeps them.");
}

/// Notes a single sample that stands far above or below all its neighbours.
bool noteNeedle(Raster& raster, const Land& land) {
    const Grid<float>& values = raster.values;
    const float least = std::max(land.range.span() / 4, 8 * land.step);
    std::vector<int> found(values.rows(), -1);
    parallelFor(values.rows() - 2, [&](int above) {
        const float* north = &values(0, above);
        const float* here = &values(0, above + 1);
        const float* south = &values(0, above + 2);
        int column = -1;
        for (int x = 1; x + 1 < values.columns(); ++x) {
            const float top =
                std::max(std::max(north[x], south[x]), std::max(here[x - 1], here[x + 1]));
            const float bottom =
                std::min(std::min(north[x], south[x]), std::min(here[x - 1], here[x + 1]));
            column = std::max(column, std::max(here[x] - top, bottom - here[x]) > least ? x : -1);
        }
        found[above + 1] = column;
    });
    const auto row = std::ranges::find_if(found, [](int column) { return column >= 0; });
    if (row == found.end()) return false;
    const auto y = static_cast<int>(row - found.begin());
    raster.notes.push_back(
        fmt::format("The value {} in column {}, row {} stands out like a needle. If it is not "
                    "ground, name it in source.nodata.",
                    values(*row, y), *row, y));
    return true;
}

/// A marker that ground or a blurred edge comes close to is still far commoner than the values near
/// it.
bool isCommonMarker(float value, const Land& land) {
    constexpr int kCommoner = 8;
    constexpr float kBelowAnyHarbour = -50;
    const auto probesWithin = [&](float reach) {
        return std::ranges::count_if(land.probes, [&](float probe) {
            return probe != value && std::abs(probe - value) < reach;
        });
    };
    const auto count = std::ranges::count(land.probes, value);
    if (isUsualMarker(value)) return count >= kCommoner * (probesWithin(kWideGap) + 1);
    // Such as -99, under land that stays near or above the sea.
    return value < kBelowAnyHarbour && land.varied && count >= kCommoner &&
           land.probes.front() == value && probesWithin(-0.8F * value) == 0;
}

void guessVoids(Raster& raster) {
    const bool measured = raster.fullScale == 0;
    Land land = surveyLand(raster.values);
    if (land.probes.empty()) return;
    HeightRange range = rangeOf(raster.values);
    const std::size_t notesBefore = raster.notes.size();
    const auto resurvey = [&] {
        land = surveyLand(raster.values);
        range = rangeOf(raster.values);
    };
    const auto hasOutliers = [&] {
        return !land.probes.empty() &&
               std::max(land.range.min - range.min, range.max - land.range.max) > land.gap();
    };
    for (const float extreme : {range.min, range.max}) {
        if (!measured || !isCommonMarker(extreme, land)) continue;
        takeAsNoData(raster, extreme);
        resurvey();
    }
    if (measured && hasOutliers()) {
        constexpr std::size_t kMostMarkers = 8;
        for (const Outlier& outlier : outliersOf(raster.values, land)) {
            if (raster.notes.size() < notesBefore + kMostMarkers &&
                meansNoData(outlier, land, raster.values.size()))
                takeAsNoData(raster, outlier.value);
        }
        resurvey();
    }
    if (!land.varied) return;
    if (const std::size_t notes = raster.notes.size(); measured) {
        voidBlurredRims(raster, land, range);
        if (raster.notes.size() > notes) resurvey();
    }
    if (!land.varied || noteNeedle(raster, land) || !hasOutliers()) return;
    const std::vector<Outlier> left = outliersOf(raster.values, land);
    if (left.empty()) return;
    const float example = std::ranges::max(left, {}, &Outlier::count).value;
    raster.notes.push_back(
        fmt::format("Some values, such as {}, lie far from all the others. If they are not ground, "
                    "name them in source.nodata.",
                    example));
}

/// The samples of the void that holds `start`, unless it has been `seen`. Each height on its rim
/// goes to `meet`.
template <class Meet>
std::vector<glm::u16vec2> voidAround(glm::ivec2 start, const Grid<float>& values,
                                     Grid<std::uint8_t>& seen, Meet meet) {
    if (!std::isnan(values(start.x, start.y)) || std::exchange(seen(start.x, start.y), 1) != 0)
        return {};
    std::vector<glm::u16vec2> region{start};
    for (std::size_t next = 0; next < region.size(); ++next) {
        for (const glm::ivec2 step : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
            const glm::ivec2 at = glm::clamp(glm::ivec2(region[next]) + step, {0, 0},
                                             {values.columns() - 1, values.rows() - 1});
            if (const float value = values(at.x, at.y); !std::isnan(value)) {
                meet(value);
            } else if (std::exchange(seen(at.x, at.y), 1) == 0) {
                region.emplace_back(at);
            }
        }
    }
    return region;
}

/// Gives the voids that reach the map's edge and lie off a low coast the value 0.
std::size_t floodCoasts(Grid<float>& values) {
    // Metres. A coast is low beside the land behind it too.
    const HeightRange coast{-10, std::clamp(rangeOf(values).max / 3, 5.0F, 80.0F)};
    constexpr std::size_t kSmallestSea = 200;  // of the map: one part in this many
    Grid<std::uint8_t> seen(values.columns(), values.rows(), 0);
    std::size_t flooded = 0;
    const auto flood = [&](glm::ivec2 start) {
        std::ptrdiff_t lowOverOther = 0;
        const std::vector<glm::u16vec2> region = voidAround(start, values, seen, [&](float rim) {
            lowOverOther += rim >= coast.min && rim <= coast.max ? 1 : -3;
        });
        if (lowOverOther <= 0 || region.size() * kSmallestSea < values.size() ||
            region.size() < 2 * static_cast<std::size_t>(std::min(values.columns(), values.rows())))
            return;
        for (const glm::u16vec2 at : region) values(at.x, at.y) = 0;
        flooded += region.size();
    };
    for (int x = 0; x < values.columns(); ++x) {
        flood({x, 0});
        flood({x, values.rows() - 1});
    }
    for (int y = 0; y < values.rows(); ++y) {
        flood({0, y});
        flood({values.columns() - 1, y});
    }
    return flooded;
}

}  // namespace

Result<> markVoids(Raster& raster, const ImportOptions& options) {
    TALUS_ASSIGN(const std::vector<double> named, namedValues(options.nodata));
    for (const double value : named) {
        voidValue(raster, static_cast<float>(value));
        if (raster.unpacked != Conversion{})
            voidValue(raster,
                      static_cast<float>(value * raster.unpacked.gain + raster.unpacked.offset));
    }
    const bool guessing = lowerCase(options.nodata).find("none") == std::string::npos;
    if (raster.fullScale == 0) {
        // A planet's radius, or a mountain in millimetres, is beyond any height too.
        constexpr float kBeyondAnyMeasure = 1e8F;
        const HeightRange range = rangeOf(raster.values);
        if (std::max(-range.min, range.max) >= kBeyondAnyHeight) {
            changeValues(raster.values,
                         [](float v) { return std::abs(v) < kBeyondAnyMeasure ? v : kVoid; });
            const Land land = surveyLand(raster.values);
            if (!applies(ImportRule::GuessesVoids, options) || !land.varied ||
                land.range.max < kBeyondAnyHeight)
                changeValues(raster.values,
                             [](float v) { return std::abs(v) < kBeyondAnyHeight ? v : kVoid; });
        }
        if (guessing && range.min <= -9999) voidLowestMarker(raster);
    }
    if (guessing && applies(ImportRule::GuessesVoids, options) && !raster.ownExport)
        guessVoids(raster);
    return {};
}

void voidTransparent(Raster& raster) {
    const std::vector<bool> transparent = std::move(raster.channels.transparent);
    const auto count =
        static_cast<std::size_t>(std::count(transparent.begin(), transparent.end(), true));
    if (count == 0 || count == raster.values.size() ||
        raster.channels.translucent > std::min(count, raster.values.size() / 10))
        return;
    for (std::size_t i = 0; i < transparent.size(); ++i) {
        if (transparent[i]) raster.values[i] = kVoid;
    }
    raster.notes.emplace_back(
        "Its transparent pixels were taken as no data; source.nodata=none keeps them.");
}

std::size_t fillOrFlood(Grid<float>& values, bool metres, const ImportOptions& options) {
    if (options.voids == Voids::Sea) {
        const auto count =
            std::ranges::count_if(values, [](float value) { return std::isnan(value); });
        changeValues(values, [](float value) { return std::isnan(value) ? 0 : value; });
        return static_cast<std::size_t>(count);
    }
    const bool guessing =
        options.voids == Voids::Auto && metres && applies(ImportRule::GuessesVoids, options);
    const std::size_t flooded = guessing ? floodCoasts(values) : 0;
    fillVoids(values);
    return flooded;
}

void fillSmallVoids(Grid<float>& values, std::size_t largest, const ImportOptions& options) {
    const auto voids = static_cast<std::size_t>(
        std::ranges::count_if(values, [](float value) { return std::isnan(value); }));
    if (voids == 0 || voids == values.size()) return;
    Grid<std::uint8_t> seen(values.columns(), values.rows(), 0);
    std::vector<glm::u16vec2> kept;
    for (int y = 0; y < values.rows(); ++y) {
        for (int x = 0; x < values.columns(); ++x) {
            if (const auto region = voidAround({x, y}, values, seen, [](float) {});
                region.size() > largest)
                kept.insert(kept.end(), region.begin(), region.end());
        }
    }
    if (kept.size() == voids) return;
    fillOrFlood(values, true, options);
    for (const glm::u16vec2 at : kept) values(at.x, at.y) = kVoid;
}

}  // namespace talus
