#include "ui/view/map_view.hpp"

#include <glm/common.hpp>

#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

/// Over the last widget.
void followCamera(Camera& camera, const Terrain& terrain, const Heightfield& field) {
    const glm::dvec2 corner = point(ImGui::GetItemRectMin());
    const glm::dvec2 size = point(ImGui::GetItemRectSize());
    const glm::dvec2 level(camera.position.x, camera.position.z);
    if (ImGui::IsItemClicked()) {
        const glm::dvec2 to =
            field.centre + ((point(ImGui::GetMousePos()) - corner) / size - 0.5) * field.size;
        const double above =
            std::min(camera.position.y - terrain.heightAt(level), field.size.x / 8);
        camera.position = {to.x, terrain.heightAt(to) + above, to.y};
    }
    drawCameraMark(*ImGui::GetWindowDrawList(),
                   corner + size * glm::clamp((level - field.centre) / field.size + 0.5, 0.0, 1.0),
                   camera);
}

}  // namespace

std::string cellText(glm::dvec2 metres, glm::ivec2 samples) {
    return lengthText(metres.x / std::max(samples.x - 1, 1)) + " a cell";
}

void MapView::draw(Workspace& workspace, const DrawableTerrain* shown) {
    if (shown == nullptr) return;
    Project& project = workspace.session.project();
    // The levels of a streamed map change as the camera moves, but its overview does not.
    const Terrain terrain = workspace.wholeOf(shown->terrain);
    const std::shared_ptr<const void> identity = terrain.extent ? terrain.heights : shown->world;
    const Heightfield& field = plannedField(terrain);
    const glm::dvec2 room =
        glm::max(point(ImGui::GetContentRegionAvail()) - glm::dvec2(0, ems(2.7F)), 2.0);
    const double metresPerPixel = std::max(field.size.x / room.x, field.size.y / room.y);
    picture_.update(terrain, identity,
                    {field.centre - field.size / 2.0, field.centre + field.size / 2.0,
                     metresPerPixel, project.terrain.sea});
    const glm::dvec2 size = glm::round((picture_.high() - picture_.low()) / metresPerPixel);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() +
                         static_cast<float>(std::floor((room.x - size.x) / 2)));
    ImGui::Image(textureId(picture_.texture()), vec(size));
    name("map");
    followCamera(project.camera, terrain, field);
    tooltip("North is up. Click to go there.");

    const std::string cell =
        cellText(sizeFor(project.terrain, workspace.session.files().terrain),
                 samplesFor(project.terrain, workspace.session.files().terrain));
    dimText(fmt::format(
        "{}, {}", project.terrain.world.endless ? "Endless" : lengthText(field.size.x), cell));
    dimText(fmt::format("{:.0f} to {:.0f} m high", terrain.range.min, terrain.range.max));
}

}  // namespace talus::ui
