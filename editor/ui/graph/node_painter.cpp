#include "ui/graph/node_painter.hpp"

#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/graph/layout.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

constexpr unsigned kInk = 0xe4e6ea;
constexpr unsigned kDimInk = 0x9097a1;
constexpr unsigned kBody = 0x2a2e35;
constexpr double kInset = 0.55;  // ems
constexpr double kRounding = 0.35;
/// Below this zoom, a node shows only its name and its picture.
constexpr double kDetailedZoom = 0.55;
constexpr float kLeastNameEms = 0.72F;

ImU32 ink(unsigned hex, float alpha = 1) {
    return ImColor(color(hex, alpha));
}

unsigned colorOf(PortType type) {
    constexpr std::array<unsigned, kPortTypeNames.size()> kColors{0xe3b56e, 0x6fb3e8, 0xf0f0f0,
                                                                  0xe07fc0, 0x9fc6a0, kDimInk};
    return kColors[static_cast<int>(type)];
}

unsigned titleColorOf(const Node& node) {
    constexpr std::array<unsigned, kNodeFamilyNames.size()> kColors{
        0x46653f, 0x46653f, 0x75552f, 0x2c6478, 0x555b66, 0x6f4166,
        0x34587c, 0x3b4f73, 0x3b4f73, 0x2f6168, 0x4a4470};
    return node.kind == nullptr || !node.enabled ? 0x34383f
                                                 : kColors[static_cast<int>(node.kind->family)];
}

}  // namespace

/// Draws in the canvas's own units.
struct NodePainter::Brush {
    const CanvasView& view;
    ImDrawList& list = *ImGui::GetWindowDrawList();

    float pixels(double length) const { return static_cast<float>(length * view.scale()); }
    ImVec2 at(glm::dvec2 place) const { return vec(glm::round(view.toScreen(place))); }

    bool detailed() const { return view.zoom >= kDetailedZoom; }
    double nameSize() const { return std::clamp(kLeastNameEms / view.zoom, 1.0, 3.4); }
    double titleHeight() const { return std::max(kNodeTitleHeight, 1.15 * nameSize()); }

    /// One line, cut off at `width`. `align` is 0 if `place` is its left end, and 1 if its right.
    void write(glm::dvec2 place, std::string_view words, double size, unsigned hex, double width,
               float align = 0, ImFont* font = ImGui::GetFont()) const {
        constexpr float kSmallestEms = 0.47F;
        if (pixels(size) < ems(kSmallestEms)) return;
        const char* end = words.data() + words.size();
        const ImVec2 extent =
            font->CalcTextSizeA(pixels(size), pixels(width), 0, words.data(), end, &end);
        list.AddText(font, pixels(size),
                     {at(place).x - align * extent.x, at(place).y - pixels(size) / 2}, ink(hex),
                     words.data(), end);
    }

    void port(glm::dvec2 place, PortType type, bool filled, const std::string& label) const {
        constexpr double kRadius = 0.3;
        list.AddCircleFilled(at(place), pixels(kRadius), ink(colorOf(type)));
        if (!filled) list.AddCircleFilled(at(place), pixels(0.6 * kRadius), ink(kBody));
        nameBox(label, view.toScreen(place - kRadius), view.toScreen(place + kRadius));
    }

    void frame(const Node& node, bool selected, bool broken) const {
        const glm::dvec2 far = node.place + nodeSize(node);
        const glm::dvec2 titleEnd = node.place + glm::dvec2(kNodeWidth, titleHeight());
        list.AddRectFilled(at(node.place + 0.15), at(far + 0.15), ink(0, 0.35F), pixels(kRounding));
        list.AddRectFilled(at(node.place), at(far), ink(kBody), pixels(kRounding));
        list.AddRectFilled(at(node.place), at(titleEnd),
                           ink(broken ? 0x8c3a32 : titleColorOf(node)), pixels(kRounding),
                           ImDrawFlags_RoundCornersTop);
        if (selected || broken)
            list.AddRect(at(node.place), at(far), ink(selected ? kAccent : kErrorColor),
                         pixels(kRounding), 0, std::max(pixels(0.12), 1.5F));
        // A name keeps its size on the screen, and may use the gap to the next column.
        const double inset = detailed() ? kInset : 0.2;
        write(node.place + glm::dvec2(inset, titleHeight() / 2),
              node.is<ResultNode>() ? "Terrain" : node.id, nameSize(),
              node.enabled ? kInk : kDimInk,
              (detailed() ? kNodeWidth : kNodeColumnPitch) - 2 * inset, 0, boldFont());
        nameBox("node " + node.id, view.toScreen(node.place),
                view.toScreen(node.place + glm::dvec2(kNodeWidth, kNodeTitleHeight)));
    }

