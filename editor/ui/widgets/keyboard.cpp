#include "ui/widgets/keyboard.hpp"

#include <imgui_internal.h>

#include <set>
#include <utility>

#include "ui/widgets/theme.hpp"

namespace talus::ui {
namespace {

struct Keyboard {
    std::set<ImGuiKey> taken;
    ImGuiID focused = 0;  ///< By Tab. A click gives a widget no keys.
    bool focusedIsShown = false;
} keyboard;

bool tabArrivesAt(ImGuiID id) {
    ImGuiContext& context = *ImGui::GetCurrentContext();
#if IMGUI_VERSION_NUM < 18700
    return context.NavActivateInputId == id;
#else
    // Later versions would also press it.
    if (context.NavActivateId != id) return false;
    context.NavActivateId = context.NavActivateDownId = context.NavActivatePressedId = 0;
    return true;
#endif
}

}  // namespace

void beginKeyboardFrame() {
    keyboard.taken.clear();
    ImGuiContext& context = *ImGui::GetCurrentContext();
    if (!std::exchange(keyboard.focusedIsShown, false) || ImGui::IsAnyMouseDown())
        keyboard.focused = 0;

    // Unless a text field is active, Dear ImGui sends Tab back to the first widget.
    if (keyboard.focused != 0 && context.NavTabbingDir == 0) context.NavTabbingDir = 1;

    const ImGuiWindow* popup =
        context.OpenPopupStack.empty() ? nullptr : context.OpenPopupStack.back().Window;
    if (popup != nullptr && (popup->Flags & ImGuiWindowFlags_Modal) == 0) {
        if (takeKey(ImGuiKey_Escape))
            ImGui::ClosePopupToLevel(context.OpenPopupStack.Size - 1, true);
    } else if (popup == nullptr && keyboard.focused != 0 && takeKey(ImGuiKey_Escape)) {
        keyboard.focused = 0;
    }
}

bool takeKey(ImGuiKey key) {
#if IMGUI_VERSION_NUM < 18700
    const bool pressed = ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
#else
    const bool pressed = ImGui::IsKeyPressed(key, false);
#endif
    return pressed && keyboard.taken.insert(key).second;
}

bool takeEnter() {
    return takeKey(ImGuiKey_Enter);
}

bool takeSpareEscape() {
    return !ImGui::GetIO().WantTextInput && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) &&
           takeKey(ImGuiKey_Escape);
}

bool tabStop(ImGuiID id, const std::function<void()>& draw) {
    if (tabArrivesAt(id)) keyboard.focused = id;
    const ImGuiContext& context = *ImGui::GetCurrentContext();
    ImGui::PushItemFlag(ImGuiItemFlags_Inputable, true);
    draw();
    ImGui::PopItemFlag();

    const bool disabled = (context.CurrentItemFlags & ImGuiItemFlags_Disabled) != 0;
    ImGuiWindow* dialog = ImGui::GetTopMostPopupModal();
    const bool covered = dialog != nullptr && dialog != context.CurrentWindow->RootWindow;
    if (keyboard.focused != id || disabled || covered ||
        (context.NavId != id && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId)))
        return false;
    keyboard.focusedIsShown = true;
    ImGui::GetWindowDrawList()->AddRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                                        ImColor(color(kAccent)), ImGui::GetStyle().FrameRounding);
    return true;
}

bool widgetHasKeyboard() {
    return ImGui::GetIO().WantTextInput || keyboard.focused != 0;
}

}  // namespace talus::ui
