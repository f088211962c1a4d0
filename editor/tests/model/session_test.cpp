#include "model/session.hpp"

#include "process.hpp"
#include "talus/core/hash.hpp"
#include "talus/lod/live_terrain.hpp"
#include "talus/project/project_json.hpp"

namespace talus::test {
namespace {

class Editing : public testing::Test {
protected:
    /// Runs the session until it is idle, and returns the columns of each terrain that it
    /// delivered.
    std::vector<int> settle() {
        std::vector<int> delivered;
        EXPECT_TRUE(eventually([&] {
            if (const DrawablePtr drawable = session.update(1.5))
                delivered.push_back(drawable->shown->samples().x);
            return !session.busy();
        }));
        return delivered;
    }

    void SetUp() override {
        session.open({"", "classic", {"world.resolution=600"}});
        settle();
    }

    Folder folder;
    Session session{16384};
};

TEST_F(Editing, TheNewestEditWinsAndStaleMapsNeverArrive) {
    session.project().terrain.world.resolution = 8193;
    ASSERT_TRUE(eventually([&] { return session.update(1.5) != nullptr; }));
    EXPECT_EQ(session.terrain()->shown->samples().x, Builder::kPreviewSide);

    session.project().terrain.world.resolution = 700;
    session.project().terrain.noise.coarse.seed = 5;
    EXPECT_THAT(settle(),
                testing::AllOf(testing::Contains(700), testing::Not(testing::Contains(8193))));
    EXPECT_TRUE(session.terrain()->shown->metres ==
                must(buildTerrain(session.project().terrain)).heights->metres);
}

TEST_F(Editing, RandomEditsUndoToIdenticalBytes) {
    const std::string map = folder.write("map.pgm", hillsPgm(90, 60));
    const auto bytes = [&] {
        settle();
        Project project = session.project();
        project.camera = {};
        return must(formatProject(project, folder.path()));
    };
    const auto heights = [&] {
        return must(buildTerrain(session.project().terrain, session.files().terrain))
            .heights->metres.copy();
    };
    session.set("world.resolution", "150");
    session.finishStep();
    std::vector<std::string> states{bytes()};
    const Grid<float> first = heights();
    Random random(5);
    for (int i = 0; i < 40; ++i) {
        const float pick = random.next();
        if (pick < 0.5F) {
            LiveTerrain live(*session.terrain(), session.project().terrain.edits);
            live.canvas().begin(
                {.kind = static_cast<BrushKind>(i % kBrushNames.size()), .radius = 500},
                {random.between(-900, 900), 0});
            live.canvas().advance({0, random.between(-900, 900)}, 0.1);
            session.keepStroke(live.canvas().end(), live.drawable());
            live.refresh(true);
        } else if (pick < 0.9F) {
            session.set(pick < 0.7F ? fmt::format("layers.{}.height",
                                                  session.project().terrain.layers.size())
                                    : "world.height",
                        std::to_string(100 + i));
        } else {
            session.open({map, "", {fmt::format("world.height={}", 500 + i)}});
        }
        const std::string now = bytes();
        session.finishStep();
        if (now != states.back()) states.push_back(now);
    }
    ASSERT_GT(states.size(), 30U);
    for (std::size_t i = states.size() - 1; i-- > 0;) {
        session.travel(-1);
        ASSERT_TRUE(bytes() == states[i]) << i;
    }
    EXPECT_TRUE(session.terrain()->shown->metres == first);
    session.travel(1000);
    EXPECT_TRUE(bytes() == states.back());
}

TEST_F(Editing, HistoryStaysWithinItsBudget) {
    session.preferences.undoMebibytes = 2;
    session.finishStep();
    LiveTerrain live(*session.terrain(), {});
    for (int i = 0; i < 30; ++i) {
        live.canvas().begin({.radius = 1500}, {0, 0});
        session.keepStroke(live.canvas().end(), live.drawable());
    }
    EXPECT_LE(session.history().bytes(), std::size_t{2} << 20);
    EXPECT_THAT(session.history().steps().size(),
                testing::AllOf(testing::Gt(3U), testing::Lt(20U)));
}

TEST_F(Editing, TheLookRegeneratesNothing) {
    session.project().look.sky.haze = 3;
    EXPECT_THAT(settle(), testing::IsEmpty());
    EXPECT_TRUE(session.modified());
}

TEST_F(Editing, ABadFileKeepsTheCurrentTerrain) {
    const Project before = session.project();
    session.open({folder.write("bad.png", "\x89PNG and no more")});
    EXPECT_THAT(settle(), testing::IsEmpty());
    EXPECT_TRUE(session.project() == before);
    EXPECT_THAT(session.notices.shown.at(0).text, HasSubstr("bad.png"));
}

TEST_F(Editing, CorrectingTheImportRescalesIt) {
    session.open({folder.write("a.asc", "ncols 2\nnrows 2\ncellsize 100\n0 1000\n0 1000\n")});
    settle();
    EXPECT_EQ(session.terrain()->terrain.range.max, 1000);
    session.project().terrain.source.file.encoding = Encoding::Feet;
    settle();
    EXPECT_FLOAT_EQ(session.terrain()->terrain.range.max, 304.8F);
    session.project().terrain.source.file.encoding = Encoding::Terrarium;
    settle();
    EXPECT_THAT(session.notices.shown.at(0).text, HasSubstr("needs an 8-bit RGB picture"));
    EXPECT_FLOAT_EQ(session.terrain()->terrain.range.max, 304.8F);
}

}  // namespace
}  // namespace talus::test
