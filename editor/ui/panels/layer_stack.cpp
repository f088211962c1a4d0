#include "ui/panels/layer_stack.hpp"

#include "model/document/edits.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/widgets/icons.hpp"

namespace talus::ui {

void LayerStack::drawButtons(Project& project, Pictures& pictures) {
    Nodes& graph = project.terrain.graph;
    const int count = static_cast<int>(layerNodes(graph).size());
    const bool room = count < kMaxLayers && countNodes(graph) < kMaxNodes;
    const std::string_view full = room ? "" : "The project has as many layers as it can hold.";
    const std::string_view none = count > 0 ? "" : "There is no layer yet.";
    const auto action = [](const char* label, std::string_view obstacle) {
        const Disabled disabled(obstacle);
        const bool pressed = button(label);
        ImGui::SameLine(0, ems(0.25F));
        return pressed;
    };
    if (action("Add", full)) ImGui::OpenPopup("kinds");
    if (action("Copy", count > 0 ? full : none)) {
        const Node copied = *layerNodes(graph)[selected_];
        addLayer(graph, layerOf(copied), ++selected_, isAfterErosion(graph, copied)).enabled =
            copied.enabled;
    }
    for (const int step : {-1, 1}) {
        const bool within = selected_ + step >= 0 && selected_ + step < count;
        if (!action(step < 0 ? "Up" : "Down",
                    !within ? "No layer lies that way."
                    : layerNodes(graph)[selected_]->locked ||
                            layerNodes(graph)[selected_ + step]->locked
                        ? "One of the two layers is locked. Unlock it in the outliner."
                        : ""))
            continue;
        swapLayers(graph, std::min(selected_, selected_ + step));
        selected_ += step;
    }
    const bool locked = count > 0 && layerNodes(graph)[selected_]->locked;
    if (action("Remove", locked ? kLockedReason : none))
        removeNodes(graph, {layerNodes(graph)[selected_]->id});
    ImGui::NewLine();

    ImGui::SetNextWindowSize({ems(21), 0});
    if (!ImGui::BeginPopup("kinds")) return;
    CardGrid grid(4, 1);
    for (std::size_t kind = 0; kind < kLayerKindNames.size(); ++kind) {
        const std::string label(kLayerKindNames[kind]);
        if (!grid.add({label, pictures.ofSample("layer " + label), icon::kPicture})) continue;
        selected_ = count;
        addLayer(graph, startingLayer(static_cast<LayerKind>(kind), project.terrain.world));
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void LayerStack::drawRow(Node& node, int index, const Nodes& graph, const NodePreviews& previews) {
    const Layer& layer = layerOf(node);
    const float height = ems(2.6F);
    const ImVec2 corner = ImGui::GetCursorPos();
    ImGui::PushID(index);
    if (ImGui::Selectable("##row", index == selected_, 0,
                          {ImGui::GetContentRegionAvail().x - ems(2.2F), height}))
        selected_ = index;
    name(fmt::format("layer {}", index));
    ImGui::SameLine();
    ImGui::SetCursorPosY(corner.y + ems(0.55F));
    checkbox("##shown", node.enabled);
    name(fmt::format("show layer {}", index));
    tooltip("Shows or hides the layer.");

    ImGui::SetCursorPos(corner);
    const auto picture = previews.pictures.find(node.id + ".shape");
    thumbnails_[index].draw(
        picture != previews.pictures.end() ? picture->second.value.field : nullptr, height,
        PortType::Field);
    ImGui::SetCursorPos({corner.x + height + ems(0.6F), corner.y + ems(0.1F)});
    ImGui::BeginGroup();
    text(kLayerKindNames[static_cast<int>(layer.kind)]);
    dimText(fmt::format("layers.{}{}", index,
                        !leadsToResult(graph, node)   ? ", not wired to the land"
                        : isAfterErosion(graph, node) ? ", after erosion"
                                                      : ""));
    ImGui::EndGroup();
    ImGui::SetCursorPos({corner.x, corner.y + height + ems(0.35F)});
    ImGui::PopID();
}

void LayerStack::draw(Workspace& workspace, ViewState& state) {
    Session& session = workspace.session;
    Nodes& graph = session.project().terrain.graph;
    const auto keepSelection = [&] {
        selected_ =
            std::max(std::min(selected_, static_cast<int>(layerNodes(graph).size()) - 1), 0);
    };
    keepSelection();
    ImGui::Spacing();
    drawButtons(session.project(), workspace.pictures);
    keepSelection();
    const std::vector<Node*> layers = layerNodes(graph);
    if (layers.empty())
        return dimText(
            "Layers add noise, pictures and shapes to the land, or filter it. They apply from the "
            "top down.");
    for (int i = 0; i < std::ssize(layers); ++i)
        drawRow(*layers[i], i, graph, session.nodePictures());
    ImGui::Separator();

    state.placing = layers[selected_]->id;
    Project original = session.original();
    while (std::ssize(layerNodes(original.terrain.graph)) <= selected_)
        addLayer(original.terrain.graph);
    Layer& plain = layerOf(*layerNodes(original.terrain.graph)[selected_]);
    if (const LayerKind kind = layerOf(*layers[selected_]).kind; plain.kind != kind)
        plain = startingLayer(kind, session.project().terrain.world);
    SettingEditor settings(workspace, std::move(original));
    settings.skip(fmt::format("layers.{}.enabled", selected_));
    settings.rest(fmt::format("layers.{}.", selected_));
}

}  // namespace talus::ui
