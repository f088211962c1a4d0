// Uses everything that release 1 installs. Later releases must run it as it is.

#include <GLFW/glfw3.h>

#include <cmath>
#include <fstream>

#include "talus/core/error.hpp"
#include "talus/io/world_files.hpp"
#include "talus/render/world_view.hpp"
#include "talus/scene/camera.hpp"
#include "talus/scene/world.hpp"

#define REQUIRE(...) \
    if (!(__VA_ARGS__)) return talus::fail("line {}: {}", __LINE__, #__VA_ARGS__)

namespace {

bool near(glm::dvec3 a, glm::dvec3 b) {
    return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z) < 1e-4;
}

talus::Result<> useErrors() {
    const talus::Result<int> failed = talus::fail("{} went wrong", 2);
    REQUIRE(talus::concerning("file", failed).error().message == "file: 2 went wrong");
    REQUIRE(!failed.error().cancelled);
    const talus::Result<int> stopped = tl::unexpected(talus::Error{"stopped", true});
    REQUIRE(talus::concerning("file", stopped).error().message == "stopped");
    return {};
}

talus::Result<> useCamera() {
    const talus::Camera east{.position = {1, 2, 3}, .yaw = 90, .pitch = 0, .fieldOfView = 90};
    REQUIRE(near(east.forward(), {1, 0, 0}) && near(east.right(), {0, 0, 1}));
    REQUIRE(near(east.up(), talus::directionOf(0, 90)));
    REQUIRE(near(east.rayThrough({0, 1}, 1), talus::directionOf(90, 45)));
    REQUIRE(std::abs(east.focalLength(200) - 100) < 1e-9);
    REQUIRE(east == talus::Camera{{1, 2, 3}, 90, 0, 90} && east != talus::Camera{});
    return {};
}

talus::Result<> useFiles() {
    std::ofstream("ramp.asc") << "ncols 3\nnrows 2\ncellsize 10\n0 10 20\n0 10 20\n";
    TALUS_ASSIGN(talus::World world, talus::openWorld("ramp.asc"));
    TALUS_ASSIGN(const talus::Ground ground, world.build());
    REQUIRE(ground.heightAt(5, 0) == 15);
    REQUIRE(near(ground.normalAt(0, 0), talus::directionOf(270, 45)));
    REQUIRE(std::abs(ground.intersect({-5, 30, 0}, {0, -1, 0}).value_or(0) - 25) < 1e-3);

    REQUIRE(!world.set("sky.image", "absent.png") && world.get("sky.image") == "");
    TALUS_TRY(world.set("sun.time", "12"));
    TALUS_TRY(talus::saveWorld(world, "ramp.talus"));
    TALUS_ASSIGN(const talus::World again, talus::openWorld("ramp.talus"));
    REQUIRE(again.get("sun.time") == "12" && again.camera() == world.camera());
    REQUIRE(near(again.sunDirection(), talus::directionOf(180, 55)));

    TALUS_TRY(talus::exportWorld(again, "any.r16"));
    REQUIRE(std::filesystem::file_size("any.r16") == 12);
    TALUS_ASSIGN(const std::string steps, talus::exportWorld(again, "unity.raw", "unity"));
    REQUIRE(steps.find("Terrain Size") != std::string::npos);
    return {};
}

talus::Result<> useView() {
    TALUS_ASSIGN(talus::World world, talus::World::preset("classic"));
    TALUS_TRY(world.set("world.resolution", "65"));
    TALUS_TRY(world.set("render.shading", "simple"));
    const talus::WorldView::Loader loader = glfwGetProcAddress;
    TALUS_ASSIGN(talus::WorldView first, talus::WorldView::create(loader, world));
    talus::WorldView view = std::move(first);
    TALUS_TRY(view.draw(world.camera(), {64, 36}));

    const double before = view.ground().heightAt(0, 0);
    TALUS_TRY(world.set("noise.bias", "1"));
    TALUS_TRY(view.show(world));
    REQUIRE(std::abs(view.ground().heightAt(0, 0) - before - 330) < 0.01);

    view.limitNearPlane(2);
    TALUS_TRY(view.draw({{0, 5000, 0}, 0, 0}, {64, 36}, 1.5));
    const glm::vec4 ahead = view.clipFromEye() * glm::vec4(0, 0, -3, 1);
    REQUIRE(std::abs(ahead.z) < ahead.w);
    return {};
}

}  // namespace

int main() {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwMakeContextCurrent(glfwCreateWindow(64, 36, "every call", nullptr, nullptr));
    const talus::Result<> result =
        useErrors().and_then(useCamera).and_then(useFiles).and_then(useView);
    glfwTerminate();
    if (!result) fmt::print(stderr, "{}\n", result.error().message);
    return result ? 0 : 1;
}
