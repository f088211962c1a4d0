#pragma once

#include "model/session.hpp"
#include "ui/view_state.hpp"
#include "ui/viewport.hpp"
#include "ui/widgets.hpp"

namespace talus {

/// Lets a test that drives the real window see into it. If TALUS_PROBE names a file, the editor's
/// state and the places of its widgets are written there after every frame.
class Probe {
public:
    Probe();

    /// Makes the file that `write` will move into place. While it exists, a frame is under way.
    void beginFrame() const;
    void write(Session& session, const ViewState& state, const Viewport& viewport, bool idle);

private:
    std::string path_;
    ui::WidgetPlaces places_;
    long frames_ = 0;
};

}  // namespace talus
