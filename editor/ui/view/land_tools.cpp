#include "ui/view/land_tools.hpp"

#include <GLFW/glfw3.h>

namespace talus::ui {

void GraphViews::refresh() {
    workspace_.graph.refresh();
    const Document& document = workspace_.session.document();
    if (std::exchange(work_, document.identity).lock() == document.identity) return;
    state_.graph |= !isEditableAsStack(document.project.terrain.graph);
    state_.chosenPath.clear();
    state_.strokeTarget.clear();
    pane_.frame();
}

bool GraphViews::takeKey(KeyPress key) {
    if ((key.key == GLFW_KEY_ESCAPE || key.key == GLFW_KEY_ENTER) &&
        std::exchange(state_.drawingPath, false))
        return true;
    return state_.graph && pane_.takeKey(key);
}

void GraphViews::drawPane(ViewArea& area) {
    if (state_.graph) pane_.draw(state_, area);
    // A brush works on the land that it is shown.
    Session& session = workspace_.session;
    session.showOutput(state_.sculpting ? session.sculptedOutput()
                       : state_.graph   ? workspace_.graph.shownOutput()
                                        : "");
}

void GraphViews::drawOverView(const ViewArea& area) {
    Session& session = workspace_.session;
    const DrawableTerrain* drawable = session.terrain();
    if (drawable == nullptr) return;
    if (state_.topDown) state_.underPointer = topDown_.draw(*drawable, area);
    Node* node = findNode(session.project().terrain.graph, state_.placing);
    std::string* path = node != nullptr ? pathOf(*node) : nullptr;
    state_.drawingPath &= path != nullptr;
    if (node == nullptr || session.beingReplaced()) return;
    const HandleScene scene{drawable->terrain, session.project().camera, area,
                            state_.topDown ? &topDown_ : nullptr};
    if (const std::optional<Handles> handles = handlesOf(*node)) handles_.draw(*handles, scene);
    if (path == nullptr) return;
    if (Polyline points = parsePath(*path);
        pathHandles_.draw(points, {node->kind->closesPath, state_.drawingPath}, scene))
        *path = formatPath(points);
}

}  // namespace talus::ui
