#include "ui/setting_editor.hpp"

#include <algorithm>

#include "talus/core/text.hpp"
#include "ui/widgets.hpp"

namespace talus::ui {
namespace {

/// About three significant digits, and never an exponent.
std::string sliderFormat(double value, const SettingInfo& info) {
    const double size = info.logarithmic ? std::abs(value) : info.sliderMax - info.sliderMin;
    const int decimals = size >= 100 ? 0 : size >= 10 ? 1 : size > 1 ? 2 : 3;
    return fmt::format("%.{}f {}", decimals, info.unit);
}

/// Returns the text of the new value, if the slider was dragged.
template <class Number>
std::optional<std::string> slider(Number value, const SettingInfo& info) {
    constexpr bool kWhole = std::is_integral_v<Number>;
    const auto low = static_cast<Number>(info.sliderMin);
    const auto high = static_cast<Number>(info.sliderMax);
    const std::string format = kWhole ? fmt::format("%d {}", info.unit) : sliderFormat(value, info);
    const ImGuiSliderFlags flags = ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat |
                                   (info.logarithmic ? ImGuiSliderFlags_Logarithmic : 0);
    const bool dragged =
        ImGui::SliderScalar("##slider", kWhole ? ImGuiDataType_S32 : ImGuiDataType_Double, &value,
                            &low, &high, format.c_str(), flags);
    if (!dragged || ImGui::GetIO().KeyCtrl) return std::nullopt;
    return kWhole ? fmt::format("{}", value) : fmt::format("{:.4g}", static_cast<double>(value));
}

/// A text field that reports its text when the user has finished with it.
std::optional<std::string> typed(std::string text, const char* hint = "") {
    ImGui::PushID("typed");
    static std::string edited;  // only one field is ever being typed in
    if (textField("##value", text, hint, ImGuiInputTextFlags_AutoSelectAll)) edited = text;
    ImGui::PopID();
    return ImGui::IsItemDeactivatedAfterEdit() ? std::optional(edited) : std::nullopt;
}

/// A slider, which a Ctrl-click on it or a double click on its label turns into a text field.
template <class Number>
std::optional<std::string> number(const Setting& setting, Number value, bool startTyping) {
    enum Mode { Sliding, Focusing, Starting, Typing };
    int& mode = *ImGui::GetStateStorage()->GetIntRef(ImGui::GetID("mode"), Sliding);
    if (mode == Sliding) {
        auto text = slider(value, setting.info);
        if (startTyping || (ImGui::IsItemClicked() && ImGui::GetIO().KeyCtrl)) mode = Focusing;
        return text;
    }
    if (mode == Focusing && !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        ImGui::SetKeyboardFocusHere();
        mode = Starting;
    }
    const int before = mode;
    auto text = typed(valueText(setting));
    const int after = ImGui::IsItemActive() ? Typing : before == Typing ? Sliding : before;
    ImGui::GetStateStorage()->SetInt(ImGui::GetID("mode"), after);
    return text;
}

std::optional<std::string> colorButton(Color color) {
    std::array<float, 3> parts{color.red / 255.0F, color.green / 255.0F, color.blue / 255.0F};
    if (!ImGui::ColorEdit3("##color", parts.data(),
                           ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions |
                               ImGuiColorEditFlags_NoTooltip)) {
        return std::nullopt;
    }
    const auto byte = [&](int i) { return std::clamp(std::lround(parts[i] * 255), 0L, 255L); };
    return fmt::format("#{:02x}{:02x}{:02x}", byte(0), byte(1), byte(2));
}

}  // namespace

SettingEditor::SettingEditor(Session& session, Project& project, Project original)
    : settings_(settingsOf(project)),
      shown_(settings_.size()),
      original_(std::move(original)),
      session_(session) {}

SettingEditor::SettingEditor(Session& session, Settings settings, Settings originals)
    : settings_(std::move(settings)),
      shown_(settings_.size()),
      originals_(std::move(originals)),
      session_(session) {}

void SettingEditor::row(std::string_view key) {
    const auto found = std::ranges::find(settings_, key, &Setting::key);
    assert(found != settings_.end());
    row(static_cast<std::size_t>(found - settings_.begin()));
}

void SettingEditor::rows(std::string_view prefix, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) row(fmt::format("{}{}", prefix, name));
}

