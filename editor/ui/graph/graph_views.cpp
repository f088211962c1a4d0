#include "ui/graph/graph_views.hpp"

namespace talus::ui {

void GraphViews::refresh() {
    workspace_.graph.refresh();
    const Document& document = workspace_.session.document();
    if (std::exchange(work_, document.identity).lock() == document.identity) return;
    state_.graph |= !isPlainChain(document.project.terrain.graph);
    state_.strokeTarget.clear();
    pane_.frame();
}

void GraphViews::drawPane(ViewArea& area) {
    if (state_.graph) pane_.draw(state_, area);
    // A brush works on the land that it is shown.
    Session& session = workspace_.session;
    session.showOutput(state_.sculpting ? session.strokeTarget
                       : state_.graph   ? workspace_.graph.shownOutput()
                                        : "");
}

void GraphViews::drawOverView(const ViewArea& area) {
    Session& session = workspace_.session;
    const DrawableTerrain* drawable = session.terrain();
    if (drawable == nullptr) return;
    if (state_.topDown) state_.underPointer = topDown_.draw(*drawable, area);
    Node* node = findNode(session.project().terrain.graph, state_.placing);
    if (const std::optional<Handles> handles =
            node != nullptr && !session.beingReplaced() ? handlesOf(*node) : std::nullopt)
        handles_.draw(*handles, {drawable->terrain, session.project().camera, area,
                                 state_.topDown ? &topDown_ : nullptr});
}

}  // namespace talus::ui
