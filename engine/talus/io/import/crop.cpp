#include "talus/io/import/crop.hpp"

#include <glm/vector_relational.hpp>

#include "talus/io/import/text_lines.hpp"

namespace talus {
namespace {

constexpr std::string_view kInSamples = "samples ";

Georeference coordinatesOf(const Outline& outline) {
    return outline.place.value_or(Georeference{{0, 1, 0, 0, 0, 1}});
}

/// The least and greatest of a rectangle's corners once they are mapped.
template <class Map>
std::pair<glm::dvec2, glm::dvec2> mappedBox(glm::dvec2 a, glm::dvec2 b, Map map) {
    std::pair box(map(a), map(a));
    for (const glm::dvec2 corner : {b, glm::dvec2(a.x, b.y), glm::dvec2(b.x, a.y)})
        box = {glm::min(box.first, map(corner)), glm::max(box.second, map(corner))};
    return box;
}

using Edges = std::array<double, 4>;

Result<Edges> edgesIn(std::string_view text, std::string_view key) {
    std::vector<std::string_view> fields;
    splitFields(text, text.find(';') == std::string_view::npos, fields);
    Edges edges{};
    for (std::size_t i = 0; i < edges.size(); ++i) {
        edges[i] = fields.size() == edges.size() ? gridNumber(fields[i]).value_or(NAN) : NAN;
        if (!std::isfinite(edges[i]))
            return fail(ErrorCode::NeedsImportSetting,
                        "{}: '{}' is not of the form WEST,SOUTH,EAST,NORTH", key, excerpt(text));
    }
    return edges;
}

}  // namespace

Result<Window> cropWindow(std::string_view crop, const Outline& whole) {
    const Window all{{0, 0}, whole.samples};
    if (trimmed(crop).empty()) return all;
    if (whole.place && crop.starts_with(kInSamples))
        return cropWindow(crop.substr(kInSamples.size()), {whole.samples});
    TALUS_ASSIGN(Edges edges, edgesIn(crop, "source.crop"));
    if (whole.place && whole.place->inDegrees()) {
        // Some maps count longitude from 0 to 360, or run on past the date line.
        const double least = whole.place->transform[0];
        const double most = whole.place->mapPosition(whole.samples).x;
        for (double* longitude : {edges.data(), &edges[2]}) {
            const double turned = *longitude + (*longitude < least  ? 360
                                                : *longitude > most ? -360
                                                                    : 0);
            if (most - least < 359 ? turned >= least && turned <= most
                                   : edges[2] <= 0 && most > 181)
                *longitude = turned;
        }
    }
    const auto [west, south, east, north] = edges;
    if (west >= east || (whole.place && south >= north))
        return fail(ErrorCode::NeedsImportSetting,
                    "source.crop: in WEST,SOUTH,EAST,NORTH, west must be less than east, and south "
                    "less than north");
    const Georeference place = coordinatesOf(whole);
    const auto [low, high] =
        mappedBox({west, south}, {east, north}, [&](glm::dvec2 at) { return place.pixelAt(at); });
    // An edge through the middle of a sample keeps it.
    constexpr double kSlack = 1e-4;
    const glm::ivec2 first =
        glm::clamp(glm::ceil(low - 0.5 - kSlack), glm::dvec2(0), glm::dvec2(whole.samples));
    const glm::ivec2 end =
        glm::clamp(glm::floor(high + 0.5 + kSlack), glm::dvec2(0), glm::dvec2(whole.samples));
    if (glm::any(glm::lessThan(end - first, glm::ivec2(2)))) {
        return fail(ErrorCode::NeedsImportSetting,
                    "source.crop: {} lies outside the map or holds less than 2x2 samples; the map "
                    "covers {}{}",
                    excerpt(crop), extentText(all, whole),
                    whole.place ? "" : " in columns and rows");
    }
    return Window{first, end - first};
}

Result<Window> extentWindow(std::string_view extent, const Outline& found) {
    constexpr double kFurthestSample = 1e9;
    TALUS_ASSIGN(const Edges edges, edgesIn(extent, "source.extent"));
    const Georeference& place = *found.place;
    // Files at the date line count their longitude from the side of the first, which may be gone.
    const double apart =
        place.mapPosition(glm::dvec2(found.samples) / 2.0).x - (edges[0] + edges[2]) / 2;
    const glm::dvec2 shift(place.inDegrees() ? 360 * std::round(apart / 360) : 0, 0);
    const auto [low, high] =
        mappedBox({edges[0], edges[1]}, {edges[2], edges[3]},
                  [&](glm::dvec2 at) { return glm::round(place.pixelAt(at + shift)); });
    const bool meets = glm::all(glm::lessThan(low, glm::dvec2(found.samples)) &&
                                glm::greaterThan(high, glm::dvec2(0)));
    if (!meets || glm::any(glm::lessThan(high - low, glm::dvec2(2)) ||
                           glm::greaterThan(high - low, glm::dvec2(kFurthestSample))))
        return fail(
            ErrorCode::NeedsImportSetting,
            "source.extent: {} does not suit its files, which cover {}; emptying it accepts them",
            excerpt(extent), extentText({{0, 0}, found.samples}, found));
    return Window{low, high - low};
}

std::string cropText(Window window, const Outline& whole) {
    if (whole.place && whole.place->rotated())
        return std::string(kInSamples) + extentText(window, {whole.samples});
    return extentText(window, whole);
}

std::string extentText(Window window, const Outline& whole) {
    const Georeference place = coordinatesOf(whole);
    const auto [low, high] = mappedBox(window.first, window.first + window.samples,
                                       [&](glm::dvec2 at) { return place.mapPosition(at); });
    return fmt::format("{:.12g},{:.12g},{:.12g},{:.12g}", low.x, low.y, high.x, high.y);
}

}  // namespace talus
