#pragma once

#include "ui/view/handle_scene.hpp"

namespace talus::ui {

/// The points of a path on the land, to add, move and remove with the mouse.
class PathHandles {
public:
    struct Form {
        bool closed = false;
        bool drawing = false;  ///< A click on the land adds a point.
    };

    /// True if it has changed `points`.
    bool draw(Polyline& points, Form form, const HandleScene& scene);

private:
    /// A point, or the place for a new one before that point.
    struct Knob {
        std::size_t index = 0;
        bool isNew = false;
        glm::dvec2 pixel{};
    };

    std::optional<Knob> drawKnobs(const Polyline& points, Form form,
                                  const HandleScene& scene) const;
    bool handle(Polyline& points, const Knob& knob, const HandleScene& scene);
    bool takeClick(Polyline& points, const HandleScene& scene);

    std::optional<Knob> held_;
    std::optional<glm::dvec2> pressedAt_;  ///< On the land, in the window.
};

}  // namespace talus::ui
