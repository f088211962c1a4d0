#include "talus/terrain/paths/junctions.hpp"

#include <algorithm>

namespace talus {
namespace {

/// Stations, sorted by the square that they lie in.
class StationSquares {
public:
    explicit StationSquares(std::span<const Road> roads) : roads_(roads) {
        for (int road = 0; road < std::ssize(roads); ++road) {
            for (int station = 0; station < std::ssize(roads[road].course); ++station) {
                if (!canJoin({road, station})) continue;
                entries_.push_back({{}, {road, station}});
                side_ = std::max(side_, 2 * reachOf({road, station}));
            }
        }
        for (Entry& entry : entries_) entry.square = squareOf(at(entry.index));
        std::ranges::stable_sort(entries_, {}, &Entry::square);
    }

    bool canJoin(StationIndex index) const {
        const Road& road = roads_[index.road];
        const bool isEnd = index.station == 0 || index.station + 1 == std::ssize(road.course);
        return road.course.size() > 1 && (road.kind == RoadKind::Road || (isEnd && road.isSpan()));
    }

    /// With the nearest station of each other road that it touches.
    std::vector<Contact> contactsOf(StationIndex own) const {
        std::vector<Contact> contacts;
        const auto [row, column] = squareOf(at(own));
        for (std::int64_t y = row - 1; y <= row + 1; ++y) {
            for (auto entry =
                     std::ranges::lower_bound(entries_, Square(y, column - 1), {}, &Entry::square);
                 entry != entries_.end() && entry->square <= Square(y, column + 1); ++entry) {
                const StationIndex other = entry->index;
                if (other.road == own.road) continue;
                const auto metres = static_cast<float>(glm::distance(at(own), at(other)));
                if (metres > reachOf(own) + reachOf(other)) continue;
                const auto known =
                    std::ranges::find(contacts, other.road,
                                      [](const Contact& contact) { return contact.other.road; });
                if (known == contacts.end()) {
                    contacts.push_back({own, other, metres});
                } else if (metres < known->metres) {
                    *known = {own, other, metres};
                }
            }
        }
        return contacts;
    }

private:
    using Square = std::pair<std::int64_t, std::int64_t>;  ///< Its row and column.

    struct Entry {
        Square square;
        StationIndex index;
    };

    glm::dvec2 at(StationIndex index) const { return roads_[index.road].course[index.station].at; }

    Square squareOf(glm::dvec2 world) const {
        return {std::llround(world.y / side_), std::llround(world.x / side_)};
    }

    /// Lines that cross have stations within half a step of the crossing.
    double reachOf(StationIndex index) const {
        constexpr double kSteps = 0.55;
        const Course& course = roads_[index.road].course;
        const int beside = index.station > 0 ? index.station - 1 : 1;
        return std::max<double>(course[index.station].width / 2,
                                kSteps * glm::distance(at(index), course[beside].at));
    }

    std::span<const Road> roads_;
    std::vector<Entry> entries_;
    double side_ = 1;
};

/// Whether `contacts` has one with the same road that is nearer.
bool hasNearer(std::span<const Contact> contacts, const Contact& contact) {
    return std::ranges::any_of(contacts, [&](const Contact& each) {
        return each.other.road == contact.other.road && each.metres < contact.metres;
    });
}

}  // namespace

std::vector<Contact> findContacts(std::span<const Road> roads, int first) {
    const StationSquares squares(roads);
    std::vector<Contact> all;
    for (int road = first; road < std::ssize(roads); ++road) {
        // With an empty one at each end.
        std::vector<std::vector<Contact>> along(roads[road].course.size() + 2);
        for (int i = 0; i < std::ssize(roads[road].course); ++i) {
            if (squares.canJoin({road, i})) along[i + 1] = squares.contactsOf({road, i});
        }
        for (std::size_t i = 1; i + 1 < along.size(); ++i) {
            for (Contact contact : along[i]) {
                contact.isJunction =
                    !hasNearer(along[i - 1], contact) && !hasNearer(along[i + 1], contact);
                all.push_back(contact);
            }
        }
    }
    return all;
}

}  // namespace talus
