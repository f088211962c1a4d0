#include "ui/tools/gallery_window.hpp"

#include "ui/offscreen.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/widgets/icons.hpp"
#include "ui/widgets/keyboard.hpp"

namespace talus::ui {
namespace {

constexpr glm::ivec2 kPictureSize(256, 144);
constexpr std::size_t kSeedsShown = 8;

}  // namespace

void GalleryWindow::render(std::vector<Project> projects, ProjectFiles files) {
    open_ = true;
    inbox_ = std::make_shared<Inbox>();
    waiting_ = [projects = std::move(projects), files = std::move(files), inbox = inbox_](
                   const gpu::ContextSource& contexts, const Progress& progress) {
        const auto deliver = [&](int index, Grid<Color> picture) {
            const std::scoped_lock lock(inbox->mutex);
            inbox->pictures.emplace_back(index, std::move(picture));
        };
        return renderThumbnails(contexts, projects, files, kPictureSize, deliver, progress);
    };
}

void GalleryWindow::showPresets() {
    open_ = true;
    seeds_ = false;
    waiting_ = nullptr;
    task_.abandon();
}

void GalleryWindow::showSeeds(const Session& session) {
    int seed = seeds_ && open_ ? seedCards_.back().seed : session.project().terrain.seed;
    seeds_ = true;
    seedCards_.clear();
    Project shown = session.project();
    shown.terrain = ShownLand::requestFor(shown, session.files()).first;
    shown.terrain.sea = session.project().terrain.sea;  // a build may do without it
    shown.look.clouds.enabled = false;                  // which look the same over every seed
    std::vector<Project> projects(kSeedsShown, shown);
    for (Project& project : projects) {
        project.terrain.seed = seed = offsetSeed(seed, 1);
        seedCards_.push_back({seed});
    }
    render(std::move(projects), session.files());
}

void GalleryWindow::drawSeeds(Workspace& workspace) {
    Session& session = workspace.session;
    // The terrain that the user is looking at comes first.
    if (waiting_ && !session.busy())
        task_.start(std::bind_front(std::exchange(waiting_, nullptr), workspace.reserveContext()));
    {
        const std::scoped_lock lock(inbox_->mutex);
        for (const auto& [index, picture] : std::exchange(inbox_->pictures, {}))
            seedCards_[index].picture = gpu::Texture({gpu::kRgb8, kPictureSize}, picture.begin());
    }
    int& seed = session.project().terrain.seed;
    CardGrid grid(8, kWideCard);
    for (const SeedCard& card : seedCards_) {
        if (grid.add({fmt::format("Seed {}", card.seed), card.picture.name(), icon::kLand, "",
                      card.seed == seed}))
            seed = card.seed;
    }
    if (button("More seeds")) showSeeds(session);
}

std::optional<std::string> GalleryWindow::draw(Workspace& workspace, const ViewArea& area) {
    Session& session = workspace.session;
    if (const auto done = task_.poll()) session.notices.check(withContext("thumbnails", *done));
    if (open_ && takeSpareEscape()) open_ = false;
    if (!open_) {
        waiting_ = nullptr;
        task_.cancel();
        return std::nullopt;
    }
    const float width = std::min(ems(42), static_cast<float>(area.size.x) - ems(1));
    ImGui::SetNextWindowPos(
        vec(area.corner + glm::dvec2(area.size.x / 2, area.size.y - ems(0.75F))), ImGuiCond_Always,
        {0.5F, 1});
    ImGui::SetNextWindowSize({width, 0});
    ImGui::Begin(seeds_ ? "Pick a seed###Gallery" : "Start from a preset###Gallery", &open_,
                 ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    std::optional<std::string> preset;
    if (seeds_) {
        drawSeeds(workspace);
    } else {
        preset = presetCards(workspace.pictures, 5.8F);
        checkbox("Show at start", session.preferences.galleryAtStart);
        open_ &= !preset;
    }
    ImGui::End();
    return preset;
}

}  // namespace talus::ui
