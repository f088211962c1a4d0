// Commands on drivers that are unlike llvmpipe, or broken.

#include <stb_image.h>
#include <nlohmann/json.hpp>

#include "editor_driver.hpp"
#include "talus/core/text.hpp"

namespace talus::test {
namespace {

class Driver : public testing::Test {
protected:
    int run(std::string_view arguments, Words environment = {}) {
        Words command{kProgram};
        for (const std::string_view word : split(arguments, ' ')) command.emplace_back(word);
        environment.insert(environment.begin(), {"XDG_CONFIG_HOME=" + home / "config",
                                                 "XDG_STATE_HOME=" + home / "state"});
        return process.emplace(folder.path(), command, environment).wait();
    }

    Words failedChecks(const Words& environment) {
        const int status = run("doctor --json", environment);
        const nlohmann::json report = nlohmann::json::parse(process->out());
        Words names;
        for (const auto& check : report.at("checks")) {
            if (check.at("passed") != true) names.push_back(check.at("name"));
        }
        EXPECT_EQ(status, names.empty() ? 0 : 1);
        return names;
    }

    /// Renders, and returns the picture in grey.
    Grid<float> render(const std::string& arguments, const Words& environment = {}) {
        EXPECT_EQ(run("render -o a.png " + arguments, environment), 0) << process->err();
        glm::ivec2 size{};
        stbi_uc* grey = stbi_load((folder / "a.png").c_str(), &size.x, &size.y, nullptr, 1);
        Grid<float> picture =
            gridOf(size.x, size.y, [&](int c, int r) { return grey[r * size.x + c]; });
        stbi_image_free(grey);
        return picture;
    }

