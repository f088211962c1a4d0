#include "talus/graph/kinds/structure_kinds.hpp"

#include "talus/graph/kinds/kinds.hpp"

namespace talus {

void ResultNode::describe(const SettingScope& scope) {
    scope.add("preview", preview,
              {.label = "Preview",
               .help = "The most samples from west to east that the editor shows, or 0 for all. "
                       "Exports and `render` build `world.resolution`.",
               .unit = "samples",
               .min = 0,
               .max = kMaxSide,
               .sliderMax = 4097});
}

void InputNode::describe(const SettingScope& scope) {
    scope.when(false).add(
        "source", Text{&link},
        {.label = "Source", .help = "The node outside the group that it stands for."});
}

void NoteNode::describe(const SettingScope& scope) {
    constexpr std::size_t kLongestNote = 4000;
    constexpr SettingInfo kSide{
        .unit = "em", .min = kLeastSide, .max = kMostSide, .sliderMax = 100};
    scope.add("text", Text{&text, kLongestNote}, {.label = "Text", .help = "What it says."});
    scope.add("width", width, kSide.named("Width", "Its width on the canvas."));
    scope.add("height", height, kSide.named("Height", "Its height on the canvas."));
}

std::vector<NodeKind> kinds::structureKinds() {
    using enum PortType;
    NodeKind result{
        "terrain",
        NodeFamily::Structure,
        "Where the graph ends. Every project has one, and its keys are `graph.*`.",
        {{"output", Height, "The node that is the land.", true},
         {"color", Color, "The node that colours it.", true},
         {"plants", Mask,
          "The node that says where plants grow: none at 0, as they would at 0.5, and forest at 1.",
          true}},
        {},
        NodeOptions(ResultNode())};
    for (const std::string_view material : kMaterialNames)
        result.inputs.push_back({material, Mask,
                                 "The node that lays this material over what the rules have laid.",
                                 true});
    return {
        std::move(result),
        {"group",
         NodeFamily::Structure,
         "Nodes that work as one. Its ports are the input and output nodes within it.",
         {},
         {},
         NodeOptions(GroupNode())},
        {"input",
         NodeFamily::Structure,
         "Within a group: an input of that group, named as this node is.",
         {},
         {{"value", Any}},
         NodeOptions(InputNode())},
        {"output",
         NodeFamily::Structure,
         "Within a group: an output of that group. Elsewhere: a name to export a value by.",
         {{"source", Any}},
         {{"value", Any}},
         NodeOptions(OutputNode())},
        {.name = "frame",
         .family = NodeFamily::Structure,
         .help = "A titled box behind some nodes, which move with it. It changes no land.",
         .defaults = NodeOptions(NoteNode{{}, true, "", 24, 13})},
        {.name = "comment",
         .family = NodeFamily::Structure,
         .help = "A note on the canvas. It changes no land.",
         .defaults = NodeOptions(NoteNode())},
    };
}

}  // namespace talus
