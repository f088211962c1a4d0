#include "ui/tools/gallery_window.hpp"

#include "talus/project/format/presets.hpp"
#include "ui/offscreen.hpp"
#include "ui/widgets/keyboard.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

constexpr glm::ivec2 kPictureSize(256, 144);
constexpr int kColumns = 4;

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
    seeds_ = false;
    cards_.clear();
    std::vector<Project> projects;
    for (const std::string_view preset : presetNames()) {
        cards_.push_back({std::string(preset)});
        projects.emplace_back(*loadPreset(preset)).cameraFollowsSeed =
            false;  // it has its own view
    }
    render(std::move(projects), {});
}

void GalleryWindow::showSeeds(const Session& session) {
    int seed = seeds_ && open_ ? cards_.back().seed : session.project().terrain.seed;
    seeds_ = true;
    cards_.clear();
    Project shown = session.project();
    shown.terrain = ShownLand::requestFor(shown, session.files()).first;
    shown.look.clouds.enabled = false;  // which look the same over every seed
    std::vector<Project> projects(std::size_t{2} * kColumns, shown);
    for (Project& project : projects) {
        project.terrain.seed = seed = offsetSeed(seed, 1);
        cards_.push_back({fmt::format("Seed {}", seed), seed});
    }
    render(std::move(projects), session.files());
}

bool GalleryWindow::drawCard(const Card& card, float width) const {
    const ImVec2 size(width, width * kPictureSize.y / kPictureSize.x);
    ImGui::PushID(card.label.c_str());
    ImGui::BeginGroup();
    const bool picked = ImGui::Button("##card", size);
    name(card.label);
    if (card.picture.name() != 0) {
        ImGui::GetWindowDrawList()->AddImageRounded(
            textureId(card.picture.name()), ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
            {0, 0}, {1, 1}, ImGui::IsItemHovered() ? IM_COL32_WHITE : IM_COL32(225, 225, 225, 255),
            ems(0.25F));
    }
    ImGui::TextUnformatted(card.label.c_str());
    ImGui::EndGroup();
    ImGui::PopID();
    return picked;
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
    // The terrain that the user is looking at comes first.
    if (waiting_ && !session.busy())
        task_.start(std::bind_front(std::exchange(waiting_, nullptr), workspace.reserveContext()));
    {
        const std::scoped_lock lock(inbox_->mutex);
        for (const auto& [index, picture] : std::exchange(inbox_->pictures, {}))
            cards_[index].picture = gpu::Texture({gpu::kRgb8, kPictureSize}, picture.begin());
    }
    const float width = std::min(ems(38), static_cast<float>(area.size.x) - ems(1));
    ImGui::SetNextWindowPos(
        vec(area.corner + glm::dvec2(area.size.x / 2, area.size.y - ems(0.75F))), ImGuiCond_Always,
        {0.5F, 1});
    ImGui::SetNextWindowSize({width, 0});
    ImGui::Begin(seeds_ ? "Pick a seed###Gallery" : "Start from a preset###Gallery", &open_,
                 ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    const float cardWidth =
        (ImGui::GetContentRegionAvail().x - (kColumns - 1) * ImGui::GetStyle().ItemSpacing.x) /
        kColumns;
    std::optional<std::string> preset;
    for (std::size_t i = 0; i < cards_.size(); ++i) {
        if (i % kColumns != 0) ImGui::SameLine();
        if (!drawCard(cards_[i], cardWidth)) continue;
        if (seeds_) session.project().terrain.seed = cards_[i].seed;
        if (!seeds_) preset = cards_[i].label;
        open_ = seeds_;
    }
    if (seeds_ && button("More seeds")) showSeeds(session);
    if (!seeds_) checkbox("Show at start", session.preferences.galleryAtStart);
    ImGui::End();
    return preset;
}

}  // namespace talus::ui
