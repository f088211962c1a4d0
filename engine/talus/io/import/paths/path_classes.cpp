#include "talus/io/import/paths/path_classes.hpp"

#include "talus/core/setting.hpp"
#include "talus/core/text.hpp"

namespace talus {
namespace {

struct Highway {
    std::string_view name;
    double width;  ///< Metres.
    Paving paving;
    RoadKind kind = RoadKind::Road;
};

constexpr auto kHighways = std::to_array<Highway>({
    {"motorway", 11, Paving::Asphalt},
    {"trunk", 9, Paving::Asphalt},
    {"primary", 8, Paving::Asphalt},
    {"secondary", 7, Paving::Asphalt},
    {"tertiary", 6, Paving::Asphalt},
    {"residential", 5.5, Paving::Asphalt},
    {"unclassified", 5, Paving::Asphalt},
    {"road", 5, Paving::Asphalt},
    {"living", 4.5, Paving::Asphalt},
    {"pedestrian", 4, Paving::Asphalt},
    {"service", 3.5, Paving::Asphalt},
    {"track", 3, Paving::Gravel},
    {"cycleway", 2, Paving::Asphalt, RoadKind::Trail},
    {"bridleway", 2, Paving::Dirt, RoadKind::Trail},
    {"footway", 1.5, Paving::Gravel, RoadKind::Trail},
    {"steps", 1.5, Paving::Gravel, RoadKind::Trail},
    {"path", 1.5, Paving::Dirt, RoadKind::Trail},
});

/// By the first word of its class, so that `trunk_link` is a trunk road. Null if it is none.
const Highway* findHighway(std::string_view name) {
    const auto* found =
        std::ranges::find(kHighways, name.substr(0, name.find('_')), &Highway::name);
    return found == kHighways.end() ? nullptr : found;
}

std::optional<Paving> pavingOf(std::string_view surface) {
    if (const Result<int> own = parseChoice(surface, kPavingNames))
        return static_cast<Paving>(*own);
    if (parseChoice(surface, choices("paved", "concrete", "paving_stones", "sett", "cobblestone")))
        return Paving::Asphalt;
    if (parseChoice(surface, choices("unpaved", "compacted", "fine_gravel", "pebblestone")))
        return Paving::Gravel;
    if (parseChoice(surface, choices("ground", "earth", "mud", "sand"))) return Paving::Dirt;
    return surface == "grass" ? std::optional(Paving::Natural) : std::nullopt;
}

class TagReader {
public:
    explicit TagReader(const Tags& tags) : tags_(tags) {}

    std::string_view operator[](std::string_view key) const {
        const auto found = tags_.find(key);
        return found == tags_.end() ? std::string_view() : trimmed(found->second);
    }

    /// Shapefiles of OpenStreetMap have F for no.
    bool says(std::string_view key) const {
        return !(*this)[key].empty() &&
               !parseChoice((*this)[key], choices("no", "f", "false", "0", "building_passage"));
    }

    /// The first key that makes it something that Talus does not build, or nothing.
    std::string_view otherThing() const {
        for (const std::string_view key : {"building", "aerialway", "railway", "power", "barrier",
                                           "boundary", "route", "man_made", "landuse", "natural",
                                           "leisure", "amenity", "waterway", "highway", "fclass"}) {
            if (says(key)) return key == "fclass" || key == "natural" ? (*this)[key] : key;
        }
        return {};
    }

private:
    const Tags& tags_;
};

PathClass classOfOutline(const TagReader& tags) {
    if (tags["landuse"] == "forest" || tags["natural"] == "wood" || tags["fclass"] == "forest")
        return {PathClass::Use::Forest, {.kind = RoadKind::Site}};
    return {tags.otherThing().empty() ? PathClass::Use::Site : PathClass::Use::None};
}

PathClass classOfLine(const TagReader& tags) {
    constexpr auto kFlowing = choices("river", "stream", "canal");
    if (tags["kind"] == "river" || parseChoice(tags["waterway"], kFlowing) ||
        parseChoice(tags["fclass"], kFlowing))
        return {PathClass::Use::River};
    const Highway* highway = findHighway(
        tags["kind"] == "trail" ? "path" : tags[tags.says("highway") ? "highway" : "fclass"]);
    if (highway == nullptr && !tags.otherThing().empty()) return {PathClass::Use::None};
    Way way;
    if (highway != nullptr) way = {highway->kind, highway->width, highway->paving};
    if (tags.says("tunnel") || tags["kind"] == "tunnel") {
        if (way.kind == RoadKind::Trail) return {PathClass::Use::None};
        way.kind = RoadKind::Tunnel;
    }
    if (way.kind == RoadKind::Road && (tags.says("bridge") || tags["kind"] == "bridge"))
        way.kind = RoadKind::Bridge;
    return {PathClass::Use::Way, way};
}

}  // namespace

PathClass classOf(const ImportedPath& path) {
    constexpr std::size_t kLongestName = 200;
    const TagReader tags(path.tags);
    PathClass found = path.isOutline ? classOfOutline(tags) : classOfLine(tags);
    found.what = excerpt(tags.otherThing());
    found.way.name = tags["name"].substr(0, std::min(tags["name"].find('\0'), kLongestName));
    if (const Result<double> width =
            parseNumber(tags["width"].substr(0, tags["width"].find_first_of(" m")))) {
        found.way.width = std::clamp(*width, kNarrowestWay, kWidestWay);
        found.statesWidth = true;
    }
    if (const std::optional<Paving> paving = pavingOf(tags["surface"])) {
        found.way.paving = *paving;
        found.statesSurface = true;
    }
    return found;
}

}  // namespace talus
