#pragma once

#include "ui/graph/canvas_geometry.hpp"
#include "ui/widgets/thumbnail.hpp"

namespace talus::ui {

/// Draws the grid, nodes and wires into the current window. It keeps the nodes' pictures.
class NodePainter {
public:
    static void drawGrid(const CanvasView& view);
    static void drawWire(const CanvasView& view, const std::array<glm::dvec2, 4>& curve,
                         PortType type, bool stressed, float opacity = 1);

    /// Frames and comments, which lie behind the wires.
    static void drawNotes(const CanvasView& view, const Nodes& nodes, const NodeIds& selection);

    void drawNodes(const CanvasView& view, const Nodes& nodes, const GraphEditor& editor,
                   Session& session);

private:
    struct Brush;

    void drawPicture(const Brush& brush, const Node& node, const std::string& path,
                     const NodePreviews& previews);

    std::map<std::string, Thumbnail> thumbnails_;  ///< By path.
};

/// Such as "0.4 ms" or "1.2 s".
std::string durationText(double milliseconds);

}  // namespace talus::ui
