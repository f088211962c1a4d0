#pragma once

#include "ui/workspace.hpp"

namespace talus::ui {

/// The tree of all that is in the project. It fills the current window.
class Outliner {
public:
    void draw(Workspace& workspace);

    /// Turns the selected row into a text field.
    void renameSelected(const ProjectOutline& outline) { startRenaming(outline.selected()); }

private:
    void startRenaming(const Subject& subject);
    void refold(std::span<const OutlineItem> items, const Workspace& workspace);
    void drawRow(const OutlineItem& item, bool hasChildren, ProjectOutline& outline);
    void drawName(const OutlineItem& item, float width, ProjectOutline& outline);
    void drawMenu(const OutlineItem& item, ProjectOutline& outline);

    std::vector<Subject> folded_;
    std::optional<Subject> renaming_;
    bool focusing_ = false;
    Subject revealed_;  ///< The selection that it has last unfolded and scrolled to.
    bool revealing_ = false;
    std::weak_ptr<const Identity> work_;
    /// It may change the graph, so it waits until all rows are drawn.
    std::function<void()> change_;
};

}  // namespace talus::ui
