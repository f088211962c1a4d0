// Variants of every program, through the compiler of AMD's cards. `.ci/amd_shaders` runs it.

#include "support.hpp"
#include "talus/core/text.hpp"
#include "talus/gpu/context.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus::test {
namespace {

using Stages = gpu::ShaderLibrary::Stages;
using Defines = gpu::ShaderLibrary::Defines;

std::vector<Stages> programs() {
    std::vector<Stages> all{
        {"terrain/terrain.vert", "terrain/terrain.tesc", "terrain/terrain.tese",
         "terrain/depth_only.frag"},
        {"terrain/wall.vert", "terrain/wall.tesc", "terrain/wall.tese", "terrain/surface.frag"},
        {"terrain/patch.vert", "water/water.tesc", "water/water.tese", "water/water_depth.frag"},
        {"terrain/surroundings.vert", "terrain/surroundings.tesc", "terrain/surroundings.tese",
         "terrain/surface.frag"},
        {"plants/impostor.vert", "plants/impostor.frag"},
        {"plants/impostor_bake.vert", "plants/impostor_bake.frag"},
        {"plants/prop_mesh.vert", "plants/prop_mesh.frag"},
        {"plants/tufts.vert", "plants/tufts.frag"},
        {"plants/grass.vert", "plants/grass.frag"},
        {"water/spray.vert", "water/spray.frag"},
        {"objects/object.vert", "objects/object.frag"}};
    for (const char* holed : {"terrain/holed_depth.frag", "terrain/holed_surface.frag"})
        all.push_back(
            {"terrain/terrain.vert", "terrain/terrain.tesc", "terrain/terrain.tese", holed});
    for (const Stages& land :
         {Stages{"terrain/terrain.vert", "terrain/terrain.tesc", "terrain/terrain.tese"},
          {"study/distance.vert", "study/distance.tesc", "terrain/terrain.tese"},
          {"study/plain_grid.vert"},
          {"study/lattice.vert", "study/pn_triangles.tesc", "study/pn_triangles.tese"},
          {"terrain/patch.vert", "study/noise_quads.geom"}}) {
        for (const char* pixels : {"terrain/surface.frag", "terrain/wireframe.frag"})
            all.emplace_back(land).emplace_back(pixels);
    }
    // Every other fragment shader covers the screen.
    for (const EmbeddedFile& file : shaderFiles()) {
        if (file.name.ends_with(".frag") && std::ranges::none_of(all, [&](const Stages& stages) {
                return stages.back() == file.name;
            }))
            all.push_back({"post/screen.vert", file.name});
    }
    return all;
}

/// All that a GPU is given.
std::vector<Defines> variantsOf(const Stages& stages) {
    std::vector<Defines> variants = everyVariantOf(stages, false);
    if (stages.back() != "ground/debug_view.frag") return variants;
    for (const Defines& plain : std::exchange(variants, {})) {
        for (const std::string_view view : kViewNames)
            variants.emplace_back(plain).push_back(fmt::format("VIEW_{}", view));
    }
    return variants;
}

TEST(Shaders, EveryStageIsInAProgramThatAmdsCompilerGets) {
    std::set<std::string_view> listed;
    for (const Stages& stages : programs()) listed.insert(stages.begin(), stages.end());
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
    const auto compileAll = [&](std::span<const EmbeddedFile> files, const Stages& stages) {
        for (const Defines& defines : variantsOf(stages)) {
            if (count++ % 2 != GetParam()) continue;
            EXPECT_EQ(spillsOf(files, stages, defines), 0)
                << testing::PrintToString(std::tie(stages, defines, reports));
            if (!reports.empty()) ++reported;
            mostRegisters = std::max(mostRegisters, largest("VGPRS"));
        }
    };
    for (const Stages& stages : programs()) {
        const std::string_view name = stages[1];
        if (!name.ends_with(".geom")) compileAll(shaderFiles(), stages);
        if (name.ends_with(".geom") || name.ends_with("simple_shading.frag") ||
            name.ends_with("debug_view.frag"))
            compileAll(withNoise, stages);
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