void SettingEditor::rest(std::string_view prefix) {
    for (std::size_t i = 0; i < settings_.size(); ++i) {
        if (!shown_[i] && settings_[i].inUse && settings_[i].key.starts_with(prefix)) row(i);
    }
}

void SettingEditor::skip(std::string_view prefix) {
    for (std::size_t i = 0; i < settings_.size(); ++i) {
        if (settings_[i].key.starts_with(prefix)) shown_[i] = true;
    }
}

int SettingEditor::search(std::string_view words) {
    const std::string wanted = lowerCase(words);
    std::string_view lastGroup;
    int found = 0;
    for (std::size_t i = 0; i < settings_.size(); ++i) {
        const Setting& setting = settings_[i];
        const std::string all =
            lowerCase(fmt::format("{} {} {}", setting.key, setting.info.label, setting.info.help));
        if (!std::ranges::all_of(split(wanted, ' '),
                                 [&](auto word) { return all.find(word) != std::string::npos; }))
            continue;
        const std::string_view group =
            std::string_view(setting.key).substr(0, setting.key.rfind('.'));
        if (std::exchange(lastGroup, group) != group) dimText(group);
        row(i);
        ++found;
    }
    return found;
}

void SettingEditor::row(std::size_t index) {
    const Setting& setting = settings_[index];
    shown_[index] = true;
    ImGui::PushID(setting.key.c_str());
    ImGui::BeginGroup();
    widget(setting);
    ImGui::EndGroup();
    const SettingInfo& info = setting.info;
    tooltip(fmt::format("{}\n\n{}: {} {}\nCtrl-click to type, right-click to reset.", info.help,
                        setting.key, rangeText(setting), info.unit));
    resetMenu(setting);
    ImGui::PopID();
}

void SettingEditor::widget(const Setting& setting) {
    using Text = std::optional<std::string>;
    rowLabel(setting.info.label);
    const bool labelClicked =
        ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    const Overloaded draw{
        [&](const int* whole) { return number(setting, *whole, labelClicked); },
        [&](const double* real) { return number(setting, *real, labelClicked); },
        [](const Color* color) { return colorButton(*color); },
        [&](FilePath file) {
            ImGui::SetNextItemWidth(-ems(2.2F));
            Text path = typed(*file.path, "none");
            ImGui::SameLine(0, ems(0.3F));
            if (ImGui::Button("...", {-FLT_MIN, 0})) session_.fileWantedFor = setting.key;
            return path;
        },
        [](const bool* flag) {
            bool value = *flag;
            return ImGui::Checkbox("##flag", &value) ? Text(value ? "true" : "false") : Text();
        },
        [&](Choice choice) {
            int index = *choice.index;
            return combo(("##" + setting.key).c_str(), index, choice.names)
                       ? Text(choice.names[index])
                       : Text();
        },
    };
    const Text text = std::visit(draw, setting.field);
    name(setting.key);
    if (text) session_.notices.check(assign(setting, *text));
}

void SettingEditor::resetMenu(const Setting& setting) {
    if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right))
        ImGui::OpenPopup("reset");
    if (!ImGui::BeginPopup("reset")) return;
    if (originals_.empty()) originals_ = settingsOf(original_);
    if (const Result<const Setting*> original = findSetting(originals_, setting.key)) {
        const std::string value = valueText(**original);
        if (ImGui::MenuItem(fmt::format("Reset to {}", value.empty() ? "none" : value).c_str())) {
            session_.notices.check(assign(setting, value));
        }
        name("Reset");
    }
    ImGui::EndPopup();
}

}  // namespace talus::ui
