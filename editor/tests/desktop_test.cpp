// The editor among window managers, compositors, keyboards and GPUs.

#include <GLFW/glfw3.h>

#include "app/pacing.hpp"
#include "editor_driver.hpp"
#include "talus/core/text.hpp"
#include "talus/io/projects/project_file.hpp"
#include "ui/key_layout.hpp"

namespace talus::test {
namespace {

const Words kQuickLand{
    "--preset", "classic", "--set", "world.resolution=65", "--set", "render.shading=simple"};
const Words kSea{
    "--preset", "islands", "--set", "world.resolution=65", "--set", "render.quality=draft"};

bool glfwHasWayland() {
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string::npos;
}

class Desktop : public Window, public testing::WithParamInterface<std::tuple<Shell, int>> {
protected:
    void SetUp() override {
        std::tie(shell, scale) = GetParam();
        if (shell == Shell::Weston && !glfwHasWayland())
            GTEST_SKIP() << "this GLFW is built without Wayland";
    }
};

TEST_P(Desktop, TheEditorFitsAndFollowsAFrenchKeyboard) {
    fillsPixels = true;
    keyboard = "fr";
    launch(kQuickLand);
    EXPECT_EQ(state()["text_pixels"], 16 * scale);
    const glm::ivec2 pixels(state()["pixels"][0], state()["pixels"][1]);
    EXPECT_EQ(pixels.x, 1280 * scale);
    EXPECT_THAT(pixels.y, testing::AllOf(testing::Gt(620 * scale), testing::Le(720 * scale)));
    EXPECT_THAT(place("noise.bias", 1).x,
                testing::AllOf(testing::Gt(1200 * scale), testing::Lt(pixels.x)));

    // These two lie where a US keyboard has W and Q.
    const glm::dvec3 before = eye();
    hold("z");
    EXPECT_NE(eye().z, before.z);
    key("ctrl+a");
    key("m");
    EXPECT_EQ(state()["view"], "wireframe");

    drag(place("noise.bias"), place("noise.bias", 0.8));
    EXPECT_GT(number("noise.bias"), 0.3);
    key("ctrl+z");
    EXPECT_EQ(number("noise.bias"), 0);
    key("ctrl+s");
    input({"type", "wrong"});
    key("ctrl+a");
    type("aqzw");
    EXPECT_THAT(folder.names(), testing::ElementsAre("aqzw.talus"));
    EXPECT_EQ(exitAfter({"key", "ctrl+q"}), 0);
}

INSTANTIATE_TEST_SUITE_P(
    Each, Desktop,
    testing::Combine(testing::Values(Shell::Openbox, Shell::Weston), testing::Values(1, 2)),
    [](const auto& test) {
        return fmt::format("{}At{}", std::get<0>(test.param) == Shell::Weston ? "Wayland" : "X11",
                           std::get<1>(test.param));
    });

TEST(Keys, ShortcutsGoByTheLetterWhereThereIsALatinOne) {
    EXPECT_EQ(shortcutKey(GLFW_KEY_Y, "Z"), GLFW_KEY_Z);  // German
    EXPECT_EQ(shortcutKey(GLFW_KEY_LEFT_BRACKET, "ü"), GLFW_KEY_LEFT_BRACKET);
    EXPECT_EQ(shortcutKey(GLFW_KEY_1, "&"), GLFW_KEY_1);        // French
    EXPECT_EQ(shortcutKey(GLFW_KEY_Q, "'"), GLFW_KEY_UNKNOWN);  // Dvorak
    EXPECT_EQ(shortcutKey(GLFW_KEY_SEMICOLON, "S"), GLFW_KEY_S);
    EXPECT_EQ(shortcutKey(GLFW_KEY_S, "ы"), GLFW_KEY_S);  // Russian
}

TEST_F(Window, SavesTwiceUnderANameInAnotherScript) {
    Project project;
    project.terrain.world.resolution = 65;
    must(saveProject(project, folder / "остров é.talus"));
    launch({"остров é.talus"});
    for (const int seed : {11, 12}) {
        enter("noise.seed", std::to_string(seed));
        key("ctrl+s");
        EXPECT_EQ(must(loadProject(folder / "остров é.talus")).terrain.seed, seed);
    }
    EXPECT_THAT(folder.names(), testing::ElementsAre("остров é.talus"));
}

TEST_F(Window, WorkersDrawWhereEglIsNotToBeHad) {
    fillsPixels = true;
    environment = {"__EGL_VENDOR_LIBRARY_FILENAMES=" + home / "absent.json"};
    launch(kQuickLand);
    for (const char* widget : {"Edit menu", "Seed variations", "Help menu", "About", "Copy"})
        click(widget);
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
    EXPECT_THAT(tool({"xclip", "-out", "-selection", "clipboard"}),
                testing::AllOf(HasSubstr("llvmpipe"), testing::ContainsRegex("ok +worker context"),
                               testing::Not(HasSubstr("FAILED"))));

    Process doctor(folder.path(), {kProgram, "doctor"},
                   {"DISPLAY=" + display, environment[0], "HOME=" + home.path().string(),
                    "ASAN_OPTIONS=detect_leaks=0"});
    EXPECT_EQ(doctor.wait(), 1);
    EXPECT_THAT(doctor.out(), testing::AllOf(testing::ContainsRegex("FAILED +offscreen context"),
                                             testing::ContainsRegex("ok +worker context")));
}

TEST_F(Window, ASlowGpuComesToRestSharp) {
    fillsPixels = true;
    environment = {kAsGpu, kWithoutAnisotropy};
    launch({"--set", "world.resolution=65"});
    hold("w");
    EXPECT_TRUE(eventually([&] {
        deliver({});  // without input, animation stops for want of a user
        return state()["notices"].dump().find("Frames are slow") != std::string::npos;
    }));
    settle();
    EXPECT_EQ(state()["sharp"], true);
}

TEST_F(Window, AFastGpuAnimatesAtACappedRateUntilItIsHidden) {
    fillsPixels = true;
    shell = Shell::Openbox;
    environment = withFault("instant");  // which also reports a glFinish
    environment.push_back(kAsGpu);
    launch(kSea);
    // A busy machine can only lower these rates.
    const auto framesASecond = [&](const char* count) {
        const Stopwatch watch;
        const int before = state()[count];
        std::this_thread::sleep_for(std::chrono::seconds(2));
        return (int{state()[count]} - before) * 1000 / watch.milliseconds();
    };
    const int viewsAtRest = state()["views_drawn"];
    EXPECT_LT(framesASecond("views_drawn"), 32);
    EXPECT_TRUE(
        waitFor([&](const nlohmann::json& now) { return now["views_drawn"] > viewsAtRest; }));
    EXPECT_LT(framesASecond("frame"), 32);
    EXPECT_EQ(state()["sharp"], true);
    tool({"xdotool", "getactivewindow", "windowminimize", "--sync"});
    ASSERT_TRUE(waitFor([](const nlohmann::json& now) { return now["minimised"] == true; }));
    EXPECT_TRUE(eventually([&] { return framesASecond("frame") == 0; }));
}

TEST_F(Window, OnAGpuNoEditLinksAProgramOnTheDrawingThread) {
    environment = withFault("instant");
    environment.push_back(kAsGpu);
    launch({"--preset", "islands", "--set", "world.resolution=65"});
    ASSERT_TRUE(waitFor([](const nlohmann::json& now) { return now["linking_ahead"] == false; }));
    const int linked = state()["programs_linked"];
    const int views = state()["views_drawn"];
    for (const char* name : {"f", "m", "m", "g"}) key(name);
    hold("w");
    EXPECT_GT(state()["views_drawn"], views + 3);
    EXPECT_EQ(state()["programs_linked"], linked);
}

TEST(Pacing, AnimationIsCappedAndEndsWhenNobodyIsThere) {
    const auto framesBetween = [](double from, double to, double frameSeconds) {
        const Pacing::Needs needs{.animated = true, .frameSeconds = frameSeconds};
        Pacing pacing(1.0 / 144);
        int frames = 0;
        for (double now = 0; now < to; now += pacing.secondsToWait(needs, now) + 1e-6) {
            if (!pacing.frameIsDue(needs, now)) continue;
            pacing.noteFrame(now);
            pacing.takeAnimationStep(needs, now);
            if (now >= from) ++frames;
        }
        return frames;
    };
    EXPECT_NEAR(framesBetween(5, 15, 0.002), 300, 2);
    EXPECT_NEAR(framesBetween(5, 15, 0.05), 100, 2);
    EXPECT_EQ(framesBetween(21, 600, 0.002), 0);
}

TEST(Pacing, AChangeGetsItsFramesAfterAStall) {
    Pacing pacing(1.0 / 60);
    pacing.noteFrame(10);
    pacing.noteChange(10);
    for (int frame = 0; frame < Pacing::kFramesToSettle; ++frame) {
        EXPECT_TRUE(pacing.frameIsDue({}, 15 + frame));
        pacing.noteFrame(15 + frame);
    }
    EXPECT_FALSE(pacing.frameIsDue({}, 30));
}

TEST_F(Window, AResetOfTheDriverLosesNoWork) {
    fillsPixels = true;
    environment = withFault("reset");
    launch(kQuickLand);
    enter("noise.seed", "77");
    folder.write("reset", "");
    send({"mousemove", "300", "300"});
    ASSERT_TRUE(
        eventually([&] { return state().contains("terrain") && !state()["errors"].empty(); }));
    settle();
    EXPECT_THAT(state()["errors"].dump(), HasSubstr("The graphics driver was reset"));
    EXPECT_GT(state()["terrain"]["triangles"], 0);
    EXPECT_EQ(setting("noise.seed"), "77");
    key("ctrl+z");
    EXPECT_EQ(setting("noise.seed"), "1");

    // A driver that keeps failing ends the editor, with the work kept.
    enter("noise.seed", "78");
    ASSERT_TRUE(eventually([&] {
        folder.write("reset", "");
        Process(home.path(), {"xdotool", "key", "shift"}, {"DISPLAY=" + display}).wait();
        return !editor->running();
    }));
    EXPECT_THAT(editor->err(), HasSubstr("the graphics driver was reset"));
    EXPECT_EQ(crashCopies().at(0).terrain.seed, 78);
    editor.reset();
}

TEST_F(Window, LittleVideoMemoryShowsLessAndSaysSo) {
    fillsPixels = true;
    environment = withFault("memory=48");
    environment.emplace_back(
        "MESA_DEBUG=silent");  // using a texture that could not be made is an error
    launch({"--preset", "classic", "--set", "world.resolution=3000"});
    EXPECT_THAT(state()["errors"], testing::IsEmpty());
    EXPECT_GT(state()["terrain"]["triangles"], 0);
    EXPECT_THAT(state()["memory"].dump(), HasSubstr("Graphics memory ran out."));
}

}  // namespace
}  // namespace talus::test
