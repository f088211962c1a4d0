#include "ui/panels/outliner.hpp"

#include "ui/widgets/icons.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {

void Outliner::startRenaming(const Subject& subject) {
    renaming_ = subject;
    focusing_ = true;
}

void Outliner::drawMenu(const OutlineItem& item, ProjectOutline& outline) {
    if (!item.isUsers() || !ImGui::BeginPopupContextItem("menu")) return;
    if (item.shown && ImGui::MenuItem(*item.shown ? "Hide" : "Show", "H"))
        outline.show(item.subject, !*item.shown);
    {
        const Disabled disabled(item.locked.value_or(false), kLockedReason);
        if (ImGui::MenuItem("Rename", "F2")) startRenaming(item.subject);
        name("Rename");
        if (ImGui::MenuItem("Delete", "Delete"))
            change_ = [&outline, subject = item.subject] { outline.remove(subject); };
        name("Delete");
    }
    ImGui::EndPopup();
}

void Outliner::drawName(const OutlineItem& item, float width, ProjectOutline& outline) {
    if (renaming_ == item.subject) {
        if (std::exchange(focusing_, false)) ImGui::SetKeyboardFocusHere();
        ImGui::SetNextItemWidth(width);
        if (const std::optional<std::string> typed = typedField("##new name", item.label))
            change_ = [&outline, subject = item.subject, typed] {
                outline.rename(subject, *typed);
            };
        if (ImGui::IsItemDeactivated()) renaming_.reset();
        return;
    }
    if (ImGui::InvisibleButton("##row", {width, ImGui::GetFrameHeight()}) && !renaming_)
        ImGui::GetIO().KeyShift || ImGui::GetIO().KeyCtrl ? outline.toggle(item.subject)
                                                          : outline.select(item.subject);
    name("choose " + item.label);
    if (item.isUsers() && !item.locked.value_or(false) && ImGui::IsItemHovered() &&
        ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))
        startRenaming(item.subject);
    needGlyphsOf(item.label);
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec4 clip(low.x, low.y, ImGui::GetItemRectMax().x, ImGui::GetItemRectMax().y);
    const auto write = [&](float left, const std::string& words, ImU32 ink) {
        ImGui::GetWindowDrawList()->AddText(
            nullptr, 0, {low.x + left, low.y + ImGui::GetStyle().FramePadding.y}, ink,
            words.c_str(), nullptr, 0, &clip);
    };
    const ImU32 dim = ImGui::GetColorU32(ImGuiCol_TextDisabled);
    const bool shown = item.shown.value_or(true);
    write(0, iconOf(item),
          shown ? ImGui::GetColorU32(color(item.depth == 0 ? kAccent : 0x8fb4d9)) : dim);
    write(ems(1.35F), item.label, shown ? ImGui::GetColorU32(ImGuiCol_Text) : dim);
    write(ems(1.7F) + ImGui::CalcTextSize(item.label.c_str()).x, std::string(item.detail), dim);
    drawMenu(item, outline);
}

