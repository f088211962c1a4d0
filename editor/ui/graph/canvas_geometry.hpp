#pragma once

#include <optional>

#include "model/graph_editor.hpp"

namespace talus::ui {

constexpr double kNoteGrip = 1.2;  ///< Ems: the corner by which a note is resized.

/// How the canvas, measured in ems, lies in the window.
struct CanvasView {
    glm::dvec2 corner{};  ///< Of the visible part, in pixels.
    glm::dvec2 size{};
    glm::dvec2 scroll{};  ///< The canvas point at that corner.
    double zoom = 1;

    double scale() const;  ///< Pixels to an em of the canvas.
    glm::dvec2 toScreen(glm::dvec2 at) const { return corner + (at - scroll) * scale(); }
    glm::dvec2 toCanvas(glm::dvec2 pixel) const { return scroll + (pixel - corner) / scale(); }

    /// Keeps the point under `pixel` where it is.
    void zoomAbout(glm::dvec2 pixel, double factor);

    /// Shows all the nodes that are among `ids`, or all of them if there are none.
    void frame(const Nodes& nodes, const NodeIds& ids);

    /// Scrolls by as little as shows the node.
    void reveal(const Node& node);
};

glm::dvec2 inputPlace(const Node& node, int socket);
glm::dvec2 outputPlace(const Node& node, int output);

/// The four points of a wire's Bézier curve.
std::array<glm::dvec2, 4> wireCurve(glm::dvec2 from, glm::dvec2 to);

struct CanvasWire {
    std::string link;
    SocketRef end;
    std::array<glm::dvec2, 4> curve;
};

/// Those whose two ends exist.
std::vector<CanvasWire> wiresOf(const Nodes& nodes);

/// What lies at a point of the canvas.
struct CanvasHit {
    enum class Part : std::uint8_t { Nothing, Body, Input, Output, Corner };

    Part part = Part::Nothing;
    const Node* node = nullptr;
    int port = 0;
};

CanvasHit hitAt(const Nodes& nodes, glm::dvec2 at);

/// The nodes that a box touches.
NodeIds nodesWithin(const Nodes& nodes, glm::dvec2 a, glm::dvec2 b);

/// Whether a wire passes under a node.
bool passesUnder(const CanvasWire& wire, const Node& node);

}  // namespace talus::ui
