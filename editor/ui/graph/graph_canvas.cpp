#include "ui/graph/graph_canvas.hpp"

#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/graph/layout.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

using Part = CanvasHit::Part;

bool extendsSelection() {
    return ImGui::GetIO().KeyCtrl || ImGui::GetIO().KeyShift;
}

/// The socket that a wire of this type, let go on a node, is meant for: the first that fits and is
/// free.
int socketUnder(const CanvasHit& hit, PortType type) {
    if (hit.part == Part::Input) return hit.port;
    const auto sockets = socketsOf(*hit.node);
    const auto found = std::ranges::find_if(sockets, [&](const auto& socket) {
        return socket.link->empty() && fits(type, socket.port.type);
    });
    return found == sockets.end() ? -1 : static_cast<int>(found - sockets.begin());
}

/// A port's type and meaning, or a node's problem.
void explain(const CanvasHit& hit, const GraphEditor& editor, const Plan& plan) {
    if (hit.node == nullptr || ImGui::IsAnyMouseDown()) return;
    std::string words;
    if (hit.part == Part::Input || hit.part == Part::Output) {
        const Port port = hit.part == Part::Input ? socketsOf(*hit.node)[hit.port].port
                                                  : outputsOf(*hit.node)[hit.port];
        words = fmt::format("{}: {}{}{}", port.name, kPortTypeNames[static_cast<int>(port.type)],
                            port.help.empty() ? "" : "\n", port.help);
    } else if (const NodeProblem* problem = plan.problemOf(editor.pathOf(hit.node->id))) {
        words = problem->reason;
    }
    if (words.empty()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ems(22));
    ImGui::TextUnformatted(words.c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

}  // namespace

void GraphCanvas::press(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at) {
    const CanvasHit hit = hitAt(nodes, at);
    start_ = at;
    moved_ = false;
    socket_.reset();
    selectedBefore_ = extendsSelection() ? editor.selection() : NodeIds();
    if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) && hit.node == nullptr)
        return search_.open(at, {});
    if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) && hit.node->is<GroupNode>()) {
        framing_ = true;
        return editor.openGroup(editor.pathOf(hit.node->id));
    }
    if (hit.part == Part::Nothing) {
        drag_ = Drag::Box;
    } else if (hit.part == Part::Corner) {
        drag_ = Drag::Resize;
        link_ = hit.node->id;
    } else if (hit.part == Part::Output) {
        drag_ = Drag::FromOutput;
        link_ = linkTo(*hit.node, hit.port);
    } else if (hit.part == Part::Input) {
        socket_ = {hit.node->id, hit.port};
        link_ = *socketsOf(*hit.node)[hit.port].link;
        const bool wired = std::ranges::count(wiresOf(nodes), *socket_, &CanvasWire::end) > 0;
        drag_ = wired ? Drag::FromOutput : Drag::FromInput;
    } else {
        drag_ = Drag::Move;
        NodeIds ids = selectedBefore_;
        if (ids.erase(hit.node->id) == 0) ids.insert(hit.node->id);
        if (extendsSelection() || !editor.selection().contains(hit.node->id))
            editor.select(std::move(ids));
        carried_ = editor.framedBySelection();
    }
}

void GraphCanvas::hold(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at) {
    constexpr double kSnap = 0.25;  // ems
    moved_ |= ImGui::IsMouseDragging(ImGuiMouseButton_Left);
    if (moved_ && drag_ == Drag::Resize)
        editor.resizeNote(link_, glm::round((at - findNode(nodes, link_)->place) / kSnap) * kSnap);
    if (!moved_ || drag_ != Drag::Move) return;
    const glm::dvec2 step = glm::round((at - start_) / kSnap) * kSnap;
    if (step != glm::dvec2(0)) editor.moveSelection(step, carried_);
    start_ += step;
    wireUnder_.reset();
    if (editor.selection().size() != 1) return;
    Node moved = *findNode(nodes, *editor.selection().begin());
    moved.place += step;
    for (const CanvasWire& wire : wiresOf(nodes)) {
        if (!wireUnder_ && passesUnder(wire, moved) && editor.fitsOnWire(moved.id, wire.end))
            wireUnder_ = wire.end;
    }
}

void GraphCanvas::dropWire(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at) {
    const CanvasHit hit = hitAt(nodes, at);
    if (drag_ == Drag::FromInput) {
        if (hit.node == nullptr)
            return search_.open(at - glm::dvec2(kNodeWidth, kNodeTitleHeight), {.to = socket_});
        if (hit.node->id != socket_->node && !outputsOf(*hit.node).empty())
            editor.connect(*socket_, linkTo(*hit.node, hit.part == Part::Output ? hit.port : 0));
        return;
    }
    const int socket = hit.node != nullptr && hit.node->id != linkedId(link_)
                           ? socketUnder(hit, editor.typeOf(link_))
                           : -1;
    if (socket_ && (hit.node == nullptr || socket >= 0)) editor.connect(*socket_, "");
    if (socket >= 0) editor.connect({hit.node->id, socket}, link_);
    if (hit.node == nullptr && !socket_)
        search_.open(at - glm::dvec2(0, kNodeTitleHeight), {link_});
}

void GraphCanvas::release(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at) {
    const CanvasHit hit = hitAt(nodes, at);
    if (drag_ == Drag::Box) {
        for (const std::string& id : moved_ ? nodesWithin(nodes, start_, at) : NodeIds()) {
            // A box that is drawn within a frame is meant for the nodes there.
            const Node& node = *findNode(nodes, id);
            if (!isFrame(node) || std::min(start_.y, at.y) < node.place.y + kNodeTitleHeight)
                selectedBefore_.insert(id);
        }
        editor.select(std::move(selectedBefore_));
    } else if (!moved_) {
        if (hit.node != nullptr && !extendsSelection())
            editor.select({hit.node->id}, hit.part == Part::Output ? hit.port : 0);
    } else if (drag_ == Drag::FromOutput || drag_ == Drag::FromInput) {
        dropWire(editor, nodes, at);
    } else if (wireUnder_) {
        editor.insertOnWire(*editor.selection().begin(), *wireUnder_);
    }
    drag_ = Drag::None;
    wireUnder_.reset();
}

