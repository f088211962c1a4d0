#pragma once

#include "ui/actions.hpp"
#include "ui/graph/graph_canvas.hpp"
#include "ui/view_area.hpp"
#include "ui/view_state.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// The pane under the view: a toolbar, the canvas, and the graph's commands.
class GraphPane {
public:
    explicit GraphPane(Workspace& workspace) : workspace_(workspace) {}

    /// Draws it at the bottom of `area`, which is made that much shorter.
    void draw(ViewState& state, ViewArea& area);

    /// True if the key is one of the graph's commands, which is then carried out. F frames the
    /// nodes only while the pointer is over them.
    bool takeKey(KeyPress key);

    bool dragging() const { return canvas_.dragging(); }

    /// Shows every node, as for a project that has just been opened.
    void frame() { canvas_.frame(); }

    enum class Command : std::uint8_t {
        Add,
        Copy,
        Cut,
        Paste,
        Duplicate,
        Remove,
        SelectAll,
        Bypass,
        Pin,
        Group,
        Ungroup,
        SaveGroup,
        CopyCpp,
        Arrange,
        Frame
    };

    struct CommandInfo {
        Command command;
        const char* label;
        const char* shortcut = nullptr;
        KeyPress key{};
    };

    static std::span<const CommandInfo> commands();

private:
    void perform(Command command);
    void copyCpp();
    void saveSelectedGroup();
    void drawToolbar(ViewState& state);
    void drawMenu();

    Workspace& workspace_;
    GraphCanvas canvas_;
    double share_ = 0.42;  ///< Of the area's height.
};

}  // namespace talus::ui
