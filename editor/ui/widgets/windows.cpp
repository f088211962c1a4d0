#include "ui/widgets/windows.hpp"

#include <imgui_internal.h>

#include "ui/widgets/keyboard.hpp"

namespace talus::ui {
namespace {

/// The corner at which the current window would cover the least of the others.
ImVec2 freestCorner() {
    const ImGuiViewport& main = *ImGui::GetMainViewport();
    const ImGuiWindow* own = ImGui::GetCurrentWindow();
    const float gap = ems(0.75F);
    std::vector<ImRect> others;
    std::vector<float> lefts{gap};
    std::vector<float> tops{main.WorkPos.y + gap};
    for (const ImGuiWindow* other : ImGui::GetCurrentContext()->Windows) {
        constexpr ImGuiWindowFlags kPassing =
            ImGuiWindowFlags_ChildWindow | ImGuiWindowFlags_Popup | ImGuiWindowFlags_Tooltip;
        if (other == own || !other->WasActive || other->IsFallbackWindow ||
            (other->Flags & kPassing) != 0)
            continue;
        others.push_back(other->Rect());
        lefts.push_back(others.back().Max.x + gap);
        tops.push_back(others.back().Max.y + gap);
    }

    std::tuple best(FLT_MAX, 0.0F, 0.0F);
    for (const float left : lefts) {
        for (const float top : tops) {
            const ImVec2 corner(std::max(std::min(left, main.Size.x - own->Size.x), 0.0F),
                                std::max(std::min(top, main.Size.y - own->Size.y), main.WorkPos.y));
            float covered = 0;
            for (ImRect other : others) {
                other.ClipWithFull({corner, {corner.x + own->Size.x, corner.y + own->Size.y}});
                covered += other.GetArea();
            }
            best = std::min(best, {covered, corner.x, corner.y});
        }
    }
    return {std::get<1>(best), std::get<2>(best)};
}

}  // namespace

bool beginDialog(const char* title, float widthInEms) {
    if (!ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    const ImGuiViewport& main = *ImGui::GetMainViewport();
    const float width = std::min(ems(widthInEms), main.Size.x);
    ImGui::SetNextWindowPos(main.GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, main.Size.y});
    return ImGui::BeginPopupModal(title, nullptr,
                                  ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
}

void closeDialog() {
    if (ImGui::GetTopMostPopupModal() != nullptr) ImGui::ClosePopupToLevel(0, true);
}

int dialogButtons(std::initializer_list<const char*> labels, int usual) {
    const float width = ems(7);
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const int count = static_cast<int>(labels.size());
    ImGui::Spacing();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x -
                         count * (width + gap) + gap);
    int answer = -1;
    int index = 0;
    for (const char* label : labels) {
        if (index > 0) ImGui::SameLine();
        if (accentButton(label, width, index == usual)) answer = index;
        ++index;
    }
    // The key that brought a dialog up does not answer it.
    if (answer >= 0 || ImGui::IsWindowAppearing()) return answer;
    return takeKey(ImGuiKey_Escape) ? count - 1 : takeEnter() ? usual : -1;
}

JobAnswer jobButtons(std::optional<float> fraction, bool done) {
    if (fraction) {
        ImGui::ProgressBar(*fraction, {-FLT_MIN, 0});
        return dialogButtons({"Cancel"}, -1) == 0 ? JobAnswer::Cancel : JobAnswer::None;
    }
    const int answer = dialogButtons({"Export", "Close"}, done ? 1 : 0);
    return answer < 0 ? JobAnswer::None : answer == 0 ? JobAnswer::Start : JobAnswer::Close;
}

void beginFixed(const char* id, ImVec2 position, ImVec2 size, ImGuiWindowFlags more) {
    ImGui::SetNextWindowPos(position);
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     more);
    ImGui::PopStyleVar(3);
}

bool divider(const char* id, ImVec2 position, ImVec2 size) {
    beginFixed(id, position, size, ImGuiWindowFlags_NoBackground);
    ImGui::SetCursorScreenPos(position);
    ImGui::PushClipRect(position, {position.x + size.x, position.y + size.y}, false);
    ImGui::InvisibleButton("##divider", size);
    name(id);
    const bool dragged = ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        ImGui::SetMouseCursor(size.x > size.y ? ImGuiMouseCursor_ResizeNS
                                              : ImGuiMouseCursor_ResizeEW);
        ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                                                  ImGui::GetColorU32(ImGuiCol_SliderGrab));
    }
    ImGui::PopClipRect();
    ImGui::End();
    return dragged;
}

void beginTool(const char* title, bool& open, float widthInEms) {
    const ImGuiViewport& main = *ImGui::GetMainViewport();
    const float width = std::min(ems(widthInEms), main.WorkSize.x - ems(1.5F));
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, main.WorkSize.y - ems(3)});
    ImGui::Begin(title, &open, ImGuiWindowFlags_AlwaysAutoResize);
    nameWindow(title);

    constexpr int kFramesToFindItsSize = 3;
    int& age = *ImGui::GetStateStorage()->GetIntRef(ImGui::GetID("age"));
    if (ImGui::IsWindowAppearing()) age = 0;
    if (age < kFramesToFindItsSize) {
        ++age;
        ImGui::SetWindowPos(freestCorner());
    }
    if (ImGui::IsWindowFocused(ImGuiFocusedFlags_RootAndChildWindows) && takeSpareEscape())
        open = false;
}

}  // namespace talus::ui
