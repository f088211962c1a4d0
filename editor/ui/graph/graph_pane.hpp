#pragma once

#include "ui/actions.hpp"
#include "ui/graph/graph_canvas.hpp"
#include "ui/view_state.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// A page of the drawer: a toolbar, the canvas, and the graph's commands.
class GraphPane {
public:
    explicit GraphPane(Workspace& workspace) : workspace_(workspace) {}

    /// Goes on in the current row of the current window, and then fills the rest of it.
    void draw();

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
        AddFrame,
        AddComment,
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

    /// Why a command cannot be carried out now; empty if it can.
    std::string_view obstacleTo(Command command);
    void perform(Command command);

private:
    void addNote(const char* kind);
    void copyCpp();
    void saveSelectedGroup();
    void drawToolbar();
    void drawMenu();

    Workspace& workspace_;
    GraphCanvas canvas_;
};

}  // namespace talus::ui
