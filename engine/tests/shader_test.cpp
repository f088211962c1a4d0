// llvmpipe forgives what graphics cards do not, so the shaders are held to the specification.

#include <regex>

#include "render_fixture.hpp"
#include "talus/lod/clipmap.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus::test {
namespace {

using Names = std::set<std::string>;

/// The last group of each match.
Names matches(std::string_view text, const std::regex& pattern) {
    Names found;
    for (std::cregex_iterator match(text.data(), text.data() + text.size(), pattern);
         match != std::cregex_iterator(); ++match)
        found.insert(match->str(match->size() - 1));
    return found;
}

std::vector<std::string_view> stageNames() {
    std::vector<std::string_view> names;
    for (const EmbeddedFile& file : shaderFiles()) {
        if (!file.name.ends_with(".glsl")) names.push_back(file.name);
    }
    return names;
}

#ifndef _WIN32  // it runs a Linux program
/// All that any driver is given, and those of the programs that have defines of their own.
std::set<gpu::ShaderLibrary::Defines> variantsOfStage(std::string_view name) {
    std::set<gpu::ShaderLibrary::Defines> variants{{}};
    for (const bool softwareDriver : {false, true}) {
        for (const FeatureSet features : everyMixtureFor({&name, 1}, softwareDriver)) {
            gpu::ShaderLibrary::Defines defines = definesFor({&name, 1}, features);
            if (name == "study/distance.vert") variants.insert({"DISTANCE_BANDS"});
            variants.insert(defines);
            for (const std::string_view view : kViewNames) {
                defines.push_back(fmt::format("VIEW_{}", view));
                if (name == "ground/debug_view.frag") variants.insert(defines);
                defines.pop_back();
            }
        }
    }
    return variants;
}

TEST(Shaders, AreValidGlsl410InEveryVariant) {
    const Folder folder;
    int count = 0;
    for (const std::string_view name : stageNames()) {
        for (const gpu::ShaderLibrary::Defines& defines : variantsOfStage(name))
            folder.write(fmt::format("{}-{}", ++count, fs::path(name).filename().string()),
                         must(gpu::expandShader(shaderFiles(), name, defines)));
    }
    EXPECT_GT(count, 300);
    const std::string command =
        fmt::format("cd '{}' && glslangValidator --quiet *-*.* >log 2>&1", folder.path().string());
    EXPECT_EQ(std::system(command.c_str()), 0);
    EXPECT_THAT(matches(contentsOf(folder / "log"), std::regex("(ERROR|WARNING|.*not found).*()")),
                testing::IsEmpty())
        << contentsOf(folder / "log");
}
#endif

TEST(Shaders, StayWithinTheLeastLimitsOfOpenGl41) {
    // Declarations under every switch count at once, so these are upper bounds.
    const std::regex sampler(R"(uniform u?sampler\w+ (\w+))");
    const std::regex loose(R"(uniform (?:int|float|vec.|mat.)\s+(\w+))");
    const std::regex input(R"(\n(?:layout\(.*\) |patch )?in \w+ (\w+))");
    const std::regex output(R"(\n(?:layout\(.*\) |patch )?out \w+ (\w+))");
    std::size_t mostSamplers = 0;
    for (const std::string_view name : stageNames()) {
        const std::string source = must(gpu::expandShader(shaderFiles(), name, {}));
        mostSamplers = std::max(mostSamplers, matches(source, sampler).size());
        EXPECT_LE(matches(source, loose).size(), 1024U / 32) << name;  // none is over 32 floats
        EXPECT_LE(matches(source, input).size(), 16U / 2) << name;     // none is over two vectors
        EXPECT_LE(matches(source, output).size(), 16U / 2) << name;
    }
    EXPECT_THAT(mostSamplers, testing::AllOf(testing::Gt(8U), testing::Le(13U)));
    for (const gpu::UniformBlock& block : uniformBlocks()) EXPECT_LE(block.bytes, 16384U);
}

TEST(Shaders, AvoidWhatIsUndefined) {
    const std::regex derivative(R"(\b(texture|dFdx|dFdy|fwidth)\()");
    const std::regex unguardedPower(R"(\bpow\((?!max\()(\w*))");
    const std::regex edges(R"(smoothstep\(\s*(-?[\d.]+f?, -?[\d.]+)f?,)");
    // A derivative may be taken only at the very start, before any branch.
    const std::regex firstStatement(
        R"(void main\(\) \{(\s*vec\d \w+ = (texture|dFdx|dFdy)\(.*;)+)");
    for (const EmbeddedFile& file : shaderFiles()) {
        EXPECT_THAT(
            matches(std::regex_replace(std::string(file.bytes), firstStatement, ""), derivative),
            testing::IsEmpty())
            << file.name;
        EXPECT_THAT(matches(file.bytes, unguardedPower), testing::IsEmpty()) << file.name;
        for (const std::string& pair : matches(file.bytes, edges))
            EXPECT_LT(std::stod(pair), std::stod(pair.substr(pair.find(',') + 1))) << file.name;
    }
}

TEST_F(Rendering, TheDebugOutputReportsAMistake) {
    glEnable(GL_TEXTURE0);
    EXPECT_THAT(std::exchange(debugMessages, {}), testing::ElementsAre(HasSubstr("glEnable")));
    EXPECT_FALSE(gpu::checkErrors());
}

TEST_F(Rendering, NoViewOrPipelineUpsetsTheDriver) {
    Project project = must(loadPreset("biomes"));
    project.terrain.world.resolution = 65;
    for (const bool endless : {false, true}) {
        renderer.setTerrain(must(endless ? Clipmap(project.terrain, {}, 64).around({0, 0, 0})
                                         : makeDrawable(must(buildTerrain(project.terrain)))));
        Frame frame{project.camera, project.sceneLook(), {48, 32}};
        frame.look.render.quality = Quality::Draft;
        for (std::size_t view = 0; view < kViewNames.size(); ++view) {
            frame.view = static_cast<View>(view);
            EXPECT_EQ(errorOf(renderer.draw(frame)), "(no error)") << kViewNames[view];
        }
        for (std::size_t method = 0; method < 2 * kGridMethodNames.size(); ++method) {
            frame.pipeline = study.pipeline(static_cast<GridMethod>(method / 2));
            frame.view = method % 2 == 0 ? View::Shaded : View::Wireframe;
            EXPECT_EQ(errorOf(renderer.draw(frame)), "(no error)") << kGridMethodNames[method / 2];
        }
    }
}

}  // namespace
}  // namespace talus::test
