#include "talus/io/import/mosaic/crop.hpp"

#include <glm/vector_relational.hpp>

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/import/raster/text_lines.hpp"

namespace talus {
namespace {

Georeference coordinatesOf(const Outline& outline) {
    return outline.place.value_or(Georeference::identity());
}

/// The least and greatest of a rectangle's corners once they are mapped.
template <class Map>
std::pair<glm::dvec2, glm::dvec2> mappedBox(glm::dvec2 a, glm::dvec2 b, Map map) {
    std::pair box(map(a), map(a));
    for (const glm::dvec2 corner : {b, glm::dvec2(a.x, b.y), glm::dvec2(b.x, a.y)})
        box = {glm::min(box.first, map(corner)), glm::max(box.second, map(corner))};
    return box;
}

template <std::size_t Count>
Result<std::array<double, Count>> numbersIn(std::string_view text, std::string_view key,
                                            std::string_view form) {
    std::vector<std::string_view> fields;
    splitFields(text, text.find(';') == std::string_view::npos, fields);
    std::array<double, Count> numbers{};
    for (std::size_t i = 0; i < Count; ++i) {
        numbers[i] = fields.size() == Count ? gridNumber(fields[i]).value_or(NAN) : NAN;
        if (!std::isfinite(numbers[i]))
            return fail(ErrorCode::NeedsImportSetting, "{}: '{}' is not of the form {}", key,
                        excerpt(text), form);
    }
    return numbers;
}

using Edges = std::array<double, 4>;

Result<Edges> edgesIn(std::string_view text, std::string_view key) {
    return numbersIn<4>(text, key, "WEST,SOUTH,EAST,NORTH");
}

/// Removes `word` from the start of `text`, if it stands there.
bool takeWord(std::string_view& text, std::string_view word) {
    if (!lowerCase(text).starts_with(word)) return false;
    text = trimmed(text.substr(word.size()));
    return true;
}

/// The coordinates that a crop is written in.
struct CropFrame {
    Outline map;            ///< Without a place if they are its columns and rows.
    std::string degrees{};  ///< Their system, if they are degrees and the map's own are not.

    /// Takes the word that names them from `text`.
    static Result<CropFrame> take(std::string_view& text, const Outline& whole) {
        if (takeWord(text, "samples")) return CropFrame{{whole.samples}};
        if (!takeWord(text, "degrees") || (whole.place && whole.place->inDegrees()))
            return CropFrame{whole};
        std::string system = whole.place ? geographicSystemFor(whole.place->wkt) : "";
        if (system.empty())
            return fail(ErrorCode::NeedsImportSetting,
                        "source.crop: the map names no coordinate system, so it cannot be cropped "
                        "by degrees");
        return CropFrame{whole, std::move(system)};
    }

    bool mapInDegrees() const { return map.place && map.place->inDegrees(); }
    double leastLongitude() const { return map.place->transform[0]; }
    double mostLongitude() const { return map.place->mapPosition(map.samples).x; }

    bool goesAroundGlobe() const {
        return mapInDegrees() && !map.place->rotated() &&
               mostLongitude() - leastLongitude() > 360 - map.place->transform[1] / 2;
    }

    /// The least and greatest pixel position within the edges.
    Result<std::pair<glm::dvec2, glm::dvec2>> boxOf(const Edges& edges) const {
        const auto [west, south, east, north] = edges;
        const Georeference place = coordinatesOf(map);
        if (degrees.empty())
            return mappedBox({west, south}, {east, north},
                             [&](glm::dvec2 at) { return place.pixelAt(at); });
        TALUS_ASSIGN(const PixelMapping mapping,
                     PixelMapping::between(
                         {{west, east - west, 0, north, 0, south - north}, degrees}, place));
        return mapping.bounds({{0, 0}, {1, 1}});
    }

    /// Some maps count longitude from 0 to 360, or run on past the date line. This moves the edges
    /// by whole turns to where they cover most of the map.
    void matchLongitudes(Edges& edges) const {
        const auto covered = [&](double shift) {
            return std::min(edges[2] + shift, mostLongitude()) -
                   std::max(edges[0] + shift, leastLongitude());
        };
        double shift = 0;
        for (const double turn : {-360.0, 360.0}) {
            const bool keep = goesAroundGlobe() && covered(0) > 0;
            if (!keep && covered(turn) > covered(shift)) shift = turn;
        }
        edges[0] += shift;
        edges[2] += shift;
    }

