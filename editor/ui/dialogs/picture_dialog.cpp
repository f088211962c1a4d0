#include "ui/dialogs/picture_dialog.hpp"

#include "talus/core/out_of_memory.hpp"
#include "talus/platform/disk.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

void PictureDialog::open(const Session& session) {
    open_ = true;
    error_.clear();
    std::filesystem::path path;
    for (int number = 1; path.empty() || stampOf(path).exists; ++number) {
        path = suggestedOutput(session, fmt::format("-{:03}.png", number));
        if (!folder_.empty()) path = folder_ / path.filename();
    }
    path_ = path.string();
}

void PictureDialog::save(Workspace& workspace, Viewport& viewport) {
    if (!stillFormatOf(path_)) path_ += ".png";
    Session& session = workspace.session;
    if (session.loading() || !session.land().isOf(session.project(), session.files()) ||
        viewport.renderer().uploading()) {
        error_ = session.land().problem() ? "The land cannot be built."
                                          : "The land is still being built. Try again in a moment.";
        return;
    }
    const auto existing = filesToReplace({session.project(), session.files(), session.path()},
                                         std::vector<std::filesystem::path>{path_});
    error_ = existing ? "" : existing.error().message;
    if (!existing) return;
    workspace.replacing.ask(*existing, [this, &session,
                                        &viewport](const ReplacePrompt::Files& agreed) {
        const auto saved = catchBadAlloc([&]() -> Result<OutputChanges> {
            OutputFiles outputs(session.project(), {.agreed = agreed});
            TALUS_ASSIGN(StagedFile * file, outputs.add(path_));
            const auto quality = qualityChoice_ == 0
                                     ? std::nullopt
                                     : std::optional(static_cast<Quality>(qualityChoice_ - 1));
            TALUS_ASSIGN(const StillFormat format, stillFormatOf(path_));
            TALUS_ASSIGN(const Still still, viewport.capture(glm::max(size_, 1), quality, format));
            TALUS_TRY(writeStill(still, format, *file));
            return outputs.commit({.named = path_});
        });
        error_ = saved ? "" : saved.error().message;
        if (!saved) return;
        open_ = false;
        folder_ = absolutePath(path_).parent_path();
        session.notices.say("Saved " + path_);
        session.notices.sayAll(saved->notes());
    });
}

void PictureDialog::draw(Workspace& workspace, Viewport& viewport) {
    constexpr auto kSizeNames =
        choices("as the view", "1920 x 1080", "2560 x 1440", "3840 x 2160", "other");
    constexpr auto kQualities =
        choices("as the view", kQualityNames[0], kQualityNames[1], kQualityNames[2]);
    if (!beginDialog("Save a picture", 34)) return;
    rowLabel("Size");
    combo("##picture size", sizeChoice_, kSizeNames);
    const std::array<glm::ivec2, kSizeNames.size()> sizes{
        {viewport.size(), {1920, 1080}, {2560, 1440}, {3840, 2160}, size_}};
    size_ = sizes[sizeChoice_];
    rowLabel("Pixels");
    if (ImGui::InputInt2("##pixels", &size_.x)) sizeChoice_ = kSizeNames.size() - 1;
    rowLabel("Quality");
    combo("##picture quality", qualityChoice_, kQualities);
    outputRow("##picture path", path_, workspace.browser);
    dimText("End the name in .png, in .jpg, or in .exr for linear light.");
    if (!error_.empty()) errorText(error_);
    const int answer = dialogButtons({"Save", "Cancel"});
    ImGui::EndPopup();
    if (answer == 0) save(workspace, viewport);
    if (answer == 1) open_ = false;
}

}  // namespace talus::ui