    /// `shown` is the output that is on show, or -1.
    void ports(const Node& node, const std::vector<Wire>& outputs, int shown) const {
        constexpr double kSize = 0.85;
        constexpr double kWidth = kNodeWidth / 2 - kInset;
        int row = 0;
        for (const auto& [socket, link] : socketsOf(node)) {
            port(inputPlace(node, row), socket.type, !link->empty(),
                 fmt::format("input {}.{}", node.id, socket.name));
            write(inputPlace(node, row++) + glm::dvec2(kInset, 0), socket.name, kSize,
                  socket.optional && link->empty() ? kDimInk : kInk, kWidth);
        }
        row = 0;
        for (const Port& output : outputsOf(node)) {
            const bool known = row < std::ssize(outputs) && outputs[row].carries();
            port(outputPlace(node, row), known ? outputs[row].type : output.type, true,
                 fmt::format("output {}.{}", node.id, output.name));
            write(outputPlace(node, row) - glm::dvec2(kInset, 0), output.name, kSize,
                  row == shown ? kAccent : kInk, kWidth, 1);
            ++row;
        }
    }

    /// Up to three lines beside the picture.
    void notes(const Node& node,
               std::initializer_list<std::pair<std::string, unsigned>> lines) const {
        constexpr double kLeft = kInset + kNodePictureSide + 0.45;
        glm::dvec2 place = node.place + glm::dvec2(kLeft, nodeSize(node).y - kNodePictureSide);
        for (const auto& [words, hex] : lines) {
            write(place, words, 0.8, hex, kNodeWidth - kLeft - 0.1);
            place.y += kNodeRowHeight;
        }
    }
};

void NodePainter::drawGrid(const CanvasView& view) {
    const double step = view.zoom < 0.4 ? 16 : 4;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(vec(view.corner), vec(view.corner + view.size), ink(0x141619));
    for (int axis = 0; axis < 2; ++axis) {
        const double first = std::ceil(view.scroll[axis] / step);
        for (int i = 0; i * step * view.scale() <= view.size[axis]; ++i) {
            glm::dvec2 from = view.corner;
            glm::dvec2 to = view.corner + view.size;
            from[axis] = to[axis] = std::round(view.toScreen(glm::dvec2((first + i) * step))[axis]);
            list.AddLine(vec(from), vec(to), ink(0x1d2025));
        }
    }
}

void NodePainter::drawWire(const CanvasView& view, const std::array<glm::dvec2, 4>& curve,
                           PortType type, bool stressed, float opacity) {
    const Brush brush{view};
    brush.list.AddBezierCubic(brush.at(curve[0]), brush.at(curve[1]), brush.at(curve[2]),
                              brush.at(curve[3]), ink(colorOf(type), stressed ? 1 : opacity),
                              std::max(brush.pixels(stressed ? 0.28 : 0.13), 1.0F));
}

