#pragma once

#include "model/session.hpp"
#include "talus/lod/live_terrain.hpp"
#include "ui/viewport.hpp"

namespace talus {

/// Turns the pointer into strokes on the session's terrain.
class SculptTool {
public:
    /// `ground` is the point under the pointer, if any. `pressed` starts a stroke, which lasts
    /// while `held`.
    void update(Session& session, Viewport& viewport, std::optional<glm::dvec3> ground,
                bool pressed, bool held, double seconds);

    bool stroking() const { return stroking_; }
    glm::dvec2 strokeStart() const { return start_; }
    glm::dvec2 strokeEnd() const { return last_; }

private:
    bool begin(Session& session, glm::dvec2 at);

    std::optional<LiveTerrain> live_;
    bool stroking_ = false;
    glm::dvec2 start_{};
    glm::dvec2 last_{};
    std::string stamp_;   ///< The shape or the file that the brush holds.
    std::string target_;  ///< The node that `live_` was made for.
};

}  // namespace talus
