#include "ui/prompts/replace_prompt.hpp"

#include <fmt/format.h>

#include <utility>

#include "talus/platform/disk.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

void ReplacePrompt::ask(Files files, std::function<void(const Files&)> write) {
    if (files.empty()) return write(files);
    files_ = std::move(files);
    write_ = std::move(write);
}

void ReplacePrompt::draw() {
    constexpr std::size_t kMostListed = 6;
    if (!beginDialog("Replace files?", 30)) return;
    text(fmt::format(
        "{} in {}:", files_.size() == 1 ? "This file already exists" : "These files already exist",
        absolutePath(files_[0]).parent_path().string()));
    for (std::size_t i = 0; i < std::min(files_.size(), kMostListed); ++i)
        boldText(files_[i].filename().string());
    if (files_.size() > kMostListed)
        dimText(fmt::format("and {} more", files_.size() - kMostListed));
    const int answer = dialogButtons({"Replace", "Cancel"}, 1);
    ImGui::EndPopup();
    if (answer < 0) return;
    const Files agreed = std::exchange(files_, {});
    const auto write = std::exchange(write_, nullptr);
    if (answer == 0) write(agreed);
}

}  // namespace talus::ui
