// A released preset keeps its land, and so does a project that a release saved.

#include <cstring>

#include "support.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/project/format/presets.hpp"

namespace talus::test {
namespace {

constexpr int kPointsAcross = 33;
constexpr int kPoints = kPointsAcross * kPointsAcross;
constexpr int kHeaderFloats = 4;
constexpr double kPromisedShareOfRange = 3e-4;

fs::path fixturesOf(int release) {
    return fmt::format("{}/engine/tests/release{}", kSourceFolder, release);
}

template <class T>
std::vector<T> valuesIn(const fs::path& file) {
    const std::string bytes = contentsOf(file);
    std::vector<T> values(bytes.size() / sizeof(T));
    std::memcpy(values.data(), bytes.data(), bytes.size());
    return values;
}

template <class ValueAt>
double rootMeanSquareFrom(std::span<const float> pinned, glm::ivec2 samples, ValueAt valueAt) {
    double sum = 0;
    for (int i = 0; i < kPoints; ++i) {
        const glm::ivec2 at =
            glm::ivec2(i % kPointsAcross, i / kPointsAcross) * (samples - 1) / (kPointsAcross - 1);
        sum += std::pow(valueAt(at.x, at.y) - pinned[i], 2);
    }
    return std::sqrt(sum / kPoints);
}

void expectPinnedColors(const fs::path& file, const ColorMap& colors) {
    const std::vector<glm::u8vec4> pinned = valuesIn<glm::u8vec4>(file);
    ASSERT_EQ(std::ssize(pinned), kPoints);
    for (int channel = 0; channel < 4; ++channel) {
        std::vector<float> levels(kPoints);
        for (int i = 0; i < kPoints; ++i) levels[i] = pinned[i][channel];
        const auto level = [&](int column, int row) { return 1.0F * colors(column, row)[channel]; };
        EXPECT_LE(rootMeanSquareFrom(levels, {colors.columns(), colors.rows()}, level), 0.5)
            << "colour channel " << channel;
    }
}

/// `stem` is the path of its pinned files, without their extensions.
void expectPinnedLand(const fs::path& stem, const Project& project) {
    SCOPED_TRACE(stem.filename().string());
    const ProjectFiles files = must(ProjectLoader().load(project));
    const Terrain terrain = must(buildTerrain(project.terrain, files.terrain));
    if (const fs::path file = fs::path(stem) += ".color"; exists(file)) {
        ASSERT_TRUE(terrain.colors || files.look.imagery);
        expectPinnedColors(file, terrain.colors ? *terrain.colors : *files.look.imagery);
    }
    const Heightfield& field = *terrain.heights;
    const std::vector<float> pinned = valuesIn<float>(fs::path(stem) += ".land");
    const int maps = terrain.paint ? kEditChannels : 1;
    ASSERT_EQ(std::ssize(pinned), kHeaderFloats + maps * kPoints);
    ASSERT_EQ(field.samples(), glm::ivec2(pinned[0], pinned[1]));
    EXPECT_EQ(glm::vec2(field.size), glm::vec2(pinned[2], pinned[3]));

    const auto map = [&](int index) {
        return std::span(pinned).subspan(kHeaderFloats + index * kPoints, kPoints);
    };
    const auto height = [&](int column, int row) { return field.metres(column, row); };
    EXPECT_LE(rootMeanSquareFrom(map(0), field.samples(), height),
              kPromisedShareOfRange * rangeOf(map(0)).span());
    for (int channel = 1; channel < maps; ++channel) {
        const auto paint = [&](int column, int row) {
            return terrain.paint->at(channel, column, row);
        };
        EXPECT_LE(rootMeanSquareFrom(map(channel), field.samples(), paint), kPromisedShareOfRange)
            << "paint channel " << channel;
    }
}

void expectProjectsKeepTheirLand(int release, int expectedCount) {
    const Folder folder;
    int count = 0;
    for (const fs::directory_entry& entry : fs::directory_iterator(fixturesOf(release))) {
        const fs::path& file = entry.path();
        if (file.extension() != ".talus") continue;
        const Project project = must(loadProject(file));
        expectPinnedLand(fs::path(file).replace_extension(), project);
        must(saveProject(project, folder / "again.talus"));
        EXPECT_TRUE(must(loadProject(folder / "again.talus")) == project) << file;
        ++count;
    }
    EXPECT_EQ(count, expectedCount);
}

TEST(Release1, PresetsKeepTheirLand) {
    for (const std::string name :
         {"alpine", "biomes", "canyon", "classic", "dunes", "hills", "islands", "volcano"})
        expectPinnedLand(fixturesOf(1) / ("preset-" + name), must(loadPreset(name)));
    EXPECT_TRUE(must(readProject({})).project == must(loadPreset("alpine")));
}

TEST(Release1, ProjectsKeepTheirLandAlsoWhenSavedAgain) {
    expectProjectsKeepTheirLand(1, 36);
}

TEST(Release1, KeysThatAreLeftOutKeepTheirDefaults) {
    Project sparse = must(loadProject(fixturesOf(1) / "no-keys.talus"));
    addLayer(sparse.terrain.graph);
    EXPECT_TRUE(sparse == must(loadProject(fixturesOf(1) / "defaults.talus")));
}

TEST(Release2, PresetsAndExampleGraphsKeepTheirLand) {
    for (const std::string name :
         {"valley", "river", "coast", "mesas", "peak", "badlands", "continent", "blank"})
        expectPinnedLand(fixturesOf(2) / ("preset-" + name), must(loadPreset(name)));
}

TEST(Release2, ProjectsKeepTheirLandAlsoWhenSavedAgain) {
    expectProjectsKeepTheirLand(2, 91);
}

}  // namespace
}  // namespace talus::test
