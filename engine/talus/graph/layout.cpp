// A layered layout in the manner of Sugiyama, Tagawa and Toda, 1981: a node's column is its longest
// way to an end, and within a column it lies level with the inputs that it feeds, clear of the
// wires that only pass through.

#include "talus/graph/layout.hpp"

#include <algorithm>

namespace talus {
namespace {

constexpr double kRowGap = 1;

/// For each node, the nodes that it feeds and the socket of each.
using Consumers = std::vector<std::vector<std::pair<int, int>>>;

Consumers consumersIn(const Nodes& nodes) {
    Consumers consumers(nodes.size());
    for (int i = 0; i < std::ssize(nodes); ++i) {
        int socket = 0;
        for (const auto& [port, link] : socketsOf(nodes[i])) {
            const auto source = std::ranges::find(nodes, linkedId(*link), &Node::id);
            if (source != nodes.end()) consumers[source - nodes.begin()].emplace_back(i, socket);
            ++socket;
        }
    }
    return consumers;
}

/// Counted from the right. A cycle is cut where it is first met.
int columnOf(int index, const Consumers& consumers, std::vector<int>& columns) {
    if (columns[index] >= 0) return columns[index];
    columns[index] = 0;
    int column = 0;
    for (const auto& [consumer, socket] : consumers[index])
        column = std::max(column, 1 + columnOf(consumer, consumers, columns));
    return columns[index] = column;
}

/// The heights at which wires cross a column on their way to nodes that are already placed.
/// Ascending.
std::vector<double> lanesThrough(int column, const Nodes& nodes, const Consumers& consumers,
                                 const std::vector<int>& columns) {
    std::vector<double> lanes;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        for (const auto& [consumer, socket] : consumers[i]) {
            if (columns[i] > column && columns[consumer] < column)
                lanes.push_back(nodes[consumer].place.y + portHeight(socket));
        }
    }
    std::ranges::sort(lanes);
    return lanes;
}

bool isPlaced(const Node& node) {
    return node.place != glm::dvec2(0);
}

}  // namespace

glm::dvec2 nodeSize(const Node& node) {
    constexpr double kPadding = 0.45;
    const auto rows = static_cast<double>(std::max(socketsOf(node).size(), outputsOf(node).size()));
    return {kNodeWidth, kNodeTitleHeight + rows * kNodeRowHeight + kPadding +
                            (outputsOf(node).empty() ? 0 : kNodePictureSide + kPadding)};
}

glm::dvec2 freePlace(const Nodes& nodes, const Node& node, glm::dvec2 wanted) {
    const glm::dvec2 size = nodeSize(node);
    for (bool moved = true; std::exchange(moved, false);) {
        for (const Node& other : nodes) {
            if (&other == &node || !isPlaced(other) ||
                std::abs(other.place.x - wanted.x) >= kNodeWidth)
                continue;
            const double bottom = other.place.y + nodeSize(other).y;
            if (wanted.y >= bottom || wanted.y + size.y <= other.place.y) continue;
            wanted.y = std::ceil(bottom + kRowGap);
            moved = true;
        }
    }
    return wanted == glm::dvec2(0) ? glm::dvec2(0, kRowGap) : wanted;
}

void makeRoomAfter(Nodes& nodes, const Node& node) {
    const Consumers consumers = consumersIn(nodes);
    std::vector<int> following{static_cast<int>(&node - nodes.data())};
    for (std::size_t i = 0; i < following.size(); ++i) {
        for (const auto& [consumer, socket] : consumers[following[i]]) {
            if (std::ranges::count(following, consumer) == 0) following.push_back(consumer);
        }
    }
    std::erase_if(following,
                  [&](int index) { return &nodes[index] == &node || !isPlaced(nodes[index]); });
    double overlap = 0;
    for (const int index : following)
        overlap = std::max(overlap, node.place.x + kNodeColumnPitch - nodes[index].place.x);
    for (const int index : following) nodes[index].place.x += overlap;
}

void arrangeNodes(Nodes& nodes) {
    if (nodes.empty()) return;
    const Consumers consumers = consumersIn(nodes);
    std::vector<int> columns(nodes.size(), -1);
    for (int i = 0; i < std::ssize(nodes); ++i) columnOf(i, consumers, columns);
    const int last = std::ranges::max(columns);
    for (int column = 0; column <= last; ++column) {
        // Each node's wish, then the socket that breaks a tie, then the node.
        std::vector<std::tuple<double, int, int>> wishes;
        for (int i = 0; i < std::ssize(nodes); ++i) {
            if (columns[i] != column) continue;
            std::tuple wish(consumers[i].empty() ? 0 : HUGE_VAL, 0, i);
            for (const auto& [consumer, socket] : consumers[i]) {
                if (columns[consumer] < column)
                    wish = std::min(wish, {nodes[consumer].place.y, socket, i});
            }
            wishes.push_back(wish);
        }
        std::ranges::sort(wishes);
        const std::vector<double> lanes = lanesThrough(column, nodes, consumers, columns);
        double top = kRowGap;
        for (const auto& [wish, socket, index] : wishes) {
            if (std::isfinite(wish)) top = std::max(top, wish);
            for (const double lane : lanes) {
                if (lane > top - kRowGap && lane < top + nodeSize(nodes[index]).y)
                    top = std::ceil(lane + kRowGap);
            }
            nodes[index].place = {1 + (last - column) * kNodeColumnPitch, top};
            top = std::ceil(nodes[index].place.y + nodeSize(nodes[index]).y + kRowGap);
        }
    }
}

void placeNewNodes(Nodes& nodes) {
    if (std::ranges::all_of(nodes, isPlaced)) return;
    if (std::ranges::none_of(nodes, isPlaced)) return arrangeNodes(nodes);
    const Consumers consumers = consumersIn(nodes);
    for (std::size_t i = nodes.size(); i-- > 0;) {
        if (isPlaced(nodes[i])) continue;
        glm::dvec2 wanted = std::ranges::find_if(nodes, isPlaced)->place;
        for (const auto& [consumer, socket] : consumers[i]) {
            if (isPlaced(nodes[consumer]))
                wanted = nodes[consumer].place - glm::dvec2(kNodeColumnPitch, 0);
        }
        // One that was put on a wire goes after its source.
        const std::string* through = throughLinkOf(nodes[i]);
        const Node* source = through == nullptr ? nullptr : findNode(nodes, linkedId(*through));
        if (source != nullptr && isPlaced(*source)) {
            nodes[i].place = wanted = source->place + glm::dvec2(kNodeColumnPitch, 0);
            makeRoomAfter(nodes, nodes[i]);
        }
        nodes[i].place = freePlace(nodes, nodes[i], wanted);
    }
}

}  // namespace talus
