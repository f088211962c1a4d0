// Ride over endless hills and throw stones at a boulder: W and S ride, A and D steer, Space throws.
//
//   talus_ride [MOUNT.obj]      play, on a model of your own if you give one
//   talus_ride --demo OUT.png   let it play itself for four seconds, and save a picture of a burst

#include <GLFW/glfw3.h>
#include <glm/ext/matrix_transform.hpp>

#include "game.hpp"
#include "mount.hpp"
#include "objects.hpp"
#include "talus/gpu/context.hpp"
#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/import/models/model_import.hpp"
#include "talus/look/plants/species.hpp"
#include "talus/render/world_view.hpp"

namespace ride {
namespace {

Triangles trianglesOf(const talus::Model& model, glm::vec3 tint) {
    std::vector<talus::SceneObject::Vertex> vertices;
    vertices.reserve(model.vertices.size());
    for (const talus::Model::Vertex& vertex : model.vertices) {
        glm::vec3 color = tint * glm::vec3(vertex.color);
        // A SceneObject has no picture, so each vertex takes the colour of its texel.
        const auto material = static_cast<std::size_t>(vertex.texture.z);
        if (const auto picture =
                material < model.materials.size() ? model.materials[material].color : nullptr) {
            const glm::ivec2 texel = glm::fract(glm::vec2(vertex.texture)) *
                                     glm::vec2(picture->columns(), picture->rows());
            color *=
                glm::pow(glm::vec3(picture->clamped(texel.x, texel.y)) / 255.0F, glm::vec3(2.2F));
        }
        vertices.push_back({vertex.position, vertex.normal, color});
    }
    return std::make_shared<const std::vector<talus::SceneObject::Vertex>>(std::move(vertices));
}

struct Stage {
    talus::WorldView view;
    glm::dvec3 sun;
    talus::gpu::ShaderLibrary shaders{objectShaders(), {}};
    Triangles ownMount;  ///< Null for the horse.
    Mount horse{};
    Triangles stone = trianglesOf(talus::generateModel(talus::Species::Boulder), glm::vec3(0.3F));
    Object fragments{talus::generateModel(talus::Species::Boulder)};

    std::vector<talus::SceneObject> objectsOf(const Game& game) const {
        const glm::mat3 axes = game.mountAxes(view.ground());
        std::vector objects =
            ownMount ? std::vector<talus::SceneObject>{{ownMount, game.mount, 2.5F * axes}}
                     : horse.posed(game.mount, axes, game.ridden, game.pace);
        objects.push_back({stone, game.target, glm::mat3(1.8F, 0, 0, 0, 4, 0, 0, 0, 1.8F)});
        for (const Ball& ball : game.balls) {
            if (ball.burstFor < 0) objects.push_back({stone, ball.position, glm::mat3(0.4F)});
        }
        return objects;
    }

    /// The view lights the rigid objects with the land. Bursts have a shader of their own, and are
    /// drawn afterwards against its depth.
    talus::Result<> draw(const Game& game, glm::ivec2 size, double time) {
        const talus::Camera camera = game.camera(view.ground());
        view.setObjects(objectsOf(game));
        TALUS_TRY(view.draw(camera, size, time));
        TALUS_ASSIGN(const talus::gpu::Program* program,
                     shaders.use({"object.vert", "object.geom", "object.frag"}));
        program->set("uClipFromEye", view.clipFromEye());
        program->set("uSun", glm::vec4(sun, 0));
        const auto placed = [&](glm::dvec3 position, const glm::dmat3& axes) {
            return glm::mat4(glm::translate(glm::dmat4(1), position - camera.position) *
                             glm::dmat4(axes));
        };
        glEnable(GL_DEPTH_TEST);
        for (const Ball& ball : game.balls) {
            if (ball.burstFor >= 0)
                fragments.draw(*program, placed(ball.position, glm::dmat3(0.4)),
                               static_cast<float>(ball.burstFor));
        }
        glDisable(GL_DEPTH_TEST);
        return {};
    }
};

Controls controlsOf(GLFWwindow* window) {
    const auto held = [&](int key) { return glfwGetKey(window, key) == GLFW_PRESS ? 1.0 : 0.0; };
    return {held(GLFW_KEY_W) - held(GLFW_KEY_S), held(GLFW_KEY_D) - held(GLFW_KEY_A),
            held(GLFW_KEY_SPACE) > 0};
}

talus::Result<> savePicture(glm::ivec2 size, const std::string& path) {
    talus::Grid<talus::Color> pixels(size.x, size.y);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, size.x, size.y, GL_RGB, GL_UNSIGNED_BYTE, pixels.begin());
    pixels.flipRows();
    return talus::savePicture(pixels, path);
}

talus::Result<> play(GLFWwindow* window, const std::vector<std::string>& arguments) {
    if (window == nullptr) return talus::fail("no window with OpenGL 4.1 could be opened");
    glfwMakeContextCurrent(window);
    TALUS_TRY(talus::gpu::loadOpenGl(glfwGetProcAddress));
    const bool demo = arguments.size() == 2 && arguments[0] == "--demo";
    Triangles ownMount;
    if (arguments.size() == 1) {
        TALUS_ASSIGN(const talus::Model model, talus::importModel(arguments[0]));
        ownMount = trianglesOf(model, glm::vec3(1));
    }
    TALUS_ASSIGN(talus::World world, talus::World::preset("hills"));
    for (const auto& [key, value] : {std::pair{"world.endless", "true"},
                                     {"trees.cover", "0.2"},
                                     {"sun.time", "14"},
                                     {"clouds.coverage", "0.15"},
                                     {"camera.x", "0"},
                                     {"camera.z", "0"}})
        TALUS_TRY(world.set(key, value));
    if (talus::gpu::capabilities().software) TALUS_TRY(world.set("render.quality", "draft"));
    TALUS_ASSIGN(talus::WorldView view, talus::WorldView::create(glfwGetProcAddress, world));
    Stage stage{.view = std::move(view), .sun = world.sunDirection(), .ownMount = ownMount};

    Game game;
    double time = 0;
    for (glfwSetTime(0); glfwWindowShouldClose(window) == 0 && !(demo && time > 4);
         glfwSwapBuffers(window)) {
        glfwPollEvents();
        glm::ivec2 size{};
        glfwGetFramebufferSize(window, &size.x, &size.y);
        const double seconds = demo ? 0.2 : glfwGetTime() - time;
        time += seconds;
        game.step(stage.view.ground(), demo ? Controls{0.3, 0, true} : controlsOf(window),
                  std::min(seconds, 0.25));
        TALUS_TRY(stage.draw(game, size, time));
        const auto bursting = [](const Ball& ball) {
            return ball.burstFor > 0.1 && ball.burstFor < 0.3;
        };
        if (demo && std::ranges::any_of(game.balls, bursting))
            TALUS_TRY(savePicture(size, arguments[1]));
    }
    fmt::print("{} hits, {} misses\n", game.targetHits, game.groundHits);
    return {};
}

}  // namespace
}  // namespace ride

int main(int count, char** words) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    const talus::Result<> result = ride::play(glfwCreateWindow(960, 540, "Ride", nullptr, nullptr),
                                              {words + 1, words + count});
    glfwTerminate();
    if (!result) fmt::print(stderr, "{}\n", result.error().message);
    return result ? 0 : 1;
}
