#include "ui/graph/node_search.hpp"

#include "model/graph/group_library.hpp"
#include "talus/core/text.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "ui/widgets/keyboard.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {

void NodeSearch::open(std::optional<glm::dvec2> place, GraphEditor::Attachment attachment) {
    opening_ = true;
    place_ = place;
    attachment_ = std::move(attachment);
    words_.clear();
    chosen_ = 0;
}

/// Only those that fit the wire that was dragged out, if one was.
void NodeSearch::listEntries(const GraphEditor& editor) {
    const PortType given =
        attachment_.from.empty() ? PortType::Any : editor.typeOf(attachment_.from);
    const PortType taken =
        attachment_.to
            ? socketsOf(*findNode(editor.nodes(), attachment_.to->node))[attachment_.to->socket]
                  .port.type
            : PortType::Any;
    entries_.clear();
    for (const NodeKind& kind : nodeKinds()) {
        const Node node = Node::of("node", kind.name);
        const bool takes = attachment_.from.empty() ||
                           std::ranges::any_of(socketsOf(node), [&](const auto& socket) {
                               return fits(given, socket.port.type);
                           });
        const bool gives =
            !attachment_.to || (!kind.outputs.empty() && fits(kind.outputs[0].type, taken));
        if (node.is<ResultNode>() || node.is<GroupNode>() ||
            (node.is<InputNode>() && editor.group().empty()) || !takes || !gives)
            continue;
        entries_.push_back({kind.name, kNodeFamilyNames[static_cast<int>(kind.family)], kind.help});
    }
    for (const std::filesystem::path& file : savedGroups())
        entries_.push_back({file.stem().string(), "Saved groups", "", file});
}

/// A whole name comes first, then the start of one, then any part, then the help.
std::vector<const NodeSearch::Entry*> NodeSearch::matches() const {
    const std::string wanted = lowerCase(trimmed(words_));
    std::vector<std::pair<int, const Entry*>> ranked;
    for (const Entry& entry : entries_) {
        const std::string all =
            lowerCase(fmt::format("{} {} {}", entry.name, entry.family, entry.help));
        if (!std::ranges::all_of(split(wanted, ' '), [&](std::string_view word) {
                return all.find(word) != std::string::npos;
            }))
            continue;
        const std::string_view word = std::string_view(entry.name).substr(entry.name.find('.') + 1);
        const int rank = wanted.empty() || entry.name == wanted         ? 0
                         : word == wanted                               ? 1
                         : word.starts_with(wanted)                     ? 2
                         : entry.name.find(wanted) != std::string::npos ? 3
                                                                        : 4;
        ranked.emplace_back(rank, &entry);
    }
    std::ranges::sort(ranked);
    std::vector<const Entry*> found(ranked.size());
    std::ranges::transform(ranked, found.begin(), &std::pair<int, const Entry*>::second);
    return found;
}

const NodeSearch::Entry* NodeSearch::drawList(const std::vector<const Entry*>& found,
                                              bool scrolls) {
    const Entry* picked = nullptr;
    ImGui::BeginChild("found", {0, ems(15)});
    for (int i = 0; i < std::ssize(found); ++i) {
        if (trimmed(words_).empty() && (i == 0 || found[i]->family != found[i - 1]->family))
            dimText(found[i]->family);
        ImGui::PushID(i);
        if (ImGui::Selectable(found[i]->name.c_str(), i == chosen_)) picked = found[i];
        ImGui::PopID();
        name("add " + found[i]->name);
        if (i == chosen_ && scrolls) ImGui::SetScrollHereY();
        if (ImGui::IsItemHovered() && point(ImGui::GetIO().MouseDelta) != glm::dvec2(0))
            chosen_ = i;
    }
    if (found.empty()) dimText("No kind of node matches.");
    ImGui::EndChild();
    ImGui::Separator();
    ImGui::BeginChild("help", {0, ems(3.2F)}, false, ImGuiWindowFlags_NoScrollbar);
    if (!found.empty()) dimText(found[chosen_]->help);
    ImGui::EndChild();
    return picked;
}

bool NodeSearch::draw(GraphEditor& editor, Session& session) {
    if (std::exchange(opening_, false)) {
        listEntries(editor);
        ImGui::OpenPopup("Add a node");
    }
    ImGui::SetNextWindowSize({ems(20), 0});
    if (!ImGui::BeginPopup("Add a node")) return false;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool typed = textField("##node search", words_, "Search nodes");
    const int step = (takeKey(ImGuiKey_DownArrow) ? 1 : 0) - (takeKey(ImGuiKey_UpArrow) ? 1 : 0);
    const std::vector<const Entry*> found = matches();
    chosen_ = typed ? 0 : std::max(std::min(chosen_ + step, static_cast<int>(found.size()) - 1), 0);
    const Entry* picked = drawList(found, typed || step != 0);
    if (!found.empty() && takeEnter()) picked = found[chosen_];
    if (picked != nullptr) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (picked == nullptr) return false;

    Nodes fresh;
    Result<Node> node =
        picked->file.empty() ? addNode(fresh, picked->name) : loadGroup(picked->file);
    if (!session.notices.check(node)) return false;
    editor.add(std::move(*node), place_, attachment_);
    return true;
}

}  // namespace talus::ui
