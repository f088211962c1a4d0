#pragma once

#include "talus/graph/interface/node_options.hpp"

/// The kinds that give a graph its structure. The plan resolves them, and none is ever run.
namespace talus {

/// Where a graph ends. Its keys are `graph.*`.
struct ResultNode : NodeOptions::None {
    /// Its inputs. The materials follow in their own order.
    enum Input : std::uint8_t { kLand, kColor, kPlants, kFirstMaterial };

    int preview = 0;

    void describe(const SettingScope& scope);
    bool operator==(const ResultNode&) const = default;
};

struct GroupNode : NodeOptions::None {};

/// Within a group, one of the group's inputs.
struct InputNode : NodeOptions::None {
    std::string link;  ///< To a node outside the group.

    void describe(const SettingScope& scope);
    bool operator==(const InputNode&) const = default;
};

/// Within a group, one of the group's outputs. Elsewhere, a name for a value.
struct OutputNode : NodeOptions::None {};

/// Words on the canvas. It has no ports.
struct NoteNode : NodeOptions::None {
    static constexpr double kLeastSide = 4;  ///< Ems, as are its width and height.
    static constexpr double kMostSide = 2000;

    bool encloses = false;  ///< It is a frame, which lies behind other nodes and moves them.
    std::string text{};
    double width = 14;
    double height = 6;

    void describe(const SettingScope& scope);
    static bool idle() { return true; }
    bool operator==(const NoteNode&) const = default;
};

}  // namespace talus
