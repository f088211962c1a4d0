#pragma once

#include "talus/gpu/texture.hpp"
#include "ui/view_area.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// A grid of presets to pick from, or of seeds, whose pictures are rendered in the background.
class GalleryWindow {
public:
    void showPresets();
    void close() { open_ = false; }

    /// The session's project with the next eight seeds.
    void showSeeds(const Session& session);

    /// Returns the name of a preset that was picked. A picked seed goes straight into the project.
    std::optional<std::string> draw(Workspace& workspace, const ViewArea& area);

    bool rendering() const { return waiting_ || task_.running(); }

private:
    struct SeedCard {
        int seed = 0;
        gpu::Texture picture{};
    };
    struct Inbox {
        std::mutex mutex;
        std::vector<std::pair<int, Grid<Color>>> pictures;
    };

    void render(std::vector<Project> projects, ProjectFiles files);
    void drawSeeds(Workspace& workspace);

    bool open_ = false;
    bool seeds_ = false;
    std::vector<SeedCard> seedCards_;
    std::shared_ptr<Inbox> inbox_;
    std::function<Result<>(const gpu::ContextSource&, const Progress&)> waiting_;
    BackgroundTask<void> task_;
};

}  // namespace talus::ui
