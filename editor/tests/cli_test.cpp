#include <stb_image.h>
#include <nlohmann/json.hpp>

#include "process.hpp"
#include "talus/core/text.hpp"

namespace talus::test {
namespace {

using Json = nlohmann::json;

class Cli : public testing::Test {
protected:
    /// Runs talus with space-separated arguments.
    int run(std::string_view arguments, const Words& environment = {}) {
        start(arguments, environment);
        return process->wait();
    }

    void start(std::string_view arguments, const Words& environment = {}) {
        Words command{kProgram};
        for (const std::string_view word : split(arguments, ' ')) {
            if (!word.empty()) command.emplace_back(word);
        }
        process.emplace(folder.path(), command, environment);
    }

    Json json(std::string_view arguments) {
        EXPECT_EQ(run(arguments), 0) << process->err();
        return Json::parse(process->out());
    }

    void expectFailure(int status, std::string_view arguments, const std::string& message,
                       const Words& environment = {}) {
        EXPECT_EQ(run(arguments, environment), status) << arguments;
        const std::string err = process->err();
        EXPECT_THAT(err, HasSubstr(message));
        EXPECT_EQ(std::ranges::count(err, '\n'), 1) << err;
        EXPECT_EQ(process->out(), "");
    }

    Folder folder;
    std::optional<Process> process;
};

TEST_F(Cli, RendersWithoutADisplay) {
    ASSERT_EQ(run("render --preset classic --set world.resolution=129 -o a.png --size 64x48 "
                  "--camera -100,900,0,0,0 --view coverage"),
              0)
        << process->err();
    int width = 0;
    int height = 0;
    stbi_uc* pixels = stbi_load((folder / "a.png").c_str(), &width, &height, nullptr, 1);
    ASSERT_EQ(width * 1000 + height, 64048);
    EXPECT_EQ(pixels[0], 0);
    EXPECT_EQ(pixels[64 * 47 + 32], 255);
    stbi_image_free(pixels);
}

TEST_F(Cli, AProjectRendersLikeTheHeightmapItWasMadeFrom) {
    folder.write("map.pgm", hillsPgm(90, 60));
    ASSERT_EQ(run("new map.pgm -o p.talus --set world.height=777"), 0);
    ASSERT_EQ(run("render p.talus -o a.png --size 64x36 --view normals"), 0);
    ASSERT_EQ(run("render --set world.height=777 map.pgm -o b.png --size 64x36 --view normals "
                  "--threads 1"),
              0)
        << process->err();
    EXPECT_EQ(contentsOf(folder / "a.png"), contentsOf(folder / "b.png"));
    EXPECT_EQ(json("info p.talus --json")["rows"], 60);
}

TEST_F(Cli, InfoHasItsPromisedFields) {
    folder.write("a.asc", "ncols 3\nnrows 2\ncellsize 5\nnodata_value -1\n10 20 -1\n30 40 50\n");
    const Json info = json("info a.asc --json");
    for (const Json expected = {{"columns", 3},
                                {"rows", 2},
                                {"unit", "m"},
                                {"min", 10},
                                {"max", 50},
                                {"mean", 30},
                                {"voids", 1}};
         const auto& [key, value] : expected.items()) {
        EXPECT_EQ(info[key], value) << key;
    }
}

TEST_F(Cli, EveryListedSettingAcceptsItsDefault) {
    std::string arguments = "new -o a.talus";
    std::set<std::string> keys;
    for (const Json& setting : json("settings --json")) {
        const Json& value = setting["default"];
        arguments += fmt::format(" --set {}={}", setting["key"].get<std::string>(),
                                 value.is_string() ? value.get<std::string>() : value.dump());
        keys.insert(setting["key"].get<std::string>());
    }
    EXPECT_EQ(run(arguments), 0) << process->err();
    EXPECT_THAT(
        keys, testing::IsSupersetOf({"erosion.enabled",      "shadows.enabled",  "water.enabled",
                                     "clouds.enabled",       "grass.enabled",    "trees.enabled",
                                     "world.endless",        "world.size",       "world.height",
                                     "world.resolution",     "noise.seed",       "noise.frequency",
                                     "noise.persistence",    "noise.lacunarity", "noise.octaves",
                                     "noise.bump_frequency", "noise.bump_scale", "noise.bias",
                                     "lod.pixel_error",      "render.quality",   "sky.enabled"}));
    ASSERT_EQ(run("presets"), 0);
    EXPECT_THAT(process->out(), HasSubstr("classic\n"));
}

TEST_F(Cli, EachFailureIsOneClearLine) {
    folder.write("bad.png", "\x89PNG\r\n\x1a\nnonsense");
    const std::string small = " --set world.resolution=33";
    expectFailure(1, "render absent.png -o a.png", "absent.png: no such file");
    expectFailure(1, "info bad.png", "bad.png: ");
    expectFailure(1, "export -o a.png --set noise.sead=1", "did you mean 'noise.seed'");
    expectFailure(1, "export -o a.png --set world.resolution=1",
                  "world.resolution: 1 is out of range");
    expectFailure(1, "export -o absent/a.png", "absent/a.png: cannot be written");
    expectFailure(1, "export -o a.doc", "must end in");
    expectFailure(1, "render -o a.png --preset moon", "'moon' is not one of");
    expectFailure(1, "", "needs a display");
    expectFailure(1, "render -o a.png" + small, "OpenGL 4.1 is needed",
                  {"MESA_GL_VERSION_OVERRIDE=3.3"});
    expectFailure(2, "render", "--output is required");
    expectFailure(2, "render -o a.png --size 12", "WIDTHxHEIGHT");
    expectFailure(2, "render -o a.png --view fancy", "wireframe");
    expectFailure(2, "rendre", "neither a command nor a file");
    EXPECT_THAT(folder.names(), testing::ElementsAre("bad.png"));
}

TEST_F(Cli, NoCommandWritesOverAFileThatTheProjectReads) {
    const std::string picture = hillsPgm(8, 8);
    const Words inputs{"map.png",    "layer.png", "rock.png", "bumps.png",
                       "sky_up.png", "bark.png",  "leaf.png"};
    for (const std::string& name : inputs) folder.write(name, picture);
    folder.write("tree.obj", "mtllib tree.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    folder.write("tree.mtl", "newmtl bark\nmap_Kd bark.png\n");
    folder.write("rock.gltf", R"({"asset": {"version": "2.0"}, "images": [{"uri": "leaf.png"}]})");
    fs::create_symlink("map.png", folder / "link.png");
    fs::create_hard_link(folder / "rock.png", folder / "twin.png");
    ASSERT_EQ(
        run("new map.png -o p.talus --set layers.0.path=layer.png --set layers.0.enabled=false "
            "--set materials.rock.texture=rock.png --set materials.snow.normal_map=bumps.png "
            "--set sky.image=sky_left.png --set trees.model=tree.obj --set rocks.model=rock.gltf"),
        0)
        << process->err();

    expectFailure(1, "render map.png -o ./map.png", "the project reads this file");
    expectFailure(1, "export p.talus -o tree.obj", "for trees.model");
    for (const char* command : {"render", "export"}) {
        for (const char* name : {"link.png", "twin.png"})
            expectFailure(1, fmt::format("{} p.talus -o {}", command, name), "the project reads");
        for (const std::string& name : inputs) {
            expectFailure(1, fmt::format("{} p.talus -o {}", command, name), "the project reads");
            EXPECT_TRUE(contentsOf(folder / name) == picture) << name;
        }
    }
    expectFailure(1, "export p.talus --set layers.0.path=map.png -o layer.png",
                  "the project reads");
    expectFailure(1, "export p.talus -o sky_left.png", "for sky.image");  // which is missing
    fs::copy(folder / "p.talus", folder / "p.r16.json");
    expectFailure(1, "export p.r16.json -o p.r16", "the file that was opened");
    for (int again = 0; again < 2; ++again)
        EXPECT_EQ(run("export p.talus -o own.png"), 0) << process->err();
}

TEST_F(Cli, AnExportNeedsOnlyTheFilesThatItUses) {
    ASSERT_EQ(
        run("new --preset classic -o p.talus --set world.resolution=33 --set sky.image=sky.png "
            "--set materials.rock.texture=rock.png --set layers.0.kind=image "
            "--set layers.0.path=layer.png --set layers.0.enabled=false"),
        0);
    for (const char* command : {"info p.talus", "export p.talus -o a.png",
                                "export p.talus --map weights -o a.png", "export p.talus -o a.obj"})
        EXPECT_EQ(run(command), 0) << process->err();
    for (const char* command : {"export p.talus -o a.glb", "export p.talus --map color -o a.png",
                                "render p.talus -o a.png"})
        expectFailure(1, command, "rock.png: no such file");
    expectFailure(1, "export p.talus -o a.png --set layers.0.enabled=true", "layers.0.path");
}

TEST_F(Cli, AnotherRowOrderKeepsAProjectsScale) {
    folder.write("map.pgm", hillsPgm(20, 20));
    ASSERT_EQ(run("new map.pgm -o p.talus --set world.size=1234"), 0);
    EXPECT_EQ(json("info p.talus --json --set source.row_order=south-first")["width_m"], 1234);
}

TEST_F(Cli, AnInterruptedExportLeavesNothingBehind) {
    folder.write("a.obj", "precious");
    start("export --preset classic -o a.obj --set world.resolution=4097");
    ASSERT_TRUE(eventually([&] { return bytesStagedIn(folder.path()) > 0; }));
    EXPECT_EQ(process->stop(SIGINT), 1);
    EXPECT_THAT(folder.names(), testing::ElementsAre("a.obj"));
    EXPECT_EQ(contentsOf(folder / "a.obj"), "precious");
}

TEST_F(Cli, GnuParallelBuildsTheSameTilesAsOneRun) {
    const std::string world =
        "export --set world.endless=true --set world.x=1e6 --set world.resolution=1300 --tiles 3x2";
    ASSERT_EQ(run(world + " -o whole.png"), 0) << process->err();
    Words command{"parallel", "--will-cite", "-q", kProgram};
    for (const std::string_view word : split(world, ' ')) command.emplace_back(word);
    command.insert(command.end(),
                   {"-o", "part.png", "--tile", "{1},{2}", ":::", "0", "1", "2", ":::", "0", "1"});
    Process parallel(folder.path(), command, {"HOME=" + folder.path().string()});
    ASSERT_EQ(parallel.wait(), 0) << parallel.err();
    for (int tile = 0; tile < 12; ++tile) {
        const std::string suffix =
            fmt::format("_x{}_y{}.png{}", tile % 3, tile / 3 % 2, tile < 6 ? "" : ".json");
        EXPECT_GT(contentsOf(folder / ("whole" + suffix)).size(), 100U);
        EXPECT_TRUE(contentsOf(folder / ("part" + suffix)) ==
                    contentsOf(folder / ("whole" + suffix)))
            << suffix;
    }
}

TEST_F(Cli, OneTileOfAHugeWorldNeedsLittleMemory) {
    ASSERT_EQ(run("export --preset classic --set world.resolution=65537 --set world.size=262144 "
                  "--tiles 64x64 --tile 40,7 -o w.r16"),
              0)
        << process->err();
    EXPECT_EQ(fs::file_size(folder / "w_x40_y7.r16"), 1025U * 1025 * 2);
#ifndef TALUS_SANITIZED  // whose own bookkeeping takes more than this
    EXPECT_LT(process->peakMebibytes(), 200);
#endif

    expectFailure(1, "export --preset classic --set world.resolution=65537 -o w.r16", "--tiles");
    expectFailure(1, "export --preset classic --set world.resolution=65 --range 0,1 -o w.r16",
                  "talus: --range: heights from");
}

TEST_F(Cli, BenchmarksHaveTheirPromisedRows) {
    const Json grids = json("bench grids --quick --json --set world.resolution=257");
    ASSERT_EQ(grids["rows"].size(), 2U);
    EXPECT_EQ(grids["rows"][0]["name"], "plain-culled");
    EXPECT_EQ(grids["rows"][1]["name"], "tessellated");
    for (const Json& row : grids["rows"])
        EXPECT_TRUE(row["ms"] > 0 && row["triangles"] > 0 && row["error_px_p99"] > 0);
    const Json lod = json("bench lod --quick --json --set world.resolution=257");
    EXPECT_EQ(lod["rows"][1]["name"], "tessellated");
    EXPECT_LE(lod["rows"][1]["error_px_p99"], 1);
    const Json noise = json("bench noise --quick --json");
    EXPECT_EQ(noise["rows"][0]["name"], "libnoise");
    EXPECT_EQ(noise["rows"][1]["name"], "talus");
    EXPECT_LT(noise["rows"][1]["max_difference"], 1e-5);
}

TEST_F(Cli, SettingsGivesTheValuesOfAProject) {
    folder.write("a.talus", R"({"format": "talus", "version": 2, "noise": {"bias": 0.25}})");
    const nlohmann::json all = json("settings a.talus --json");
    const auto bias =
        std::ranges::find_if(all, [](const auto& each) { return each["key"] == "noise.bias"; });
    ASSERT_NE(bias, all.end());
    EXPECT_EQ((*bias)["value"], 0.25);
    EXPECT_EQ((*bias)["default"], 0);
}

}  // namespace
}  // namespace talus::test
