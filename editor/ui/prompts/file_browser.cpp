#include "ui/prompts/file_browser.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

#include "desktop/file_dialog.hpp"
#include "talus/core/text.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/machine.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

namespace fs = std::filesystem;

const char* kindsFor(FileUse use) {
    if (use == FileUse::Source || use == FileUse::NodeImage) return kHeightmapKinds;
    if (use == FileUse::Draped) return kImageryKinds;
    return use == FileUse::Tree || use == FileUse::Rock || use == FileUse::Model ? kModelKinds
                                                                                 : kPictureKinds;
}

FileBrowser::~FileBrowser() {
    // On Windows a dialog that closes sends messages to our window, and waits for their answers.
    constexpr double kPollSeconds = 0.05;
    for (system_.cancel(); system_.running() && !system_.ready();)
        glfwWaitEventsTimeout(kPollSeconds);
}

void FileBrowser::ask(Question question, Answer answer) {
    question_ = std::move(question);
    answer_ = std::move(answer);
    allFiles_ = namingFolder_ = false;
    std::error_code error;
    enter(question_.suggested.has_parent_path() ? question_.suggested.parent_path()
          : folder_.empty()                     ? fs::current_path(error)
                                                : folder_);
    name_ = question_.suggested.filename().string();
    if (!prefersSystem || systemFailed_ || environmentVariable("TALUS_FILE_DIALOG") == "own" ||
        !native::mayHaveFileDialog())
        return;
    native::FileRequest request{question_.title,       {}, folder_, name_, question_.onlyFolders,
                                native::activeWindow()};
    for (const std::string_view kind : split(question_.kinds, ' ')) {
        if (!kind.empty()) request.extensions.emplace_back(kind);
    }
    system_.start(std::bind_front(native::chooseFile, std::move(request)));
}

void FileBrowser::waitForSystem() {
    if (const std::optional<Result<fs::path>> chosen = system_.poll()) {
        systemFailed_ = !*chosen;
        if (systemFailed_) return;
        if (!(*chosen)->empty()) folder_ = (*chosen)->parent_path();
        return finish(**chosen);
    }
    if (!beginDialog((question_.title + "###system").c_str(), 24)) return;
    text("Choose in the system's dialog, which has a window of its own.");
    const int pressed = dialogButtons({"Browse here", "Cancel"}, -1);
    ImGui::EndPopup();
    if (pressed >= 0) system_.abandon();
    if (pressed == 1) finish({});
}

/// An empty path cancels.
void FileBrowser::finish(fs::path chosen) {
    const Answer answer = std::exchange(answer_, nullptr);
    if (chosen.empty()) return;
    if (!lowerCase(chosen.string()).ends_with(question_.extension)) chosen += question_.extension;
    answer(chosen);
}

void FileBrowser::enter(const fs::path& folder) {
    std::error_code error;
    folder_ = realPath(folder);
    entries_.clear();
    for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        std::error_code broken;
        if (!isHidden(entry->path()))
            entries_.push_back({!entry->is_directory(broken), lowerCase(name), name});
    }
    std::sort(entries_.begin(), entries_.end());
    warning_ = error ? fmt::format("{}: {}", folder.string(), error.message()) : "";
    filter_.clear();
    focusName_ = true;
}

bool FileBrowser::listed(const Entry& entry) const {
    if (entry.sortKey.find(lowerCase(filter_)) == std::string::npos) return false;
    if (!entry.file || allFiles_ || question_.kinds.empty()) return true;
    return parseChoice(fs::path(entry.name).extension().string(), split(question_.kinds, ' '))
        .has_value();
}

void FileBrowser::drawDrives() {
    const std::vector<fs::path> roots = drives();
    if (roots.empty()) return;
    if (button("Drive")) ImGui::OpenPopup("drives");
    ImGui::SameLine();
    if (!ImGui::BeginPopup("drives")) return;
    for (const fs::path& root : roots) {
        if (ImGui::Selectable(root.string().c_str())) enter(root);
        name(root.string());
    }
    ImGui::EndPopup();
}

void FileBrowser::drawToolbar() {
    if (button("Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    if (button("Home") && !homeFolder().empty()) enter(homeFolder());
    ImGui::SameLine();
    drawDrives();
    if (!question_.suggested.empty()) {
        if (button("New folder")) {
            namingFolder_ = focusName_ = true;
            folderName_.clear();
        }
        ImGui::SameLine();
    }
    ImGui::SetNextItemWidth(question_.kinds.empty() ? -FLT_MIN : -ems(6));
    textField("##filter", filter_, "Filter by name");
    if (!question_.kinds.empty()) {
        ImGui::SameLine();
        checkbox("All files", allFiles_);
    }
    dimText(folder_.string());
}

void FileBrowser::createFolder() {
    std::error_code error;
    const fs::path folder = folder_ / folderName_;
    fs::create_directory(folder, error);
    focusName_ = true;
    namingFolder_ = static_cast<bool>(error);
    if (!error) return enter(folder);
    warning_ = fmt::format("{}: {}", folder.string(), error.message());
}

bool FileBrowser::drawEntries() {
    std::vector<const Entry*> shown;
    for (const Entry& entry : entries_) {
        if (listed(entry)) shown.push_back(&entry);
    }
    bool confirmed = false;
    fs::path entered;
    ImGui::BeginChild("entries", {0, std::min(ems(17), ImGui::GetMainViewport()->Size.y - ems(13))},
                      true);
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(shown.size()));
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            const Entry& entry = *shown[i];
            ImGui::PushID(i);
            const bool clicked = ImGui::Selectable(
                "##entry", entry.name == name_,
                ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups);
            name(entry.name);
            needGlyphsOf(entry.name);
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
    fs::path path = name_.starts_with("~/") && !homeFolder().empty()
                        ? homeFolder() / name_.substr(2)
                        : pathFrom(folder_, name_);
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
    return path;
}

void FileBrowser::draw() {
    if (system_.running()) return waitForSystem();
    if (!beginDialog(question_.title.c_str(), 38)) return;
    drawToolbar();
    const bool doubleClicked = drawEntries();

    if (std::exchange(focusName_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    namingFolder_
        ? textField("##folder name", folderName_, "The new folder's name")
        : textField("##file name", name_, "A name or a path", ImGuiInputTextFlags_AutoSelectAll);
    if (!warning_.empty()) errorText(warning_);
    const char* verb = namingFolder_ ? "Create" : question_.suggested.empty() ? "Open" : "Save";
    const bool wholeFolder = question_.folders && button(question_.folderButton);

    const int pressed = dialogButtons({verb, "Cancel"});
    ImGui::EndPopup();

    if (namingFolder_) {
        if (pressed == 0) createFolder();
        if (pressed == 1) namingFolder_ = false;
        return;
    }
    const fs::path chosen = wholeFolder                     ? folder_
                            : doubleClicked || pressed == 0 ? confirm()
                                                            : fs::path();
    if (!chosen.empty() || pressed == 1) finish(chosen);
}

}  // namespace talus::ui
