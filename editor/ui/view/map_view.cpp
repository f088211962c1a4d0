#include "ui/view/map_view.hpp"

#include <glm/common.hpp>

#include "talus/terrain/field/resample.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {

Terrain wholeLandOf(const Terrain& shown, const TerrainOptions& options,
                    const ProjectFiles& files) {
    if (!shown.extent || !files.source) return shown;
    const SourceMap& map = *files.source->map;
    Result<Grid<float>> heights = mapHeights(map, options.source, options.world.height,
                                             {map.values.columns(), map.values.rows()});
    if (!heights) return shown;
    Terrain whole = Terrain::from({std::move(*heights), shown.extent->size});
    whole.exaggeration = shown.exaggeration;
    whole.extent = shown.extent;
    return whole;
}

void MapView::drawCamera(Camera& camera, const Terrain& terrain) const {
    const Heightfield& field = *terrain.heights;
    const glm::dvec2 corner(ImGui::GetItemRectMin().x, ImGui::GetItemRectMin().y);
    const glm::dvec2 size(ImGui::GetItemRectSize().x, ImGui::GetItemRectSize().y);
    const glm::dvec2 level(camera.position.x, camera.position.z);
    if (ImGui::IsItemClicked()) {
        const glm::dvec2 to =
            field.centre +
            ((glm::dvec2(ImGui::GetMousePos().x, ImGui::GetMousePos().y) - corner) / size - 0.5) *
                field.size;
        camera.position = {
            to.x,
            terrain.heightAt(to) +
                std::min(camera.position.y - terrain.heightAt(level), field.size.x / 8),
            to.y};
    }
    const glm::dvec2 dot =
        corner + size * glm::clamp((level - field.centre) / field.size + 0.5, 0.0, 1.0);
    const auto towards = [&](double degrees) {
        const glm::dvec3 way = directionOf(camera.yaw + degrees, 0);
        return vec(dot + glm::dvec2(way.x, way.z) * double{ems(1.5F)});
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddTriangleFilled(vec(dot), towards(-28), towards(28), ImColor(color(kAccent, 0.5F)));
    list.AddCircleFilled(vec(dot), ems(0.22F), ImColor(color(kAccent)));
}

void MapView::drawHistogram(const Terrain& terrain) {
    if (std::ranges::max(histogram_) == 0) {
        for (const float height : pick(terrain.heights->metres, {128, 128})) {
            const float share =
                (height - terrain.range.min) / std::max(terrain.range.span(), 1e-6F);
            ++histogram_[std::min(
                static_cast<std::size_t>(std::max(share, 0.0F) * histogram_.size()),
                histogram_.size() - 1)];
        }
    }
    ImGui::PlotHistogram("##heights", histogram_.data(), static_cast<int>(histogram_.size()), 0,
                         nullptr, 0, FLT_MAX, {ImGui::GetContentRegionAvail().x, ems(1.75F)});
}

void MapView::draw(Session& session, const DrawableTerrain* shown) {
    // A stroke changes the heights in place, and gives the drawable a new identity when it ends.
    const Terrain* terrain = shown != nullptr ? &shown->terrain : nullptr;
    if (shown != nullptr && std::exchange(drawnFor_, shown->world).lock() != shown->world) {
        thumbnail_ = {};
        histogram_ = {};
        overview_ = terrain->extent
                        ? wholeLandOf(*terrain, session.project().terrain, session.files())
                        : Terrain();
    }
    if (terrain != nullptr && overview_.heights) terrain = &overview_;
    thumbnail_.draw(terrain != nullptr ? terrain->heights : nullptr, ems(7));
    name("map");
    if (terrain != nullptr) drawCamera(session.project().camera, *terrain);
    tooltip("North is up. Click to go there.");
    ImGui::SameLine(ems(8.55F));
    ImGui::BeginGroup();
    boldText(session.name());
    if (terrain != nullptr) {
        const Heightfield& field = *terrain->heights;
        const auto& extent = terrain->extent;
        const glm::dvec2 metres = extent ? extent->size : field.size;
        const glm::ivec2 samples =
            extent ? glm::ivec2(metres / extent->cellSize + 1.5) : field.samples();
        const bool large = metres.x >= 1000;
        const glm::dvec2 size = metres / (large ? 1000.0 : 1.0);
        dimText(terrain->endless() && !extent
                    ? "Endless"
                    : fmt::format("{:.4g} x {:.4g} {}", size.x, size.y, large ? "km" : "m"));
        dimText(fmt::format("{} x {} samples", samples.x, samples.y));
        dimText(fmt::format("{:.0f} to {:.0f} m high", terrain->range.min, terrain->range.max));
        drawHistogram(*terrain);
    }
    ImGui::EndGroup();
}

}  // namespace talus::ui
