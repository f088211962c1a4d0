// Uses everything that release 2 added to the installed headers. Later releases must run it as it
// is.

#include <GLFW/glfw3.h>

#include <array>
#include <cmath>
#include <fstream>

#include "talus/io/world_files.hpp"
#include "talus/render/world_view.hpp"

#define REQUIRE(...) \
    if (!(__VA_ARGS__)) return talus::fail("line {}: {}", __LINE__, #__VA_ARGS__)

namespace {

using talus::ErrorCode;

talus::Result<> useErrors() {
    constexpr std::array kCodes{ErrorCode::Failed,     ErrorCode::Cancelled,
                                ErrorCode::NotFound,   ErrorCode::NeedsImportSetting,
                                ErrorCode::BadSetting, ErrorCode::BadOption,
                                ErrorCode::TooLarge,   ErrorCode::CannotWrite,
                                ErrorCode::InUse,      ErrorCode::AlreadyExists,
                                ErrorCode::DriverReset};
    for (std::size_t i = 0; i < kCodes.size(); ++i)
        REQUIRE(static_cast<std::size_t>(kCodes[i]) == i);

    const talus::Result<> large = talus::fail(ErrorCode::TooLarge, "{} is too many", 9);
    REQUIRE(large.error().code == ErrorCode::TooLarge && large.error().subject.empty());
    REQUIRE(talus::concerning("file", large).error().subject == "file");
    const talus::Error used = talus::failAbout("a.png", ErrorCode::InUse, "is {}", "open").value();
    REQUIRE(used.message == "a.png: is open" && used.subject == "a.png");

    REQUIRE(talus::openWorld("absent.png").error().code == ErrorCode::NotFound);
    TALUS_ASSIGN(talus::World world, talus::World::preset("valley"));
    const talus::Result<> refused = world.set("sun.time", "99");
    REQUIRE(refused.error().code == ErrorCode::BadSetting && refused.error().subject == "sun.time");
    return {};
}

talus::Result<> useGround() {
    std::ofstream("ramp.asc") << "ncols 3\nnrows 2\ncellsize 10\n0 10 20\n0 10 20\n";
    TALUS_ASSIGN(talus::World world, talus::openWorld("ramp.asc"));
    REQUIRE(talus::exportWorld(world, "ramp.asc").error().code == ErrorCode::InUse);
    TALUS_TRY(world.set("water.enabled", "true"));
    TALUS_TRY(world.set("water.level", "12"));
    TALUS_TRY(world.set("materials.displacement", "0"));
    TALUS_ASSIGN(const talus::Ground ground, world.build());
    REQUIRE(ground.waterLevelAt(-5, 0) == 12 && !ground.waterLevelAt(5, 0));
    REQUIRE(std::abs(ground.displacedHeightAt(5, 0) - 15) < 1e-4);
    return {};
}

std::array<unsigned char, 4> middlePixel() {
    using ReadPixels = void (*)(int, int, int, int, unsigned, unsigned, void*);
    std::array<unsigned char, 4> pixel{};
    reinterpret_cast<ReadPixels>(glfwGetProcAddress("glReadPixels"))(
        32, 18, 1, 1, /* GL_RGBA */ 0x1908, /* GL_UNSIGNED_BYTE */ 0x1401, pixel.data());
    return pixel;
}

talus::Result<> useObjects() {
    TALUS_ASSIGN(talus::World world, talus::World::preset("classic"));
    TALUS_TRY(world.set("world.resolution", "65"));
    TALUS_ASSIGN(talus::WorldView view, talus::WorldView::create(glfwGetProcAddress, world));

    using Vertex = talus::SceneObject::Vertex;
    const auto red = [](float x, float y) {
        return Vertex{.position = {x, y, 0}, .normal = {0, 0, 1}, .color = {1, 0, 0}};
    };
    const talus::SceneObject sign{.triangles = std::make_shared<const std::vector<Vertex>>(
                                      std::vector{red(-1, -1), red(1, -1), red(0, 1)}),
                                  .position = {0, 5000, -20},
                                  .axes = glm::mat3(10)};
    REQUIRE(sign != talus::SceneObject{});
    view.limitNearPlane(10);
    for (const bool shown : {true, false}) {
        view.setObjects(shown ? std::vector{sign} : std::vector<talus::SceneObject>());
        TALUS_TRY(view.draw({{0, 5000, 0}, 0, 0}, {64, 36}));
        REQUIRE((middlePixel()[0] > middlePixel()[2] + 20) == shown);
    }
    return {};
}

}  // namespace

int main() {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwMakeContextCurrent(glfwCreateWindow(64, 36, "every call", nullptr, nullptr));
    const talus::Result<> result = useErrors().and_then(useGround).and_then(useObjects);
    glfwTerminate();
    if (!result) fmt::print(stderr, "{}\n", result.error().message);
    return result ? 0 : 1;
}
