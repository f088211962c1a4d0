#pragma once

#include "ui/graph/node_painter.hpp"
#include "ui/graph/node_search.hpp"

namespace talus::ui {

/// The canvas of nodes, and what the pointer does on it.
class GraphCanvas {
public:
    /// Fills the rest of the current window. True if a right click asks for the selection's menu.
    bool draw(Workspace& workspace);

    /// Opens the search, for a node that is to follow the selected one, or else the land.
    void search() { search_.open(std::nullopt, {.atEnd = true}); }

    /// At the next draw, shows the selection or else everything.
    void frame() { framing_ = true; }

    /// Where the pointer is on the canvas, if it is.
    std::optional<glm::dvec2> pointer() const { return pointer_; }

    /// A drag is under way, which holds on to nodes by their names.
    bool dragging() const { return drag_ != Drag::None; }

private:
    enum class Drag : std::uint8_t { None, Move, Resize, Box, FromOutput, FromInput };

    void press(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at);
    void hold(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at);
    void release(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at);
    void dropWire(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at);
    bool panAndZoom(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at);
    void drawWires(const GraphEditor& editor,
                   std::span<const std::pair<CanvasWire, PortType>> wires, const Nodes& nodes,
                   glm::dvec2 at, float opacity) const;

    CanvasView view_;
    NodePainter painter_;
    NodeSearch search_;
    bool framing_ = true;
    std::optional<glm::dvec2> pointer_;

    Drag drag_ = Drag::None;
    bool moved_ = false;  ///< The press has become a drag.
    glm::dvec2 start_{};  ///< Where it began; for a move, how far it has been applied.
    std::string link_;    ///< The output that a wire is dragged from, or the resized note.
    std::optional<SocketRef> socket_;     ///< The input that it is dragged from, or was pulled off.
    std::optional<SocketRef> wireUnder_;  ///< Where the moved node would be inserted.
    NodeIds selectedBefore_;
    NodeIds carried_;  ///< By the frames that are moved.
};

}  // namespace talus::ui
