// A terrain in a window of its own. An argument, if given, is how many frames to show.

#include <GLFW/glfw3.h>

#include <cstdlib>

#include "talus/render/world_view.hpp"

talus::Result<> show(GLFWwindow* window, int frames) {
    if (window == nullptr) return talus::fail("no window with OpenGL 4.1 could be opened");
    glfwMakeContextCurrent(window);

    TALUS_ASSIGN(talus::World world, talus::World::preset("islands"));
    TALUS_TRY(world.set("world.resolution", "513"));
    TALUS_ASSIGN(talus::WorldView view, talus::WorldView::create(glfwGetProcAddress, world));
    fmt::print("The middle of the world is {:.0f} m high.\n", view.ground().heightAt(0, 0));

    for (; frames != 0 && glfwWindowShouldClose(window) == 0; --frames) {
        glfwPollEvents();
        glm::ivec2 size{};
        glfwGetFramebufferSize(window, &size.x, &size.y);
        TALUS_TRY(view.draw(world.camera(), size, glfwGetTime()));
        glfwSwapBuffers(window);
    }
    return {};
}

int main(int count, char** words) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    GLFWwindow* window = glfwCreateWindow(960, 540, "Talus viewer", nullptr, nullptr);
    const talus::Result<> result = show(window, count > 1 ? std::atoi(words[1]) : -1);
    glfwTerminate();
    if (!result) fmt::print(stderr, "{}\n", result.error().message);
    return result ? 0 : 1;
}