void Outliner::drawRow(const OutlineItem& item, bool hasChildren, ProjectOutline& outline) {
    const float side = ImGui::GetFrameHeight();
    const ImVec2 low = ImGui::GetCursorScreenPos();
    const ImVec2 high(low.x + ImGui::GetContentRegionAvail().x, low.y + side);
    const bool selected = outline.isSelected(item.subject);
    if (selected && std::exchange(revealing_, false) && !ImGui::IsRectVisible(low, high))
        ImGui::SetScrollHereY();
    if (!ImGui::IsRectVisible(low, high) && renaming_ != item.subject)
        return ImGui::Dummy({1, side});
    const bool hovered = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
                         ImGui::IsMouseHoveringRect(low, high);
    if (selected || hovered)
        ImGui::GetWindowDrawList()->AddRectFilled(
            low, high,
            ImGui::GetColorU32(selected ? color(kAccentFill, 0.55F) : color(0xffffff, 0.05F)),
            ImGui::GetStyle().FrameRounding);

    const float indent = ems(0.6F) * static_cast<float>(item.depth);
    ImGui::SetCursorScreenPos({low.x + indent, low.y});
    if (const bool folded = std::ranges::count(folded_, item.subject) > 0;
        hasChildren &&
        iconButton(folded ? icon::kRight : icon::kDown,
                   (folded ? "Unfold " : "Fold ") + item.label) &&
        std::erase(folded_, item.subject) == 0)
        folded_.push_back(item.subject);
    // A lock shows only when it is shut or within reach, so that names have the room.
    const bool showsLock = item.locked && (*item.locked || hovered || selected);
    const float left = low.x + indent + side;
    ImGui::SetCursorScreenPos({left, low.y});
    drawName(item,
             std::max(high.x - left -
                          (showsLock    ? 2
                           : item.shown ? 1
                                        : 0) *
                              side,
                      1.0F),
             outline);

    ImGui::PushStyleColor(
        ImGuiCol_Text,
        ImGui::GetStyleColorVec4(hovered || selected ? ImGuiCol_Text : ImGuiCol_TextDisabled));
    if (showsLock) {
        ImGui::SameLine(0, 0);
        if (iconButton(*item.locked ? icon::kLocked : icon::kUnlocked,
                       (*item.locked ? "Unlock " : "Lock ") + item.label))
            outline.lock(item.subject, !*item.locked);
    }
    if (item.shown) {
        ImGui::SameLine(0, 0);
        if (iconButton(*item.shown ? icon::kShown : icon::kHidden,
                       (*item.shown ? "Hide " : "Show ") + item.label))
            outline.show(item.subject, !*item.shown);
    }
    ImGui::PopStyleColor();
}

/// A project opens with its long lists folded, and a new selection unfolds the way to it.
void Outliner::refold(std::span<const OutlineItem> items, const Workspace& workspace) {
    constexpr int kLongList = 10;
    if (const auto& identity = workspace.session.document().identity;
        std::exchange(work_, identity).lock() != identity) {
        folded_ = {Page::Look};
        if (std::ranges::find(items, Subject(Page::Layers), &OutlineItem::subject) - items.begin() >
            kLongList)
            folded_.emplace_back(Page::Land);
    }
    const Subject selected = workspace.outline.selected();
    if (std::exchange(revealed_, selected) == selected && !focusing_) return;
    revealing_ = true;
    auto item = std::ranges::find(items, selected, &OutlineItem::subject);
    for (int depth = item == items.end() ? 0 : item->depth; depth > 0;) {
        if ((--item)->depth >= depth) continue;
        depth = item->depth;
        std::erase(folded_, item->subject);
    }
}

void Outliner::draw(Workspace& workspace) {
    const Disabled disabled(workspace.session.beingReplaced(), kOpeningReason);
    const std::vector<OutlineItem> items = workspace.outline.items();
    if (renaming_ && std::ranges::count(items, *renaming_, &OutlineItem::subject) == 0) {
        renaming_.reset();
        focusing_ = false;
    }
    refold(items, workspace);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ems(0.2F), std::floor(ems(0.17F))});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ems(0.5F), 1});
    int hiddenBelow = INT_MAX;
    for (int i = 0; i < std::ssize(items); ++i) {
        const OutlineItem& item = items[i];
        if (item.depth > hiddenBelow) continue;
        hiddenBelow = std::ranges::count(folded_, item.subject) > 0 ? item.depth : INT_MAX;
        ImGui::PushID(i);
        drawRow(item, i + 1 < std::ssize(items) && items[i + 1].depth > item.depth,
                workspace.outline);
        ImGui::PopID();
    }
    ImGui::PopStyleVar(2);
    if (change_) std::exchange(change_, nullptr)();
}

}  // namespace talus::ui
