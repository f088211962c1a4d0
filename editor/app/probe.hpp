#pragma once

#include <set>

#include "model/session.hpp"
#include "ui/view_state.hpp"
#include "ui/viewport.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus {

/// Lets a test that drives the real window see into it. If TALUS_PROBE names a file, the editor's
/// state and the places of its widgets are written there after every frame.
///
/// A test marks its input by clicking a side button of the mouse. The mark travels behind the
/// input, so a frame that has counted it has seen all that came before.
class Probe {
public:
    struct FrameFacts {
        bool idle = false;
        bool minimised = false;
        int marks = 0;
    };

    Probe();

    /// The seconds that every frame counts as while a test watches. Double clicks, strokes and
    /// flights are then the same however busy the machine is.
    std::optional<double> timeStep() const {
        return path_.empty() ? std::nullopt : std::optional(0.1);
    }

    void write(Session& session, const ViewState& state, const Viewport& viewport,
               FrameFacts frame);

private:
    std::string path_;
    ui::WidgetPlaces places_;
    long frames_ = 0;
    int idleFrames_ = 0;             ///< In a row.
    std::set<std::string> notices_;  ///< All that have been shown, as they fade by the clock.
};

}  // namespace talus
