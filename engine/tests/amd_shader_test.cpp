// Variants of every program, through the compiler of AMD's cards. `.ci/amd_shaders` runs it.

#include "support.hpp"
#include "talus/core/text.hpp"
#include "talus/gpu/context.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus::test {
namespace {

using Stages = gpu::ShaderLibrary::Stages;
using Defines = gpu::ShaderLibrary::Defines;

/// The renderer's own, and the pipelines that it is compared with.
std::vector<gpu::ShaderLibrary::Variant> programs() {
    std::vector<gpu::ShaderLibrary::Variant> all = programsForGpu();
    for (const Stages& land :
         {Stages{"study/distance.vert", "study/distance.tesc", "terrain/terrain.tese"},
          {"study/plain_grid.vert"},
          {"study/lattice.vert", "study/pn_triangles.tesc", "study/pn_triangles.tese"},
          {"terrain/patch.vert", "study/noise_quads.geom"}}) {
        for (const char* pixels : {"terrain/surface.frag", "terrain/wireframe.frag"}) {
            Stages stages = land;
            stages.emplace_back(pixels);
            for (const FeatureSet features : everyMixtureFor(stages, false))
                all.emplace_back(stages, definesFor(stages, features));
        }
    }
    return all;
}

TEST(Shaders, EveryStageIsInAProgramThatAmdsCompilerGets) {
    std::set<std::string_view> listed;
    for (const auto& [stages, defines] : programs()) listed.insert(stages.begin(), stages.end());
    for (const EmbeddedFile& file : shaderFiles())
        EXPECT_TRUE(file.name.ends_with(".glsl") || listed.contains(file.name)) << file.name;
}

/// In two halves, for two cores.
class AmdCompiler : public testing::TestWithParam<int> {
protected:
    void SetUp() override {
        if (gpu::capabilities().renderer.find("radeonsi") == std::string::npos)
            GTEST_SKIP() << "this is not AMD's driver";
    }

    /// The largest value of a figure in the reports on each stage of a program.
    int largest(const std::string& figure) const {
        int most = 0;
        for (const std::string& report : reports)
            most = std::max(
                most, std::stoi(report.substr(report.find(figure + ": ") + figure.size() + 1)));
        return most;
    }

    /// Returns the registers and bytes that went to memory.
    int spillsOf(std::span<const EmbeddedFile> files, const Stages& stages,
                 const Defines& defines) {
        testing::internal::CaptureStderr();  // where AMD_DEBUG has the driver report
        const Result<> linked =
            gpu::ShaderLibrary(files, uniformBlocks()).use(stages, defines).map([](auto) {});
        const std::string printed = testing::internal::GetCapturedStderr();
        must(linked);

        reports.clear();
        for (const std::string_view line : split(printed, '\n')) {
            if (line.starts_with("Shader Stats")) reports.emplace_back(line);
        }
        return largest("Spilled SGPRs") + largest("Spilled VGPRs") + largest("Scratch");
    }

    gpu::Context context = must(gpu::headlessContext());
    std::vector<std::string> reports;
};

TEST_P(AmdCompiler, SpillsNothing) {
    // The geometry-shader pipeline swaps this file in.
    std::vector<EmbeddedFile> withNoise(shaderFiles().begin(), shaderFiles().end());
    std::ranges::find(withNoise, "terrain/heightmap.glsl", &EmbeddedFile::name)->bytes =
        findEmbedded(withNoise, "study/shader_heights.glsl")->bytes;
    int count = 0;
    int reported = 0;
    int mostRegisters = 0;
    const auto compile = [&](std::span<const EmbeddedFile> files,
                             const gpu::ShaderLibrary::Variant& variant) {
        if (count++ % 2 != GetParam()) return;
        EXPECT_EQ(spillsOf(files, variant.first, variant.second), 0)
            << testing::PrintToString(std::tie(variant, reports));
        if (!reports.empty()) ++reported;
        mostRegisters = std::max(mostRegisters, largest("VGPRS"));
    };
    for (const gpu::ShaderLibrary::Variant& variant : programs()) {
        const std::string_view name = variant.first[1];
        if (!name.ends_with(".geom")) compile(shaderFiles(), variant);
        if (name.ends_with(".geom") || name.ends_with("simple_shading.frag") ||
            name.ends_with("debug_view.frag"))
            compile(withNoise, variant);
    }
    // The driver reports a shader once, and a few variants come to one that it has seen.
    EXPECT_GT(reported, 0.9 * count / 2);
    fmt::print("Half of {} variants: at most {} vector registers\n", count, mostRegisters);
}

TEST_P(AmdCompiler, ReportsASpill) {
    const std::string source =
        "uniform sampler2D uA; out vec4 oColor; void main() { vec4 values[200];\n"
        "for (int i = 0; i < 200; ++i) values[i] = texelFetch(uA, ivec2(gl_FragCoord.xy) + i, 0);\n"
        "oColor = values[int(gl_FragCoord.x)]; }";
    const std::array<EmbeddedFile, 2> files{*findEmbedded(shaderFiles(), "post/screen.vert"),
                                            {"a.frag", source}};
    EXPECT_GT(spillsOf(files, {"post/screen.vert", "a.frag"}, {}), 0);
}

INSTANTIATE_TEST_SUITE_P(Halves, AmdCompiler, testing::Values(0, 1));

}  // namespace
}  // namespace talus::test