    /// The same by the first two sets of rules, which move each edge alone.
    void matchEachLongitude(Edges& edges) const {
        const double least = leastLongitude();
        const double most = mostLongitude();
        for (double* longitude : {edges.data(), &edges[2]}) {
            const double turned = *longitude + (*longitude < least  ? 360
                                                : *longitude > most ? -360
                                                                    : 0);
            if (most - least < 359 ? turned >= least && turned <= most
                                   : edges[2] <= 0 && most > 181)
                *longitude = turned;
        }
    }
};

tl::unexpected<Error> outsideMap(std::string_view crop, const Outline& map) {
    return fail(ErrorCode::NeedsImportSetting,
                "source.crop: {} lies outside the map or holds less than 2x2 samples; the map "
                "covers {}{}",
                excerpt(crop), extentText({{0, 0}, map.samples}, map),
                map.place ? "" : " in columns and rows");
}

Result<Window> rectangleWindow(std::string_view text, const Outline& whole, bool acrossSeam) {
    TALUS_ASSIGN(const CropFrame frame, CropFrame::take(text, whole));
    TALUS_ASSIGN(Edges edges, edgesIn(text, "source.crop"));
    const bool degrees = frame.mapInDegrees() || !frame.degrees.empty();
    if (acrossSeam && degrees && edges[0] - edges[2] >= 180) edges[2] += 360;  // as in 170 to -170
    if (frame.mapInDegrees())
        acrossSeam ? frame.matchLongitudes(edges) : frame.matchEachLongitude(edges);
    if (edges[0] >= edges[2] || (frame.map.place && edges[1] >= edges[3]))
        return fail(ErrorCode::NeedsImportSetting,
                    "source.crop: in WEST,SOUTH,EAST,NORTH, west must be less than east, and south "
                    "less than north");
    TALUS_ASSIGN(const auto box, frame.boxOf(edges));
    const glm::dvec2 samples = whole.samples;
    const bool wraps = acrossSeam && frame.goesAroundGlobe() && edges[2] - edges[0] <= 360;
    const glm::dvec2 beyond(wraps ? samples.x : 0, 0);
    // An edge through the middle of a sample keeps it.
    constexpr double kSlack = 1e-4;
    const glm::ivec2 first =
        glm::clamp(glm::ceil(box.first - 0.5 - kSlack), -beyond, samples + beyond);
    const glm::ivec2 end =
        glm::clamp(glm::floor(box.second + 0.5 + kSlack), -beyond, samples + beyond);
    if (glm::any(glm::lessThan(end - first, glm::ivec2(2)))) return outsideMap(text, frame.map);
    return Window{first, end - first};
}

/// From "SIDE" or "SIDE X,Y". A square that would overhang the map is moved into it.
Result<Window> squareWindow(std::string_view text, const Outline& whole, bool acrossSeam,
                            std::vector<std::string>& notes) {
    const std::string_view count = text.substr(0, text.find(' '));
    const double side = gridNumber(count).value_or(0);
    const int most = std::min(whole.samples.x, whole.samples.y);
    if (side < 2 || side > most || side != std::floor(side))
        return fail(ErrorCode::NeedsImportSetting,
                    "source.crop: a square of this map has 2 to {} samples a side, not '{}'", most,
                    excerpt(count));
    const glm::dvec2 samples = whole.samples;
    text = trimmed(text.substr(count.size()));
    if (text.empty()) return Window{glm::floor((samples - side) / 2.0), glm::dvec2(side)};

    TALUS_ASSIGN(const CropFrame frame, CropFrame::take(text, whole));
    TALUS_ASSIGN(const auto at, numbersIn<2>(text, "source.crop", "X,Y"));
    constexpr double kHair = 1e-9;
    Edges edges{at[0], at[1], at[0] + kHair, at[1] + kHair};
    if (frame.mapInDegrees()) frame.matchLongitudes(edges);
    TALUS_ASSIGN(const auto box, frame.boxOf(edges));
    const glm::dvec2 middle = box.first;
    if (!glm::all(glm::lessThanEqual(glm::abs(middle - samples / 2.0), samples / 2.0)))
        return outsideMap(text, frame.map);
    const glm::dvec2 wanted = glm::floor(middle - side / 2 + 0.5);
    const glm::dvec2 beyond(acrossSeam && frame.goesAroundGlobe() ? samples.x : 0, 0);
    const glm::dvec2 first = glm::clamp(wanted, -beyond, samples - side + beyond);
    if (first != wanted)
        notes.push_back(fmt::format(
            "The square of source.crop was moved by {:.0f} samples, to lie within the map.",
            glm::distance(first, wanted)));
    return Window{first, glm::dvec2(side)};
}

}  // namespace

Result<Window> cropWindow(const ImportOptions& options, const Outline& whole,
                          std::vector<std::string>& notes) {
    std::string_view text = trimmed(options.crop);
    if (text.empty()) return Window{{0, 0}, whole.samples};
    if (takeWord(text, "square"))
        return squareWindow(text, whole, applies(ImportRule::AcrossSeam, options), notes);
    Result<Window> window = rectangleWindow(text, whole, applies(ImportRule::AcrossSeam, options));
    if (window) return window;
    Result<Window> inDegrees = rectangleWindow(fmt::format("degrees {}", text), whole,
                                               applies(ImportRule::AcrossSeam, options));
    if (!inDegrees) return window;
    notes.emplace_back(
        "source.crop lies outside the map's own coordinates, so it was taken as degrees; the word "
        "degrees before it says so.");
    return inDegrees;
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
        return "samples " + extentText(window, {whole.samples});
    return extentText(window, whole);
}

std::string extentText(Window window, const Outline& whole) {
    const Georeference place = coordinatesOf(whole);
    const auto [low, high] = mappedBox(window.first, window.first + window.samples,
                                       [&](glm::dvec2 at) { return place.mapPosition(at); });
    return fmt::format("{:.12g},{:.12g},{:.12g},{:.12g}", low.x, low.y, high.x, high.y);
}

}  // namespace talus
