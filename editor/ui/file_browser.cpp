#include "ui/file_browser.hpp"

#include <algorithm>
#include <utility>

#include "talus/core/text.hpp"
#include "ui/theme.hpp"
#include "ui/widgets.hpp"

namespace talus::ui {

namespace fs = std::filesystem;

void FileBrowser::ask(Question question, Answer answer) {
    question_ = std::move(question);
    answer_ = std::move(answer);
    std::error_code error;
    enter(question_.suggested.has_parent_path() ? question_.suggested.parent_path()
          : folder_.empty()                     ? fs::current_path(error)
                                                : folder_);
    name_ = question_.suggested.filename().string();
}

void FileBrowser::enter(const fs::path& folder) {
    std::error_code error;
    folder_ = fs::weakly_canonical(folder, error);
    entries_.clear();
    for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        std::error_code broken;
        if (!name.starts_with('.'))
            entries_.push_back({!entry->is_directory(broken), lowerCase(name), name});
    }
    std::sort(entries_.begin(), entries_.end());
    warning_ = error ? fmt::format("{}: {}", folder.string(), error.message()) : "";
    replacing_.clear();
    focusName_ = true;
}

bool FileBrowser::drawEntries() {
    bool confirmed = false;
    fs::path entered;
    ImGui::BeginChild("entries", {0, std::min(ems(17), ImGui::GetMainViewport()->Size.y - ems(11))},
                      true);
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(entries_.size()));
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            const Entry& entry = entries_[i];
            ImGui::PushID(i);
            const bool clicked = ImGui::Selectable(
                "##entry", entry.name == name_,
                ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups);
            name(entry.name);
            ImGui::SameLine();
            ImGui::TextColored(
                entry.file ? ImGui::GetStyleColorVec4(ImGuiCol_Text) : color(kAccent), "%s%s",
                entry.name.c_str(), entry.file ? "" : "/");
            ImGui::PopID();
            if (!clicked) continue;
            const bool twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
            if (entry.file) name_ = entry.name;
            if (!entry.file && twice) entered = folder_ / entry.name;
            confirmed = entry.file && twice;
        }
    }
    ImGui::EndChild();
    if (!entered.empty()) enter(entered);
    return confirmed;
}

fs::path FileBrowser::confirm() {
    const char* home = std::getenv("HOME");
    fs::path path = name_.starts_with("~/") && home != nullptr ? fs::path(home) / name_.substr(2)
                                                               : folder_ / name_;
    std::error_code error;
    focusName_ = true;
    if (is_directory(path, error)) {
        name_.clear();
        enter(path);
        return {};
    }
    if (question_.suggested.empty()) {
        if (exists(path, error)) return path;
        warning_ = path.string() + ": no such file";
        return {};
    }
    if (!lowerCase(path.string()).ends_with(question_.extension)) path += question_.extension;
    if (question_.extension.empty() || !exists(path, error) ||
        std::exchange(replacing_, path) == path)
        return path;
    warning_ = path.filename().string() + " exists. Choose it again to replace it.";
    return {};
}

void FileBrowser::draw() {
    if (!beginDialog(question_.title.c_str(), 38)) return;
    if (button("Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    if (const char* home = std::getenv("HOME"); button("Home") && home != nullptr) enter(home);
    ImGui::SameLine();
    dimText(folder_.string());
    bool confirmed = drawEntries();

    if (std::exchange(focusName_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    confirmed |=
        textField("##file name", name_, "A name or a path",
                  ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (!warning_.empty()) errorText(warning_);
    const int pressed =
        dialogButtons({question_.suggested.empty() ? "Open" : "Save", "Cancel"}, false);
    const fs::path chosen = confirmed || pressed == 0 ? confirm() : fs::path();
    const bool done = !chosen.empty() || pressed == 1;
    if (done) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (!done) return;
    const Answer answer = std::exchange(answer_, nullptr);
    if (!chosen.empty()) answer(chosen);
}

}  // namespace talus::ui
