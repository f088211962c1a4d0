#pragma once

#include <glad/gl.h>

#include "support.hpp"
#include "talus/gpu/context.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/render/renderer/renderer.hpp"
#include "talus/render/study/study.hpp"

namespace talus::test {

/// A renderer whose test fails if the driver has anything to say, other than about speed.
class Rendering : public testing::Test {
protected:
    void TearDown() override { EXPECT_THAT(debugMessages, testing::IsEmpty()); }

    gpu::Context watchedContext() {
        auto made = must(gpu::headlessContext());
        glEnable(GL_DEBUG_OUTPUT);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_TRUE);
        glDebugMessageCallback(
            [](GLenum, GLenum type, GLuint, GLenum severity, GLsizei, const char* text,
               const void* list) {
                if (type != GL_DEBUG_TYPE_PERFORMANCE && severity != GL_DEBUG_SEVERITY_NOTIFICATION)
                    static_cast<std::vector<std::string>*>(const_cast<void*>(list))
                        ->emplace_back(text);
            },
            &debugMessages);
        return made;
    }

    void show(Terrain shown, const DrawableOptions& options = {}) {
        terrain = std::move(shown);
        renderer.setTerrain(must(makeDrawable(terrain, options)));
    }

    void showClassic(int resolution, const DrawableOptions& options = {}) {
        TerrainOptions classic;
        classic.world.resolution = resolution;
        show(must(buildTerrain(classic)), options);
    }

    Grid<Color> picture(const Frame& frame) {
        must(renderer.draw(frame));
        return renderer.readColors();
    }

    Grid<float> depths(Frame frame) {
        frame.view = View::Coverage;
        must(renderer.draw(frame));
        return renderer.readDepths();
    }

    std::vector<std::string> debugMessages;
    gpu::Context context = watchedContext();
    Renderer renderer;
    Study study;
    Terrain terrain;
};

inline LookImages imagesOf(const Look& look) {
    Project project;
    project.look = look;
    return must(ProjectLoader().load(project)).look;
}

inline double brightness(Color color) {
    return (color.red + color.green + color.blue) / 3.0;
}

/// Mean difference in 8-bit levels.
inline double meanDifference(const Grid<Color>& a, const Grid<Color>& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += std::abs(a[i].red - b[i].red) + std::abs(a[i].green - b[i].green) +
               std::abs(a[i].blue - b[i].blue);
    }
    return sum / 3 / static_cast<double>(a.size());
}

/// Straight down on the centre from `height` metres, with north at the top.
inline Camera fromAbove(double height) {
    return {{0, height, 0}, 0, -90};
}

}  // namespace talus::test
