#include "ui/widgets/slider.hpp"

#include <cmath>

#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

/// Between values and shares of a slider's width.
struct SliderScale {
    double low = 0;
    double high = 1;
    bool logarithmic = false;

    static SliderScale around(double value, const SettingInfo& info) {
        constexpr double kRoomBeyond = 0.25;  // of the widened range
        SliderScale scale{info.sliderMin, info.sliderMax, info.logarithmic && info.sliderMin > 0};
        if (value > scale.high)
            scale.high = std::min(value + kRoomBeyond * (value - scale.low), info.max);
        if (value < scale.low && !scale.logarithmic)
            scale.low = std::max(value - kRoomBeyond * (scale.high - value), info.min);
        if (value < scale.low && value > 0) scale.low = std::max(kRoomBeyond * value, info.min);
        return scale;
    }

    double shareOf(double value) const {
        value = std::clamp(value, low, high);
        return logarithmic ? std::log(value / low) / std::log(high / low)
                           : (value - low) / (high - low);
    }

    double valueAt(double share) const {
        share = std::clamp(share, 0.0, 1.0);
        return logarithmic ? low * std::pow(high / low, share) : std::lerp(low, high, share);
    }

    /// Enough for about three significant digits.
    int decimalsFor(double value) const {
        // A value that is small for its range still gets two.
        const double size = logarithmic  ? std::abs(value)
                            : value == 0 ? high - low
                                         : std::min(high - low, 10 * std::abs(value));
        return size >= 100 ? 0 : size >= 10 ? 1 : size > 1 ? 2 : 3;
    }
};

/// Only one slider is ever held.
struct HeldSlider {
    SliderScale scale;
    double startValue = 0;
    bool moved = false;
} held;

void paintSlider(double share, const std::string& label) {
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    const float rounding = ImGui::GetStyle().FrameRounding;
    const bool lit = ImGui::IsItemActive() || ImGui::IsItemHovered();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(
        low, high, ImGui::GetColorU32(lit ? ImGuiCol_FrameBgHovered : ImGuiCol_FrameBg), rounding);
    list.PushClipRect(low, {std::lerp(low.x, high.x, static_cast<float>(share)), high.y}, true);
    list.AddRectFilled(low, high, ImGui::GetColorU32(color(kAccent, lit ? 0.36F : 0.26F)),
                       rounding);
    list.PopClipRect();
    const ImVec2 size = ImGui::CalcTextSize(label.c_str());
    list.AddText(
        {std::floor((low.x + high.x - size.x) / 2), std::floor((low.y + high.y - size.y) / 2)},
        ImGui::GetColorU32(ImGuiCol_Text), label.c_str());
}

}  // namespace

bool wasOnlyClicked() {
    return ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
           !held.moved;
}

std::optional<double> slider(const char* id, double value, const SettingInfo& info, bool whole) {
    const float width = std::max(ImGui::CalcItemWidth(), 1.0F);
    ImGui::InvisibleButton(id, {width, ImGui::GetFrameHeight()});
    if (ImGui::IsItemActivated()) held = {SliderScale::around(value, info), value};
    const SliderScale scale = ImGui::IsItemActive() ? held.scale : SliderScale::around(value, info);

    std::optional<double> dragged;
    constexpr float kShakeInEms = 0.2F;  // a hand that only means to click moves this far
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, ems(kShakeInEms))) {
        held.moved = true;
        const float pixels = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0).x;
        const double exact = scale.valueAt(scale.shareOf(held.startValue) + pixels / width);
        const double rounded = whole ? std::round(exact) : std::stod(fmt::format("{:.4g}", exact));
        dragged = value = pixels == 0 ? held.startValue : std::clamp(rounded, info.min, info.max);
    }
    paintSlider(
        scale.shareOf(value),
        value == 0 && info.zeroIsAutomatic
            ? "automatic"
            : fmt::format("{:.{}f} {}", value, whole ? 0 : scale.decimalsFor(value), info.unit));
    return dragged;
}

}  // namespace talus::ui
