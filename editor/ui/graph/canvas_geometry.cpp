#include "ui/graph/canvas_geometry.hpp"

#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/graph/layout.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

constexpr double kLeastZoom = 0.15;
constexpr double kMostZoom = 1.6;
constexpr double kViewMargin = 1.2;  // ems

bool isInside(glm::dvec2 at, const Node& node) {
    return glm::all(glm::greaterThanEqual(at, node.place)) &&
           glm::all(glm::lessThan(at, node.place + nodeSize(node)));
}

}  // namespace

double CanvasView::scale() const {
    return zoom * ems(1);
}

void CanvasView::zoomAbout(glm::dvec2 pixel, double factor) {
    const glm::dvec2 fixed = toCanvas(pixel);
    zoom = std::clamp(zoom * factor, kLeastZoom, kMostZoom);
    scroll += fixed - toCanvas(pixel);
}

void CanvasView::frame(const Nodes& nodes, const NodeIds& ids) {
    if (nodes.empty()) return;
    glm::dvec2 low(HUGE_VAL);
    glm::dvec2 high(-HUGE_VAL);
    for (const Node& node : nodes) {
        if (!ids.empty() && !ids.contains(node.id)) continue;
        low = glm::min(low, node.place - kViewMargin);
        high = glm::max(high, node.place + nodeSize(node) + kViewMargin);
    }
    const glm::dvec2 fit = size / (high - low) / double{ems(1)};
    zoom = std::clamp(std::min({fit.x, fit.y, 1.0}), kLeastZoom, kMostZoom);
    scroll = (low + high - size / scale()) / 2.0;
}

void CanvasView::reveal(const Node& node) {
    scroll = glm::min(glm::max(scroll, node.place + nodeSize(node) + kViewMargin - size / scale()),
                      node.place - kViewMargin);
}

glm::dvec2 inputPlace(const Node& node, int socket) {
    return node.place + glm::dvec2(0, portHeight(socket));
}

glm::dvec2 outputPlace(const Node& node, int output) {
    return node.place + glm::dvec2(kNodeWidth, portHeight(output));
}

std::array<glm::dvec2, 4> wireCurve(glm::dvec2 from, glm::dvec2 to) {
    const glm::dvec2 lead(std::clamp(0.5 * glm::distance(from, to), 0.5, 6.0), 0);
    return {from, from + lead, to - lead, to};
}

std::vector<CanvasWire> wiresOf(const Nodes& nodes) {
    std::vector<CanvasWire> wires;
    for (const Node& node : nodes) {
        const auto sockets = socketsOf(node);
        for (int i = 0; i < std::ssize(sockets); ++i) {
            const std::string& link = *sockets[i].link;
            const Node* source =
                link.find('/') == std::string::npos ? findNode(nodes, linkedId(link)) : nullptr;
            const int output = source != nullptr ? linkedOutput(*source, link) : -1;
            if (output >= 0)
                wires.push_back({link,
                                 {node.id, i},
                                 wireCurve(outputPlace(*source, output), inputPlace(node, i))});
        }
    }
    return wires;
}

CanvasHit hitAt(const Nodes& nodes, glm::dvec2 at) {
    using enum CanvasHit::Part;
    const auto reaches = [&](glm::dvec2 port) {
        return std::abs(at.x - port.x) < 1 && std::abs(at.y - port.y) <= kNodeRowHeight / 2;
    };
    for (std::size_t index = nodes.size(); index-- > 0;) {
        const Node& node = nodes[index];
        if (node.is<NoteNode>()) continue;
        if (at.x < node.place.x - 1 || at.x > node.place.x + kNodeWidth + 1) continue;
        for (int i = 0; i < std::ssize(socketsOf(node)); ++i) {
            if (reaches(inputPlace(node, i))) return {Input, &node, i};
        }
        for (int i = 0; i < std::ssize(outputsOf(node)); ++i) {
            if (reaches(outputPlace(node, i))) return {Output, &node, i};
        }
        if (isInside(at, node)) return {Body, &node};
    }
    // Notes lie behind the rest, and a frame is held only by its title.
    for (const Node& node : nodes) {
        if (!node.is<NoteNode>() || !isInside(at, node)) continue;
        const glm::dvec2 toCorner = node.place + nodeSize(node) - at;
        if (toCorner.x + toCorner.y < 2 * kNoteGrip) return {Corner, &node};
        if (!isFrame(node) || at.y < node.place.y + kNodeTitleHeight) return {Body, &node};
    }
    return {};
}

NodeIds nodesWithin(const Nodes& nodes, glm::dvec2 a, glm::dvec2 b) {
    NodeIds ids;
    for (const Node& node : nodes) {
        if (glm::all(glm::lessThan(node.place, glm::max(a, b))) &&
            glm::all(glm::greaterThan(node.place + nodeSize(node), glm::min(a, b))))
            ids.insert(node.id);
    }
    return ids;
}

bool passesUnder(const CanvasWire& wire, const Node& node) {
    constexpr int kSteps = 32;
    const auto& [a, b, c, d] = wire.curve;
    for (int i = 1; i < kSteps; ++i) {
        const double t = 1.0 * i / kSteps;
        const glm::dvec2 middle = glm::mix(b, c, t);
        if (isInside(glm::mix(glm::mix(glm::mix(a, b, t), middle, t),
                              glm::mix(middle, glm::mix(c, d, t), t), t),
                     node))
            return true;
    }
    return false;
}

}  // namespace talus::ui
