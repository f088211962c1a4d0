// A released preset keeps its land, and so does a project that a release saved.

#include <cstring>

#include "support.hpp"
#include "talus/io/project_file.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/project/presets.hpp"

namespace talus::test {
namespace {

const fs::path kFixtures = TALUS_SOURCE_DIR "/engine/tests/release1";
constexpr int kPointsAcross = 33;
constexpr int kPoints = kPointsAcross * kPointsAcross;
constexpr int kHeaderFloats = 4;
constexpr double kPromisedShareOfRange = 3e-4;

std::vector<float> pinnedValues(const std::string& name) {
    const std::string bytes = contentsOf(kFixtures / (name + ".land"));
    std::vector<float> values(bytes.size() / sizeof(float));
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

void expectPinnedLand(const std::string& name, const Project& project) {
    SCOPED_TRACE(name);
    const Terrain terrain =
        must(buildTerrain(project.terrain, must(ProjectLoader().load(project)).terrain));
    const Heightfield& field = *terrain.heights;
    const std::vector<float> pinned = pinnedValues(name);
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

TEST(Release1, PresetsKeepTheirLand) {
    for (const std::string name :
         {"alpine", "biomes", "canyon", "classic", "dunes", "hills", "islands", "volcano"})
        expectPinnedLand("preset-" + name, must(loadPreset(name)));
    EXPECT_TRUE(must(readProject({})).project == must(loadPreset("alpine")));
}

TEST(Release1, ProjectsKeepTheirLandAlsoWhenSavedAgain) {
    const Folder folder;
    int count = 0;
    for (const fs::directory_entry& entry : fs::directory_iterator(kFixtures)) {
        const fs::path& file = entry.path();
        if (file.extension() != ".talus") continue;
        const Project project = must(loadProject(file));
        expectPinnedLand(file.stem().string(), project);
        must(saveProject(project, folder / "again.talus"));
        EXPECT_TRUE(must(loadProject(folder / "again.talus")) == project) << file;
        ++count;
    }
    EXPECT_EQ(count, 36);
}

TEST(Release1, KeysThatAreLeftOutKeepTheirDefaults) {
    Project sparse = must(loadProject(kFixtures / "no-keys.talus"));
    addLayer(sparse.terrain.graph);
    EXPECT_TRUE(sparse == must(loadProject(kFixtures / "defaults.talus")));
}

}  // namespace
}  // namespace talus::test
