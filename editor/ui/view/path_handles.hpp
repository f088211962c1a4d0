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

    /// Whether a point was under the pointer when it last drew.
    bool hovered() const { return hovered_; }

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

    bool hovered_ = false;
    std::optional<Knob> held_;
    ViewClick click_;
};

}  // namespace talus::ui
