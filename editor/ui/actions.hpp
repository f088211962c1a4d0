#pragma once

#include <optional>
#include <span>

namespace talus {

struct KeyPress {
    int key = 0;        ///< GLFW_KEY_..., by the keyboard's layout.
    int modifiers = 0;  ///< GLFW_MOD_...
    bool operator==(const KeyPress&) const = default;
};

/// What menus and shortcuts can ask for.
enum class Action {
    New,
    NewBlank,
    Gallery,
    Open,
    OpenHeightmap,
    OpenFolder,
    ImportPaths,
    Recover,
    Save,
    SaveAs,
    Collect,
    Export,
    ExportScene,
    ExportAgain,
    Screenshot,
    Quit,
    FrameTerrain,
    Wireframe,
    Lighting,
    Texturing,
    Terrain,
    Sky,
    FreezeLod,
    Walk,
    Undo,
    Redo,
    SmallerBrush,
    LargerBrush,
    History,
    Seeds,
    Bookmarks,
    Map,
    Graph,
    Library,
    Warnings,
    Outliner,
    Inspector,
    OnlyView,
    ResetLayout,
    Palette,
    Rename,
    Hide,
    Delete,
    Duplicate,
    AddMarker,
    Plan,
    PlainGrid,
    MarkEdge,
    Walkable,
    Tour,
    Statistics,
    Benchmarks,
    Help,
    About,
    SelectTool,
    RaiseTool,
    LowerTool,
    SmoothTool,
    FlattenTool,
    StampTool,
    PaintTool,
    PlantTool,
    RoadTool,
    RouteTool,
    TrailTool,
    SiteTool,
    RiverTool,
    LakeTool,
    CoastTool,
    RidgeTool,
    HoleTool,
    RulerTool,
};

struct ActionInfo {
    Action action;
    const char* label;
    const char* shortcut = nullptr;
    KeyPress key{};
    const char* help = "";
    const char* icon = nullptr;
};

constexpr bool isTool(Action action) {
    return action >= Action::SelectTool;
}

std::span<const ActionInfo> allActions();
const ActionInfo& infoOf(Action action);
std::optional<Action> actionFor(KeyPress key);

}  // namespace talus
