#pragma once

#include <glm/vec2.hpp>

/// What Dear ImGui needs of the window. Its own GLFW backend reads the devices behind InputQueue's
/// back, and by key position. These calls hide the differences between its 1.86 and its later
/// input.
namespace talus::imgui_platform {

void start();

/// It works in framebuffer pixels everywhere, so that text is sharp and nothing is scaled twice.
void beginFrame(glm::ivec2 pixels, double seconds);

void movePointer(glm::dvec2 pixel);
void setButton(int button, bool down);
void turnWheel(glm::dvec2 steps);
/// `key` is a GLFW_KEY_, by the keyboard's layout.
void setKey(int key, bool down);
/// GLFW_MOD_ bits.
void setModifiers(int modifiers);

}  // namespace talus::imgui_platform