void NodePainter::drawNotes(const CanvasView& view, const Nodes& nodes, const NodeIds& selection) {
    const Brush brush{view};
    for (const Node& node : nodes) {
        const auto* note = node.options.as<NoteNode>();
        if (note == nullptr) continue;
        const unsigned hue = note->encloses ? 0x6f9bd1 : 0xd9c25a;
        const glm::dvec2 far = node.place + nodeSize(node);
        const float rounding = brush.pixels(kRounding);
        brush.list.AddRectFilled(brush.at(node.place), brush.at(far), ink(hue, 0.14F), rounding);
        brush.list.AddRect(brush.at(node.place), brush.at(far),
                           selection.contains(node.id) ? ink(kAccent) : ink(hue, 0.45F), rounding);
        brush.list.AddTriangleFilled(brush.at(far - glm::dvec2(0, kNoteGrip)), brush.at(far),
                                     brush.at(far - glm::dvec2(kNoteGrip, 0)), ink(hue, 0.45F));
        const std::string& words = note->text.empty() ? node.id : note->text;
        needGlyphsOf(words);
        const glm::vec4 box(view.toScreen(node.place), view.toScreen(far));
        const ImVec4 clip(box.x, box.y, box.z, box.w);
        brush.list.AddText(note->encloses ? boldFont() : ImGui::GetFont(),
                           brush.pixels(brush.nameSize()),
                           brush.at(node.place + glm::dvec2(kInset, 0.3)), ink(kInk), words.c_str(),
                           nullptr, brush.pixels(note->width - 2 * kInset), &clip);
        nameBox("node " + node.id, view.toScreen(node.place),
                view.toScreen(node.place + glm::dvec2(note->width, kNodeTitleHeight)));
        nameBox("corner " + node.id, view.toScreen(far - kNoteGrip), view.toScreen(far));
    }
}

void NodePainter::drawPicture(const Brush& brush, const Node& node, const std::string& path,
                              const NodePreviews& previews) {
    constexpr int kTexels = 65;
    const double bottom = nodeSize(node).y - 0.45;
    const double side = brush.detailed()
                            ? kNodePictureSide
                            : std::min(bottom - brush.titleHeight() - 0.3, kNodeWidth - 2);
    const glm::dvec2 corner =
        node.place + glm::dvec2(brush.detailed() ? kInset : (kNodeWidth - side) / 2, bottom - side);
    brush.list.AddRectFilled(brush.at(corner), brush.at(corner + side), ink(0x16181c));
    const auto found = previews.pictures.find(path);
    if (found == previews.pictures.end() || !found->second.value) return;
    const gpu::Texture& texture =
        thumbnails_[path].textureOf(found->second.value, found->second.type, kTexels);
    const glm::dvec2 shape = glm::dvec2(texture.size()) /
                             static_cast<double>(std::max(texture.size().x, texture.size().y));
    brush.list.AddImage(textureId(texture.name()), brush.at(corner),
                        brush.at(corner + side * shape), {0, 0}, {1, 1},
                        ink(0xffffff, node.enabled ? 1 : 0.35F));
}

void NodePainter::drawNodes(const CanvasView& view, const Nodes& nodes, const GraphEditor& editor,
                            Session& session) {
    const NodePreviews& previews = session.nodePictures();
    const Plan& plan = session.plan();
    std::erase_if(thumbnails_,
                  [&](const auto& entry) { return !previews.pictures.contains(entry.first); });
    const std::map<std::string, double> times = session.land().timesOf(plan);
    const std::string shown = editor.shownOutput();
    const NodeIds visible =
        nodesWithin(nodes, view.scroll - 1.0, view.toCanvas(view.corner + view.size) + 1.0);
    const Brush brush{view};
    for (const Node& node : nodes) {
        if (!visible.contains(node.id) || node.is<NoteNode>()) continue;
        const std::string path = editor.pathOf(node.id);
        const bool broken = plan.problemOf(path) != nullptr;
        const bool onShow = linkedId(shown) == path;
        brush.frame(node, editor.selection().contains(node.id), broken);
        brush.ports(node, plan.outputs().find(path)->second,
                    onShow ? linkedOutput(node, shown) : -1);
        if (outputsOf(node).empty()) continue;
        drawPicture(brush, node, path, previews);
        if (!brush.detailed()) continue;
        const auto time = times.find(path);
        brush.notes(node, {{node.kindName.substr(node.kindName.find('.') + 1), kDimInk},
                           {broken                ? "problem"
                            : !node.enabled       ? "bypassed"
                            : time != times.end() ? durationText(time->second)
                                                  : "",
                            broken ? kErrorColor : kDimInk},
                           {onShow && editor.pinned() ? "pinned" : "", kAccent}});
    }
}

std::string durationText(double milliseconds) {
    if (milliseconds >= 1000) return fmt::format("{:.1f} s", milliseconds / 1000);
    return fmt::format("{:.{}f} ms", milliseconds, milliseconds < 10 ? 1 : 0);
}

}  // namespace talus::ui
