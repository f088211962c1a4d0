#pragma once

#include "talus/gpu/texture.hpp"
#include "ui/view_area.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// A grid of projects to pick from, whose pictures are rendered in the background.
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
    struct Card {
        std::string label;
        int seed = 0;
        gpu::Texture picture{};
    };
    struct Inbox {
        std::mutex mutex;
        std::vector<std::pair<int, Grid<Color>>> pictures;
    };

    void render(std::vector<Project> projects, ProjectFiles files);
    bool drawCard(const Card& card, float width) const;

    bool open_ = false;
    bool seeds_ = false;
    std::vector<Card> cards_;
    std::shared_ptr<Inbox> inbox_;
    std::function<Result<>(const gpu::ContextSource&, const Progress&)> waiting_;
    BackgroundTask<void> task_;
};

}  // namespace talus::ui
