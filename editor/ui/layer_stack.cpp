#include "ui/layer_stack.hpp"

#include "model/edits.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets.hpp"

namespace talus::ui {

void LayerStack::drawButtons(Project& project) {
    std::vector<Layer>& layers = project.terrain.layers;
    const int count = static_cast<int>(layers.size());
    const auto action = [](const char* label, bool possible) {
        ImGui::BeginDisabled(!possible);
        const bool pressed = button(label);
        ImGui::EndDisabled();
        ImGui::SameLine(0, ems(0.25F));
        return pressed;
    };
    if (action("Add", count < kMaxLayers)) ImGui::OpenPopup("kinds");
    if (action("Copy", count > 0 && count < kMaxLayers)) {
        layers.insert(layers.begin() + selected_, Layer(layers[selected_]));
        ++selected_;
    }
    for (const int step : {-1, 1}) {
        if (!action(step < 0 ? "Up" : "Down", selected_ + step >= 0 && selected_ + step < count))
            continue;
        std::swap(layers[selected_], layers[selected_ + step]);
        selected_ += step;
    }
    if (action("Remove", count > 0)) layers.erase(layers.begin() + selected_);
    ImGui::NewLine();

    if (!ImGui::BeginPopup("kinds")) return;
    bool afterSource = false;
    for (std::size_t kind = 0; kind < kLayerKindNames.size(); ++kind) {
        const bool source = Layer{.kind = static_cast<LayerKind>(kind)}.isSource();
        if (std::exchange(afterSource, source) && !source) ImGui::Separator();
        if (ImGui::MenuItem(kLayerKindNames[kind].data())) {
            selected_ = count;
            layers.push_back(startingLayer(static_cast<LayerKind>(kind), project.terrain.world));
        }
        name(kLayerKindNames[kind]);
    }
    ImGui::EndPopup();
}

void LayerStack::drawRow(Layer& layer, int index, const DrawableTerrain* terrain) {
    const float height = ems(2.6F);
    const ImVec2 corner = ImGui::GetCursorPos();
    ImGui::PushID(index);
    if (ImGui::Selectable("##row", index == selected_, 0,
                          {ImGui::GetContentRegionAvail().x - ems(2.2F), height}))
        selected_ = index;
    name(fmt::format("layer {}", index));
    ImGui::SameLine();
    ImGui::SetCursorPosY(corner.y + ems(0.55F));
    checkbox("##shown", layer.enabled);
    name(fmt::format("show layer {}", index));
    tooltip("Shows or hides the layer.");

    ImGui::SetCursorPos(corner);
    const bool built = terrain != nullptr && index < std::ssize(terrain->terrain.layerThumbnails);
    thumbnails_[index].draw(built ? terrain->terrain.layerThumbnails[index] : nullptr, height);
    ImGui::SetCursorPos({corner.x + height + ems(0.6F), corner.y + ems(0.1F)});
    ImGui::BeginGroup();
    text(kLayerKindNames[static_cast<int>(layer.kind)]);
    dimText(fmt::format("layers.{}{}", index, layer.afterErosion ? ", after erosion" : ""));
    ImGui::EndGroup();
    ImGui::SetCursorPos({corner.x, corner.y + height + ems(0.35F)});
    ImGui::PopID();
}

void LayerStack::draw(Workspace& workspace) {
    Session& session = workspace.session;
    std::vector<Layer>& layers = session.project().terrain.layers;
    const auto keepSelection = [&] {
        selected_ = std::max(std::min(selected_, static_cast<int>(layers.size()) - 1), 0);
    };
    keepSelection();
    ImGui::Spacing();
    drawButtons(session.project());
    keepSelection();
    if (layers.empty())
        return dimText(
            "Layers add noise, pictures and shapes to the land, or filter it. They apply from the "
            "top down.");
    for (int i = 0; i < std::ssize(layers); ++i) drawRow(layers[i], i, session.terrain());

    ImGui::Separator();
    Project original = session.original();
    original.terrain.layers.resize(layers.size());
    Layer& plain = original.terrain.layers[selected_];
    if (plain.kind != layers[selected_].kind)
        plain = startingLayer(layers[selected_].kind, session.project().terrain.world);
    SettingEditor settings(workspace, std::move(original));
    settings.skip(fmt::format("layers.{}.enabled", selected_));
    settings.rest(fmt::format("layers.{}.", selected_));
}

}  // namespace talus::ui