bool GraphCanvas::panAndZoom(GraphEditor& editor, const Nodes& nodes, glm::dvec2 at) {
    constexpr double kZoomPerNotch = 1.15;
    const ImGuiIO& io = ImGui::GetIO();
    if (pointer_) view_.zoomAbout(point(io.MousePos), std::pow(kZoomPerNotch, io.MouseWheel));
    if (ImGui::IsItemActive() &&
        (ImGui::IsMouseDown(ImGuiMouseButton_Middle) ||
         ImGui::IsMouseDown(ImGuiMouseButton_Right)) &&
        !ImGui::IsItemActivated())
        view_.scroll -= point(io.MouseDelta) / view_.scale();

    const bool clicked = pointer_ && !dragging() &&
                         ImGui::IsMouseReleased(ImGuiMouseButton_Right) &&
                         io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Right] <
                             io.MouseDragThreshold * io.MouseDragThreshold;
    if (!clicked) return false;
    const Node* node = hitAt(nodes, at).node;
    if (node == nullptr) search_.open(at, {});
    if (node != nullptr && !editor.selection().contains(node->id)) editor.select({node->id});
    return node != nullptr;
}

void GraphCanvas::drawWires(const GraphEditor& editor,
                            std::span<const std::pair<CanvasWire, PortType>> wires,
                            const Nodes& nodes, glm::dvec2 at, float opacity) const {
    const bool pulling = moved_ && drag_ == Drag::FromOutput;
    for (const auto& [wire, type] : wires) {
        if (!pulling || wire.end != socket_)
            NodePainter::drawWire(view_, wire.curve, type, wire.end == wireUnder_, opacity);
    }
    if (pulling) {
        const Node& source = *findNode(nodes, linkedId(link_));
        NodePainter::drawWire(view_,
                              wireCurve(outputPlace(source, linkedOutput(source, link_)), at),
                              editor.typeOf(link_), true);
    } else if (moved_ && drag_ == Drag::FromInput) {
        const Node& target = *findNode(nodes, socket_->node);
        NodePainter::drawWire(view_, wireCurve(at, inputPlace(target, socket_->socket)),
                              socketsOf(target)[socket_->socket].port.type, true);
    }
}

bool GraphCanvas::draw(Workspace& workspace) {
    GraphEditor& editor = workspace.graph;
    Session& session = workspace.session;
    view_.corner = point(ImGui::GetCursorScreenPos());
    view_.size = glm::max(point(ImGui::GetContentRegionAvail()), 1.0);
    ImGui::InvisibleButton("##canvas", vec(view_.size),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    name("canvas");
    const glm::dvec2 at = view_.toCanvas(point(ImGui::GetMousePos()));
    pointer_ = ImGui::IsItemHovered() ? std::optional(at) : std::nullopt;

    Nodes nodes = editor.placedNodes();
    // Another project may have been opened meanwhile.
    const bool lost = (socket_ && findNode(nodes, socket_->node) == nullptr) ||
                      ((drag_ == Drag::FromOutput || drag_ == Drag::Resize) &&
                       findNode(nodes, linkedId(link_)) == nullptr);
    if (lost) drag_ = Drag::None;
    const bool menu = panAndZoom(editor, nodes, at);
    if (pointer_ && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        press(editor, nodes, at);
    } else if (dragging()) {
        hold(editor, nodes, at);
        if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) release(editor, nodes, at);
    }
    const bool added = search_.draw(workspace);
    if (added || ImGui::IsMouseDown(ImGuiMouseButton_Left) ||
        ImGui::IsMouseReleased(ImGuiMouseButton_Left))
        nodes = editor.placedNodes();
    if (added && editor.selection().size() == 1)
        view_.reveal(*findNode(nodes, *editor.selection().begin()));
    if (std::exchange(framing_, false))
        view_.frame(nodes, editor.selection().size() > 1 ? editor.selection() : NodeIds());

    const Plan& plan = session.plan();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(vec(view_.corner), vec(view_.corner + view_.size), true);
    NodePainter::drawGrid(view_);
    NodePainter::drawNotes(view_, nodes, editor.selection());
    std::vector<std::pair<CanvasWire, PortType>> wires;
    for (CanvasWire& wire : wiresOf(nodes)) {
        const PortType type = plan.find(editor.pathOf(wire.link)).value_or(Wire()).type;
        wires.emplace_back(std::move(wire), type);
    }
    drawWires(editor, wires, nodes, at, 0.6F);
    painter_.drawNodes(view_, nodes, editor, session);
    // Faintly again, so that a wire that passes behind a node does not seem to end there.
    drawWires(editor, wires, nodes, at, 0.2F);
    if (drag_ == Drag::Box && moved_)
        list.AddRectFilled(vec(view_.toScreen(glm::min(start_, at))),
                           vec(view_.toScreen(glm::max(start_, at))),
                           ImColor(color(kAccent, 0.2F)));
    if (nodes.size() <= 1)
        list.AddText(vec(view_.corner + double{ems(1)}), ImGui::GetColorU32(ImGuiCol_TextDisabled),
                     "Press Space and type to add a node: try mountain.");
    list.PopClipRect();
    if (pointer_) explain(hitAt(nodes, at), editor, plan);
    return menu;
}

}  // namespace talus::ui
