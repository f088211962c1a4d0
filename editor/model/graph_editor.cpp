#include "model/graph_editor.hpp"

#include "model/document/edits.hpp"
#include "talus/core/text.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/graph/layout.hpp"
#include "talus/graph/node_settings.hpp"
#include "talus/project/format/edit_codec.hpp"
#include "talus/project/format/node_json.hpp"

namespace talus {
namespace {

std::string& linkAt(Nodes& nodes, const SocketRef& socket) {
    return *socketsOf(*findNode(nodes, socket.node))[socket.socket].link;
}

/// The first socket that takes `type`; -1 if none does.
int socketFor(const Node& node, PortType type) {
    const auto sockets = socketsOf(node);
    const auto found = std::ranges::find_if(
        sockets, [&](const auto& socket) { return fits(type, socket.port.type); });
    return found == sockets.end() ? -1 : static_cast<int>(found - sockets.begin());
}

/// Whether a wire that carries `type` to an input that takes `taken` can pass through `node`.
bool passes(const Node& node, PortType type, PortType taken) {
    const int through = throughSocketOf(node);
    if (through < 0) return false;
    const PortType own = socketsOf(node)[through].port.type;
    return fits(type, own) &&
           fits(own == PortType::Scalar || own == PortType::Any ? type : own, taken);
}

}  // namespace

void GraphEditor::refresh() {
    const Nodes& graph = session_.project().terrain.graph;
    const bool otherWork =
        std::exchange(work_, session_.document().identity).lock() != session_.document().identity;
    const Node* open = findNode(graph, group_);
    if (otherWork || (!group_.empty() && (open == nullptr || !open->is<GroupNode>())))
        openGroup("");
    if (otherWork ||
        (pinned_ && !pinned_->empty() && findNode(graph, linkedId(*pinned_)) == nullptr))
        pinned_.reset();
    std::erase_if(selection_,
                  [&](const std::string& id) { return findNode(nodes(), id) == nullptr; });
}

const Nodes& GraphEditor::nodes() const {
    const Nodes& graph = session_.project().terrain.graph;
    const Node* open = findNode(graph, group_);
    return open != nullptr ? open->members : graph;
}

Nodes GraphEditor::placedNodes() const {
    Nodes placed = nodes();
    placeNewNodes(placed);
    return placed;
}

void GraphEditor::openGroup(std::string path) {
    group_ = std::move(path);
    select({});
}

void GraphEditor::selectPath(std::string_view path) {
    const std::string_view group = groupOf(path);
    NodeIds ids{std::string(path.substr(group.empty() ? 0 : group.size() + 1))};
    openGroup(std::string(group));
    select(std::move(ids));
}

void GraphEditor::select(NodeIds ids, int output) {
    selection_ = std::move(ids);
    selectedPort_ = output;
    ++selectionCount_;
}

Node* GraphEditor::selectedNode() {
    return selection_.size() == 1
               ? findNode(session_.project().terrain.graph, pathOf(*selection_.begin()))
               : nullptr;
}

std::string GraphEditor::selectedOutput() const {
    const Node* node = selection_.size() == 1 ? findNode(nodes(), *selection_.begin()) : nullptr;
    return node != nullptr && selectedPort_ < std::ssize(outputsOf(*node))
               ? pathOf(linkTo(*node, selectedPort_))
               : "";
}

void GraphEditor::togglePin() {
    const bool repins = !pinned_ || (!selectedOutput().empty() && *pinned_ != selectedOutput());
    pinned_ = repins ? std::optional(selectedOutput()) : std::nullopt;
}

PortType GraphEditor::typeOf(std::string_view link) const {
    return session_.plan().find(pathOf(link)).value_or(Wire()).type;
}

bool GraphEditor::edit(const std::function<Result<>(Nodes&, Nodes&)>& change) {
    Nodes& current = session_.project().terrain.graph;
    Nodes graph = current;
    Node* open = findNode(graph, group_);
    Nodes& list = open != nullptr ? open->members : graph;
    placeNewNodes(list);
    if (!session_.notices.check(
            change(list, graph).and_then([&] { return checkLimits(graph); }).and_then([&] {
                return checkEdits(graph, current).and_then([&] {
                    return checkLocks(current, graph);
                });
            })))
        return false;
    placeNewNodes(list);
    current = std::move(graph);
    return true;
}

void GraphEditor::attach(Nodes& nodes, Node& node, Attachment attachment) const {
    const std::vector<Port> outputs = outputsOf(node);
    const bool followsSelection = attachment.from.empty() && !attachment.to;
    if (attachment.to && !outputs.empty()) linkAt(nodes, *attachment.to) = node.id;
    if (followsSelection && !selectedOutput().empty())
        attachment.from = linkTo(*findNode(nodes, *selection_.begin()), selectedPort_);

    if (attachment.atEnd && attachment.from.empty() && group_.empty() &&
        passes(node, PortType::Height, PortType::Height) && node.kind->family < NodeFamily::Mask)
        return insertAt(node.kind->lays() ? landLink(nodes) : lastLink(nodes), node);

    const PortType type = attachment.from.empty() ? PortType::Any : typeOf(attachment.from);
    const int socket = attachment.from.empty() ? -1 : socketFor(node, type);
    if (followsSelection && socket >= 0 && selectedPort_ == 0 && socket == throughSocketOf(node) &&
        passes(node, type, type)) {
        insertAfter(nodes, attachment.from, node);
    } else if (socket >= 0 && (!followsSelection || socketsOf(node)[socket].link != &node.mask)) {
        *socketsOf(node)[socket].link = attachment.from;
    }
    if (!group_.empty() || outputs.empty() || attachment.to) return;

    // A mask or a colour reads the result's land unless told otherwise. A result that lacks land or
    // colour takes the node.
    std::vector<std::string>& results = nodes[0].inputs;
    for (const Socket& each : socketsOf(node)) {
        const bool readsLand =
            outputs[0].type == PortType::Color || outputs[0].type == PortType::Mask;
        if (readsLand && fits(PortType::Height, each.port.type) && !each.port.optional &&
            each.link->empty())
            *each.link = results[ResultNode::kLand];
    }
    const bool complete = std::ranges::none_of(socketsOf(node), [](const Socket& each) {
        return each.link->empty() && !each.port.optional;
    });
    std::string& result =
        results[outputs[0].type == PortType::Color ? ResultNode::kColor : ResultNode::kLand];
    if (result.empty() && complete && outputs[0].type != PortType::Mask) result = node.id;
}

void GraphEditor::add(Node node, std::optional<glm::dvec2> place, const Attachment& attachment) {
    std::string id;
    const bool added = edit([&](Nodes& nodes, Nodes&) -> Result<> {
        id = node.id = freeId(nodes, node.id);
        fitToWorld(node, session_.project().terrain.world, session_.heightRange());
        Node& own = nodes.emplace_back(std::move(node));
        own.place = {};
        if (own.is<NoteNode>()) {
            own.place = place.value_or(freePlace(nodes, own, {1, 1}));
            if (isFrame(own)) fitFrame(own, nodes, selection_);
            return {};
        }
        attach(nodes, own, attachment);
        // A branch goes below the wire that it leaves.
        constexpr double kBranchDrop = 8;
        for (const Socket& socket : socketsOf(own)) {
            const Node* source = findNode(nodes, linkedId(*socket.link));
            const bool follows = socket.link == throughLinkOf(own);
            if (source != nullptr && !place)
                place = source->place + glm::dvec2(kNodeColumnPitch, follows ? 0 : kBranchDrop);
        }
        if (!place) return {};
        own.place = *place;
        makeRoomAfter(nodes, own);
        own.place = freePlace(nodes, own, *place);
        return {};
    });
    if (added) select({id});
}

void GraphEditor::connect(const SocketRef& to, const std::string& link) {
    edit([&](Nodes& nodes, Nodes&) -> Result<> {
        linkAt(nodes, to) = link;
        return {};
    });
}

bool GraphEditor::fitsOnWire(std::string_view id, const SocketRef& wire) const {
    const Node& node = *findNode(nodes(), id);
    const auto socket = socketsOf(*findNode(nodes(), wire.node))[wire.socket];
    const bool feeds = std::ranges::any_of(nodes(), [&](const Node& other) {
        return std::ranges::any_of(socketsOf(other),
                                   [&](const auto& each) { return linkedId(*each.link) == id; });
    });
    return !feeds && wire.node != id && passes(node, typeOf(*socket.link), socket.port.type) &&
           throughLinkOf(node)->empty();
}

void GraphEditor::insertOnWire(std::string_view id, const SocketRef& wire) {
    edit([&](Nodes& nodes, Nodes&) -> Result<> {
        Node& node = *findNode(nodes, id);
        if (const Node* source = findNode(nodes, linkedId(linkAt(nodes, wire))))
            node.place.x = std::max(node.place.x, source->place.x + kNodeColumnPitch);
        insertAt(linkAt(nodes, wire), node);
        makeRoomAfter(nodes, node);
        return {};
    });
}

void GraphEditor::moveSelection(glm::dvec2 by, const NodeIds& carried) {
    constexpr double kFurthest = 1e5;
    edit([&](Nodes& nodes, Nodes&) -> Result<> {
        for (Node& node : nodes) {
            if (selection_.contains(node.id) || carried.contains(node.id))
                node.place = glm::clamp(node.place + by, -kFurthest, kFurthest);
        }
        return {};
    });
}

NodeIds GraphEditor::framedBySelection() const {
    const Nodes placed = placedNodes();
    NodeIds ids;
    for (const std::string& id : selection_) ids.merge(enclosedBy(*findNode(placed, id), placed));
    return ids;
}

void GraphEditor::resizeNote(std::string_view id, glm::dvec2 size) {
    size = glm::clamp(size, NoteNode::kLeastSide, NoteNode::kMostSide);
    edit([&](Nodes& nodes, Nodes&) -> Result<> {
        NoteNode& note = *findNode(nodes, id)->options.as<NoteNode>();
        note.width = size.x;
        note.height = size.y;
        return {};
    });
}

void GraphEditor::removeSelection() {
    if (selection_.empty()) return;
    edit([&](Nodes& nodes, Nodes&) -> Result<> {
        removeNodes(nodes, selection_);
        return {};
    });
    select({});
}

void GraphEditor::toggleBypass() {
    if (selection_.empty()) return;
    const bool enable = !findNode(nodes(), *selection_.begin())->enabled;
    edit([&](Nodes& nodes, Nodes&) -> Result<> {
        for (Node& node : nodes)
            node.enabled =
                selection_.contains(node.id) && !node.is<ResultNode>() ? enable : node.enabled;
        return {};
    });
}

void GraphEditor::rename(const std::string& id, std::string_view name) {
    std::string wanted = lowerCase(trimmed(name));
    std::ranges::replace(wanted, ' ', '_');
    const std::string path = pathOf(id);
    if (!edit([&](Nodes&, Nodes& graph) { return renameNode(graph, path, wanted); })) return;
    if (wanted != trimmed(name))
        session_.notices.say(fmt::format(
            "It is called {}, as the names of nodes have no capitals or spaces.", wanted));
    if (pinned_ && linkedId(*pinned_) == path) pinned_->replace(0, path.size(), pathOf(wanted));
    select({wanted});
}

void GraphEditor::arrange() {
    edit([](Nodes& nodes, Nodes&) -> Result<> {
        arrangeNodes(nodes);
        return {};
    });
}

void GraphEditor::groupSelection() {
    std::string id;
    if (edit([&](Nodes& nodes, Nodes&) {
            return groupNodes(nodes, selection_).map([&](std::string made) {
                id = std::move(made);
            });
        }))
        select({id});
}

void GraphEditor::ungroupSelection() {
    const Node* node = selectedNode();
    if (node == nullptr || !node->is<GroupNode>()) return;
    NodeIds ids;
    const bool done = edit([&](Nodes& nodes, Nodes&) -> Result<> {
        if (!node->mask.empty() || !node->enabled)
            return fail("Ungrouping would drop its mask or its bypass. Take that off first.");
        ids = ungroup(nodes, node->id);
        return {};
    });
    if (done) select(std::move(ids));
}

bool GraphEditor::isExposed(std::string_view setting) const {
    const Node* open = findNode(session_.project().terrain.graph, group_);
    return open != nullptr && selection_.size() == 1 &&
           std::ranges::count(open->exposed, fmt::format("{}.{}", *selection_.begin(), setting),
                              &Exposed::target) > 0;
}

void GraphEditor::toggleExposed(std::string_view setting) {
    assert(!group_.empty() && selection_.size() == 1);
    const std::string target = fmt::format("{}.{}", *selection_.begin(), setting);
    edit([&](Nodes&, Nodes& graph) -> Result<> {
        Node& open = *findNode(graph, group_);
        if (std::erase_if(open.exposed,
                          [&](const Exposed& each) { return each.target == target; }) > 0)
            return {};
        // By the setting's own name if that is free, and otherwise with the node's before it.
        if (std::ranges::count(open.exposed, setting, &Exposed::name) == 0 &&
            expose(open, setting, target))
            return {};
        std::string name = target;
        std::ranges::replace(name, '.', '_');
        return expose(open, name, target);
    });
}

std::string GraphEditor::copy() const {
    const Nodes copies = copyNodes(placedNodes(), selection_);
    if (copies.empty()) return {};
    const Result<std::string> text = formatNodes(copies);
    return session_.notices.check(text) ? *text : "";
}

void GraphEditor::paste(std::string_view text, std::optional<glm::dvec2> place) {
    NodeIds ids;
    const bool pasted = edit([&](Nodes& nodes, Nodes&) -> Result<> {
        TALUS_ASSIGN(Nodes added, withContext("The clipboard", parseNodes(text)));
        placeNewNodes(added);
        glm::dvec2 corner(HUGE_VAL);
        for (const Node& node : added) corner = glm::min(corner, node.place);
        for (Node& node : added) node.place += place ? *place - corner : glm::dvec2(2);
        ids = pasteNodes(nodes, std::move(added));
        return {};
    });
    if (pasted) select(std::move(ids));
}

}  // namespace talus
