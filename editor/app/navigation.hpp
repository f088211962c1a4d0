#pragma once

#include "app/camera_control.hpp"
#include "app/input.hpp"
#include "ui/view_area.hpp"

namespace talus {

/// Which input the widgets have claimed this frame.
struct Claimed {
    bool mouse = false;
    bool keyboard = false;
    bool leftButton = false;  ///< By a brush.
};

/// Turns keys and buttons into what they ask of the camera.
class Navigation {
public:
    CameraInput read(const Input& input, const ViewArea& area, Claimed claimed);

    Drag drag() const { return drag_; }

private:
    Drag drag_ = Drag::None;
    int button_ = 0;
};

}  // namespace talus
