#pragma once

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>

#include <vector>

#include "talus/scene/world.hpp"

namespace talus {

/// A rigid thing of your own, which the view lights and shadows as it does the land.
struct SceneObject {
    struct Vertex {
        glm::vec3 position{};
        glm::vec3 normal{};
        glm::vec3 color{};  ///< Linear.
    };

    /// Three vertices to a triangle. They are uploaded once, however many objects share them.
    std::shared_ptr<const std::vector<Vertex>> triangles{};
    glm::dvec3 position{};
    glm::mat3 axes{1};  ///< Turns and scales it.

    bool operator==(const SceneObject&) const = default;
};

/// Draws a World with your OpenGL 4.1 context, which must be current whenever the view is used or
/// destroyed.
///
/// `create`, `show` and `draw` leave depth, stencil and scissor tests, blending and face culling
/// off, and `draw` sets the viewport. They put all other state back as they found it.
///
/// Depth follows your glClipControl and glDepthRange. It is reversed if you draw with
/// GL_ZERO_TO_ONE and GL_GREATER or GL_GEQUAL, which with a float buffer keeps it precise at any
/// distance.
class WorldView {
public:
    /// Finds an OpenGL function by name, as `glfwGetProcAddress` does.
    using Loader = void (*(*)(const char* name))();

    /// Builds the land before it returns.
    static Result<WorldView> create(Loader loader, const World& world);
    WorldView(WorldView&&) noexcept;
    WorldView& operator=(WorldView&&) noexcept;
    ~WorldView();

    /// Takes up other settings, and builds again only what they change. On failure the last world
    /// stays.
    Result<> show(const World& world);

    /// Draws colour and depth into the bound framebuffer, which is `size` pixels. `seconds` moves
    /// waves and clouds. Endless land streams in around the camera from a worker thread.

    Result<> draw(const Camera& camera, glm::ivec2 size, double seconds = 0);

    /// These are drawn with the land from now on. Those within 60 m of the camera cast shadows.
    void setObjects(std::vector<SceneObject> objects);

    /// The last frame's projection, for positions in the world minus the camera's. Subtract in
    /// doubles, and your objects stay steady far from the origin.
    glm::mat4 clipFromEye() const;

    /// The near plane moves out as the camera leaves the ground, which keeps distant depth precise.
    /// If you draw objects in the air, set this to the distance of the nearest.
    void limitNearPlane(double metres);

    /// The land being drawn. In an endless world, ask again each frame.
    Ground ground() const;

private:
    struct State;
    WorldView();

    std::unique_ptr<State> state_;
};

}  // namespace talus
