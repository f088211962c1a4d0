#include "talus/terrain/paths/structures.hpp"

#include "talus/core/hash.hpp"

namespace talus {
namespace {

constexpr glm::vec3 kMasonry(0.34F, 0.3F, 0.24F);
constexpr glm::vec3 kDarkness(0.004F);
constexpr std::array<glm::vec3, kPavingNames.size()> kDeckColors{{{0.16F, 0.11F, 0.07F},
                                                                  {0.2F, 0.14F, 0.085F},
                                                                  {0.27F, 0.245F, 0.21F},
                                                                  {0.075F, 0.075F, 0.08F}}};

/// A plane across a road.
struct Section {
    glm::dvec3 centre;  ///< On the road's surface.
    glm::dvec3 ahead;

    /// So many metres to the right, and up.
    glm::dvec3 at(double right, double up) const {
        return centre + glm::dvec3(-ahead.z * right, up, ahead.x * right);
    }
    Section moved(double metres) const { return {centre + metres * ahead, ahead}; }
};

Section sectionAt(const Course& course, std::size_t i) {
    const glm::dvec2 way =
        course[std::min(i + 1, course.size() - 1)].at - course[i > 0 ? i - 1 : 0].at;
    return {{course[i].at.x, course[i].level, course[i].at.y},
            glm::dvec3(way.x, 0, way.y) / std::max(glm::length(way), 1e-9)};
}

/// Sweeps a rectangle through the sections. Its corners are given as metres to the right and up.
void addBeam(std::span<const Section> sections, glm::dvec2 low, glm::dvec2 high, glm::vec3 color,
             glm::vec3 topColor, std::vector<StructureFace>& faces) {
    const std::array<glm::dvec2, 4> ring{{{low.x, high.y}, high, {high.x, low.y}, low}};
    const auto corner = [&](const Section& section, int i) {
        return section.at(ring[i % 4].x, ring[i % 4].y);
    };
    for (std::size_t i = 1; i < sections.size(); ++i) {
        for (int side = 0; side < 4; ++side)
            faces.push_back({{corner(sections[i - 1], side), corner(sections[i - 1], side + 1),
                              corner(sections[i], side + 1), corner(sections[i], side)},
                             side == 0 ? topColor : color});
    }
    const Section& first = sections.front();
    const Section& last = sections.back();
    faces.push_back(
        {{corner(first, 3), corner(first, 2), corner(first, 1), corner(first, 0)}, color});
    faces.push_back({{corner(last, 0), corner(last, 1), corner(last, 2), corner(last, 3)}, color});
}

/// Courses of blocks under a coping, with staggered joints. Each block has its own shade.
void addParapet(std::span<const Section> sections, glm::dvec2 low, glm::dvec2 high,
                std::vector<StructureFace>& faces) {
    constexpr int kCourses = 4;
    constexpr glm::dvec2 kCopingMetres(0.07, 0.14);
    constexpr int kStream = 43;
    const double courseMetres = (high.y - kCopingMetres.y - low.y) / kCourses;
    for (int course = 0; course < kCourses; ++course) {
        Random random(kStream, course, 0);
        std::vector<Section> joints{sections.front()};
        for (std::size_t i = 1; i < sections.size(); ++i)
            joints.push_back({glm::mix(sections[i - 1].centre, sections[i].centre,
                                       double{random.between(0.2F, 1)}),
                              sections[i].ahead});
        joints.push_back(sections.back());
        for (const double side : {low.x, high.x}) {
            for (std::size_t i = 1; i < joints.size(); ++i) {
                const double bottom = low.y + course * courseMetres;
                StructureFace face{{joints[i - 1].at(side, bottom), joints[i].at(side, bottom),
                                    joints[i].at(side, bottom + courseMetres),
                                    joints[i - 1].at(side, bottom + courseMetres)},
                                   kMasonry * random.between(0.7F, 1.2F)};
                if (side == low.x) std::ranges::reverse(face.corners);
                faces.push_back(face);
            }
        }
    }
    addBeam(sections, {low.x - kCopingMetres.x, high.y - kCopingMetres.y},
            {high.x + kCopingMetres.x, high.y}, kMasonry, kMasonry, faces);
    constexpr glm::dvec2 kPostMetres(0.3, 0.12);  // half its length, and how far it stands out
    for (const Section& end : {sections.front(), sections.back()})
        addBeam(std::array{end.moved(-kPostMetres.x), end.moved(kPostMetres.x)},
                low - kPostMetres.y, high + kPostMetres.y, kMasonry, kMasonry, faces);
}

void addBridge(const Road& bridge, const Heightfield& land, std::vector<StructureFace>& faces) {
    constexpr double kDeckMetres = 1;
    constexpr glm::dvec2 kParapetMetres(0.35, 1);
    constexpr double kSpanMetres = 24;
    constexpr double kPierMetres = 1.4;
    constexpr double kFootingMetres = 6;
    constexpr double kAboveRoadMetres = 0.03;
    const Course& course = bridge.course;
    std::vector<Section> sections;
    for (std::size_t i = 0; i < course.size(); ++i) sections.push_back(sectionAt(course, i));
    const double half = course[0].width / 2;
    // Ramps dip into the ground, which a coarse map leaves a little low at the abutments.
    constexpr glm::dvec2 kRampMetres(6, 0.9);
    std::vector<Section> deck = sections;
    deck.insert(deck.begin(), sections.front().moved(-kRampMetres.x));
    deck.push_back(sections.back().moved(kRampMetres.x));
    for (Section* end : {&deck.front(), &deck.back()}) end->centre.y -= kRampMetres.y;
    addBeam(deck, {-half, -kDeckMetres}, {half, kAboveRoadMetres}, kMasonry,
            kDeckColors[static_cast<int>(bridge.paving)], faces);
    for (const double left : {-half - kParapetMetres.x, half})
        addParapet(sections, {left, -kDeckMetres}, {left + kParapetMetres.x, kParapetMetres.y},
                   faces);

    // The first and the last pier are its abutments.
    const double metres = lengthOf(course);
    const double span = metres / std::max(std::round(metres / kSpanMetres), 1.0);
    const Course piers = respaced(course, [span](const Station&) { return std::max(span, 1.0); });
    for (std::size_t i = 0; i < piers.size(); ++i) {
        const auto nearest = std::ranges::min_element(course, {}, [&](const Station& station) {
            return glm::distance(station.at, piers[i].at);
        });
        const Section section{sectionAt(piers, i).centre, sections[nearest - course.begin()].ahead};
        const double height = std::max(piers[i].level - land.heightAt(piers[i].at), 0.0);
        const double width =
            i == 0 || i + 1 == piers.size() ? half + 2 * kParapetMetres.x : 0.7 * half;
        addBeam(std::array{section.moved(-kPierMetres / 2), section.moved(kPierMetres / 2)},
                {-width, -height - kFootingMetres}, {width, -kDeckMetres / 2}, kMasonry, kMasonry,
                faces);
    }
}

/// A gallery that stands out of the hillside. `mouth` looks into the tunnel.
void addPortal(const Section& mouth, double half, double cell, std::vector<StructureFace>& faces) {
    constexpr double kClearMetres = 5;
    constexpr double kWallMetres = 0.9;
    constexpr double kWithinMetres = 14;
    constexpr double kLitMetres = 2;
    // The ground begins to rise up to a cell before the end of the cutting.
    const Section front = mouth.moved(-std::min(cell / 2, kWithinMetres));
    const std::array walls{front, mouth.moved(kWithinMetres)};
    for (const double left : {-half - kWallMetres, half})
        addBeam(walls, {left, -1}, {left + kWallMetres, kClearMetres}, kMasonry, kMasonry, faces);
    addBeam(walls, {-half - kWallMetres, kClearMetres},
            {half + kWallMetres, kClearMetres + 1.5 * kWallMetres}, kMasonry, kMasonry, faces);
    addBeam(std::array{front.moved(kLitMetres), front.moved(kLitMetres + 0.1)}, {-half, -1},
            {half, kClearMetres}, kDarkness, kDarkness, faces);
}

}  // namespace

glm::vec3 StructureFace::normal() const {
    const glm::dvec3 across = glm::cross(corners[2] - corners[0], corners[3] - corners[1]);
    return glm::normalize(across + glm::dvec3(0, 1e-12, 0));
}

std::vector<StructureFace> structuresOf(const Roads& roads, const Heightfield& land) {
    std::vector<StructureFace> faces;
    for (const Road& road : roads.all) {
        if (road.kind == RoadKind::Bridge) addBridge(road, land, faces);
        if (road.kind != RoadKind::Tunnel) continue;
        Section exit = sectionAt(road.course, road.course.size() - 1);
        exit.ahead = -exit.ahead;
        for (const Section& mouth : {sectionAt(road.course, 0), exit})
            addPortal(mouth, road.course[0].width / 2 + 0.5, land.meanCell(), faces);
    }
    return faces;
}

}  // namespace talus