    Folder folder;
    Folder home;
    std::optional<Process> process;
};

double meanDifference(const Grid<float>& a, const Grid<float>& b) {
    if (a.size() != b.size() || a.size() == 0) return INFINITY;
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += std::abs(a[i] - b[i]);
    return sum / static_cast<double>(a.size());
}

Words asGpu() {
    return {kAsGpu, kWithoutAnisotropy,
            "LSAN_OPTIONS=suppressions=" + kSourceFolder + "/.ci/leaks.supp"};
}

TEST_F(Driver, TheDoctorPassesASoundOne) {
    EXPECT_EQ(failedChecks(asGpu()), Words());
    EXPECT_EQ(nlohmann::json::parse(process->out())["renderer"], "Some GPU");
    // The least that OpenGL 4.1 has, as on a Mac.
    EXPECT_EQ(run("doctor",
                  {"MESA_GL_VERSION_OVERRIDE=4.1", "MESA_EXTENSION_OVERRIDE=-GL_ARB_clip_control"}),
              0)
        << process->out();
    EXPECT_THAT(process->out(), testing::ContainsRegex("precise_depth +no"));
    EXPECT_TRUE(fs::is_empty(home / "config/talus"));
}

TEST_F(Driver, EachOfTheDoctorsChecksCanFail) {
    EXPECT_EQ(failedChecks({"MESA_GL_VERSION_OVERRIDE=3.3"}), Words{"driver"});
    EXPECT_EQ(failedChecks(withFault("limits")), Words{"limits"});
    EXPECT_EQ(failedChecks(withFault("cracks")), Words{"tessellation"});
    EXPECT_THAT(failedChecks(withFault("heights")), testing::Contains("heights"));
    EXPECT_EQ(failedChecks(withFault("shadow")), Words{"shadow"});
    EXPECT_THAT(failedChecks(withFault("depth")), testing::Contains("depth"));
    EXPECT_EQ(failedChecks(withFault("worker")), Words{"worker context"});
    const std::string file = home.write("file", "");
    EXPECT_EQ(failedChecks({"XDG_CONFIG_HOME=" + file, "XDG_STATE_HOME=" + file,
                            "PROJ_DATA=" + file, "PROJ_LIB=" + file, "WAYLAND_DISPLAY=" + file}),
              (Words{"settings folder", "autosave folder", "projections", "window"}));
}

TEST_F(Driver, AGpuDrawsTheSamePicture) {
    const std::string scene = "--set world.resolution=129 --size 320x180";
    const double difference = meanDifference(render(scene), render(scene, asGpu()));
    EXPECT_GT(difference, 0);  // it blends mipmaps, where llvmpipe picks one
    EXPECT_LT(difference, 2);
}

TEST_F(Driver, TheReportNamesItAndHasEachPassByTheGpusClock) {
    Words environment = withFault("instant");
    environment.push_back(kAsGpu);
    ASSERT_EQ(
        run("bench report --quick --json --preset alpine --set world.resolution=65", environment),
        0);
    const nlohmann::json report = nlohmann::json::parse(process->out());
    EXPECT_EQ(report["renderer"], "Some GPU");
    EXPECT_THAT(report["method"].get<std::string>(), HasSubstr("Mesa"));
    Words timed;
    for (const nlohmann::json& row : report["rows"]) {
        // The faulty driver's clock gains 2 ms at each reading.
        if (row.value("gpu_ms", 0.0) == 2) timed.push_back(row["name"]);
    }
    EXPECT_THAT(
        timed, testing::IsSupersetOf({"balanced/terrain mesh", "balanced/ground", "balanced/sky"}));
}

TEST_F(Driver, CoarseFilteringDoesNotShowOnASlopeNearby) {
    folder.write("slope.asc", "ncols 2\nnrows 2\ncellsize 300\n300 400\n0 100\n");
    const std::string scene =
        "slope.asc --size 160x90 --camera 0,203,0,0,0 --set grass.enabled=false";
    EXPECT_LT(meanDifference(render(scene), render(scene, withFault("steps"))), 0.05);
}

TEST_F(Driver, LittleMemoryGivesTheSameViewAndANote) {
    const std::string scene = "--preset classic --set world.resolution=3000 --size 900x500";
    const Grid<float> full = render(scene);
    EXPECT_LT(meanDifference(full, render(scene, withFault("memory=48"))), 3);
    EXPECT_THAT(process->err(), testing::AllOf(HasSubstr("note: Graphics memory ran out."),
                                               HasSubstr("The land is shown at"),
                                               HasSubstr("Shadows are coarser")));
}

TEST_F(Driver, ACardThatWouldPageIsNotAskedForMoreThanItHas) {
    const auto notesWith = [&](const char* card) {
        render("--preset classic --set world.resolution=65 --size 64x36",
               withFault(card) + Words{kAsGpu, kWithoutAnisotropy + " +GL_NVX_gpu_memory_info"});
        return process->err();
    };
    EXPECT_THAT(notesWith("card=64"), HasSubstr("Shadows are coarser"));
    EXPECT_THAT(notesWith("card=256"), testing::Not(HasSubstr("Graphics memory")));
}

TEST_F(Driver, NoBadPictureIsSaved) {
    folder.write("reset", "");
    folder.write("a.png", "precious");
    for (const auto& [fault, message] : {std::pair("reset", "the graphics driver was reset"),
                                         {"blank", "left part of the picture undrawn"},
                                         {"memory=1", "out of graphics memory"}}) {
        EXPECT_EQ(run("render -o a.png --preset classic --set world.resolution=65 --size 64x36",
                      withFault(fault)),
                  1);
        EXPECT_THAT(process->err(), HasSubstr(message));
        EXPECT_EQ(contentsOf(folder / "a.png"), "precious");
    }
}

TEST_F(Driver, WindowsFallbackRendererIsKnownAsSoftware) {
    Words environment = asGpu();
    EXPECT_EQ(run("doctor", environment), 0);
    EXPECT_THAT(process->out(), HasSubstr("a graphics card draws"));
    environment[0] = "force_gl_renderer=D3D12 (Microsoft Basic Render Driver)";
    run("doctor", environment);
    EXPECT_THAT(process->out(), testing::AllOf(HasSubstr("Basic Render"),
                                               testing::Not(HasSubstr("a graphics card draws"))));
}

}  // namespace
}  // namespace talus::test
