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

}  // namespace

Result<Window> cropWindow(std::string_view crop, const Outline& whole) {
    const Window all{{0, 0}, whole.samples};
    if (trimmed(crop).empty()) return all;
    if (whole.place && crop.starts_with(kInSamples))
        return cropWindow(crop.substr(kInSamples.size()), {whole.samples});
    std::vector<std::string_view> fields;
    splitFields(crop, crop.find(';') == std::string_view::npos, fields);
    std::array<double, 4> edges{};
    for (std::size_t i = 0; i < edges.size(); ++i) {
        edges[i] = fields.size() == edges.size() ? gridNumber(fields[i]).value_or(NAN) : NAN;
        if (!std::isfinite(edges[i]))
            return fail(ErrorCode::NeedsImportSetting,
                        "source.crop: '{}' is not of the form WEST,SOUTH,EAST,NORTH",
                        excerpt(crop));
    }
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
