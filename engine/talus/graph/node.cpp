#include "talus/graph/node.hpp"

#include <algorithm>

#include "talus/core/text.hpp"
#include "talus/graph/kinds/chain_kinds.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {
namespace {

template <class Link, class AnyNode>
std::vector<SocketOf<Link>> listSockets(AnyNode& node) {
    std::vector<SocketOf<Link>> sockets;
    for (std::size_t i = 0; i < node.inputs.size(); ++i)
        sockets.push_back({node.kind->inputs[i], &node.inputs[i]});
    for (auto& member : node.members) {
        if (auto* input = member.options.template as<InputNode>())
            sockets.push_back({{member.id, PortType::Any, "", true}, &input->link});
    }
    for (auto& [name, link] : node.listMasks)
        sockets.push_back({{name, PortType::Mask, "Where it may lie.", true}, &link});
    if (takesMask(node))
        sockets.push_back(
            {{"mask", PortType::Mask,
              "Where the node has its effect. Changing it does not run the node again.", true},
             &node.mask});
    return sockets;
}

template <class List>
auto findIn(List& nodes, std::string_view path) -> decltype(nodes.data()) {
    const std::size_t slash = path.find('/');
    const auto found = std::ranges::find(nodes, path.substr(0, slash), &Node::id);
    auto* node = found == nodes.end() ? nullptr : &*found;
    if (node == nullptr || slash == std::string_view::npos) return node;
    return findIn(node->members, path.substr(slash + 1));
}

int groupDepthOf(const Nodes& nodes) {
    int depth = 0;
    for (const Node& node : nodes)
        depth = std::max(depth, node.is<GroupNode>() ? 1 + groupDepthOf(node.members) : 0);
    return depth;
}

}  // namespace

Node Node::of(std::string id, std::string kindName) {
    const NodeKind* kind = findKind(kindName);
    if (kind == nullptr) return {std::move(id), std::move(kindName)};
    return {std::move(id), std::move(kindName), kind, kind->defaults,
            std::vector<std::string>(kind->inputs.size())};
}

std::vector<Socket> socketsOf(Node& node) {
    return listSockets<std::string>(node);
}
std::vector<SocketOf<const std::string>> socketsOf(const Node& node) {
    return listSockets<const std::string>(node);
}

bool takesMask(const Node& node) {
    return node.kind == nullptr || node.kind->family != NodeFamily::Structure ||
           node.is<GroupNode>();
}

int throughSocketOf(const Node& node) {
    const std::vector<Port> outputs = outputsOf(node);
    const auto sockets = socketsOf(node);
    for (int i = 0; !outputs.empty() && i < std::ssize(sockets) - (takesMask(node) ? 1 : 0); ++i) {
        if (sockets[i].port.type == outputs[0].type) return i;
    }
    return -1;
}

std::vector<Port> outputsOf(const Node& node) {
    if (node.kind == nullptr) return {{"value", PortType::Any}};
    std::vector<Port> ports = node.kind->outputs;
    for (const Node& member : node.members) {
        if (member.is<OutputNode>()) ports.push_back({member.id, PortType::Any});
    }
    return ports;
}

std::string linkTo(const Node& node, int output) {
    return output == 0 ? node.id : fmt::format("{}.{}", node.id, outputsOf(node)[output].name);
}

int linkedOutput(const Node& node, std::string_view link) {
    const std::vector<Port> ports = outputsOf(node);
    const auto found = linkedPort(link).empty() || node.kind == nullptr
                           ? ports.begin()
                           : std::ranges::find(ports, linkedPort(link), &Port::name);
    return found == ports.end() ? -1 : static_cast<int>(found - ports.begin());
}

Node* findNode(Nodes& nodes, std::string_view path) {
    return findIn(nodes, path);
}
const Node* findNode(const Nodes& nodes, std::string_view path) {
    return findIn(nodes, path);
}

int countNodes(const Nodes& nodes) {
    int count = 0;
    for (const Node& node : nodes)
        count += (node.is<ResultNode>() ? 0 : 1) + countNodes(node.members);
    return count;
}

Result<> checkLimits(const Nodes& nodes) {
    if (countNodes(nodes) > kMaxNodes)
        return fail(ErrorCode::TooLarge, "a project has at most {} nodes", kMaxNodes);
    if (groupDepthOf(nodes) > kMaxGroupDepth)
        return fail(ErrorCode::TooLarge, "groups lie at most {} deep", kMaxGroupDepth);
    if (std::ranges::count_if(nodes, &Node::is<LayerNode>) > kMaxLayers)
        return fail(ErrorCode::TooLarge, "a project has at most {} layers", kMaxLayers);
    return {};
}

Result<> checkId(std::string_view id) {
    constexpr std::size_t kLongest = 40;
    if (!id.empty() && id.size() <= kLongest &&
        id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string_view::npos)
        return {};
    return fail(ErrorCode::BadSetting,
                "'{}' cannot be a name: use up to {} letters from a to z, digits, _ and -",
                excerpt(id), kLongest);
}

}  // namespace talus
