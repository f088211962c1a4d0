// A layered layout in the manner of Sugiyama, Tagawa and Toda, 1981: a node's column is its longest
// way to an end, and within a column it lies level with the inputs that it feeds, clear of the
// wires that only pass through.

#include "talus/graph/layout.hpp"

#include <glm/glm.hpp>

#include <algorithm>
#include <numeric>

#include "talus/graph/kinds/structure_kinds.hpp"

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

/// Returns how many columns there are.
int arrangeInColumns(Nodes& nodes) {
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
    return last + 1;
}

/// Cuts a row of columns into bands, each below the last, as many as show the nodes largest in a
/// pane of the usual shape.
void wrapIntoBands(Nodes& nodes, int columns) {
    constexpr int kLongestUnwrapped = 9;
    constexpr double kPaneAspect = 2.2;
    constexpr double kBandGap = 3;
    constexpr double kWorthWrapping = 1.25;  // as wires then run back across the canvas
    if (columns <= kLongestUnwrapped) return;
    const auto columnAt = [](const Node& node) {
        return static_cast<int>(node.place.x / kNodeColumnPitch);
    };
    // The top of each band, and then the bottom of the last.
    const auto topsFor = [&](int across) {
        std::vector<double> tops((columns + across - 1) / across + 1);
        for (const Node& node : nodes) {
            double& height = tops[columnAt(node) / across + 1];
            height = std::max(height, std::ceil(node.place.y + nodeSize(node).y + kBandGap));
        }
        std::partial_sum(tops.begin(), tops.end(), tops.begin());
        return tops;
    };
    const auto widthShown = [&](int across) {
        return std::max(across * kNodeColumnPitch, kPaneAspect * topsFor(across).back());
    };
    std::pair best(widthShown(columns) / kWorthWrapping, columns);
    for (int across = 2; across < columns; ++across)
        best = std::min(best, {widthShown(across), across});
    const std::vector<double> tops = topsFor(best.second);
    for (Node& node : nodes) {
        const int band = columnAt(node) / best.second;
        node.place += glm::dvec2(-band * best.second * kNodeColumnPitch, tops[band]);
    }
}

}  // namespace

bool isFrame(const Node& node) {
    const auto* note = node.options.as<NoteNode>();
    return note != nullptr && note->encloses;
}

NodeIds enclosedBy(const Node& frame, const Nodes& nodes) {
    NodeIds ids;
    if (!isFrame(frame)) return ids;
    for (const Node& node : nodes) {
        if (node.id != frame.id && glm::all(glm::greaterThanEqual(node.place, frame.place)) &&
            glm::all(
                glm::lessThanEqual(node.place + nodeSize(node), frame.place + nodeSize(frame))))
            ids.insert(node.id);
    }
    return ids;
}

void fitFrame(Node& frame, const Nodes& nodes, const NodeIds& ids) {
    constexpr double kMargin = 0.75;
    glm::dvec2 low(HUGE_VAL);
    glm::dvec2 high(-HUGE_VAL);
    for (const Node& node : nodes) {
        if (!ids.contains(node.id) || !isPlaced(node)) continue;
        low = glm::min(low, node.place - glm::dvec2(kMargin, kMargin + kNodeTitleHeight));
        high = glm::max(high, node.place + nodeSize(node) + kMargin);
    }
    if (low.x > high.x) return;
    NoteNode& note = *frame.options.as<NoteNode>();
    frame.place = low;
    if (frame.locked) return;
    note.width = std::min(high.x - low.x, NoteNode::kMostSide);
    note.height = std::min(high.y - low.y, NoteNode::kMostSide);
}

glm::dvec2 nodeSize(const Node& node) {
    if (const auto* note = node.options.as<NoteNode>()) return {note->width, note->height};
    constexpr double kPadding = 0.45;
    const auto rows = static_cast<double>(std::max(socketsOf(node).size(), outputsOf(node).size()));
    return {kNodeWidth, kNodeTitleHeight + rows * kNodeRowHeight + kPadding +
                            (outputsOf(node).empty() ? 0 : kNodePictureSide + kPadding)};
}

glm::dvec2 freePlace(const Nodes& nodes, const Node& node, glm::dvec2 wanted) {
    const glm::dvec2 size = nodeSize(node);
    for (bool moved = true; std::exchange(moved, false);) {
        for (const Node& other : nodes) {
            if (&other == &node || !isPlaced(other) || isFrame(other) ||
                other.place.x >= wanted.x + size.x || wanted.x >= other.place.x + nodeSize(other).x)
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
    std::erase_if(following, [&](int index) {
        const Node& other = nodes[index];
        const bool inLaterBand = other.place.x < node.place.x - kNodeColumnPitch &&
                                 other.place.y > node.place.y + nodeSize(node).y;
        return &other == &node || !isPlaced(other) || inLaterBand;
    });
    double overlap = 0;
    for (const int index : following)
        overlap = std::max(overlap, node.place.x + kNodeColumnPitch - nodes[index].place.x);
    for (const int index : following) nodes[index].place.x += overlap;
}

void arrangeNodes(Nodes& nodes) {
    std::map<std::string, NodeIds> enclosed;
    Nodes wired;
    for (const Node& node : nodes) {
        if (isPlaced(node)) enclosed[node.id] = enclosedBy(node, nodes);
        if (!node.is<NoteNode>()) wired.push_back(node);
    }
    if (!wired.empty()) wrapIntoBands(wired, arrangeInColumns(wired));
    for (Node& node : nodes)
        node.place = node.is<NoteNode>() ? glm::dvec2(0) : findNode(wired, node.id)->place;
    for (Node& node : nodes) fitFrame(node, wired, enclosed[node.id]);
    for (Node& node : nodes) {
        if (isPlaced(node)) continue;
        // A comment stays under the frame that it was in.
        const auto frame = std::ranges::find_if(
            nodes, [&](const Node& other) { return enclosed[other.id].contains(node.id); });
        node.place = freePlace(nodes, node,
                               frame != nodes.end() && isPlaced(*frame)
                                   ? frame->place + glm::dvec2(0, nodeSize(*frame).y)
                                   : glm::dvec2(1, kRowGap));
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
