// Old formats become the current one as JSON. release_test.cpp checks the land that they then give.

#include "graph_fixture.hpp"
#include "talus/graph/editing.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/project/migrations/migrations.hpp"

namespace talus::test {
namespace {

OrderedJson migrated(int version, std::string_view rest) {
    return migrateProject(OrderedJson::parse(
        fmt::format(R"({{"Format": "talus", "Version": {}, {}}})", version, rest)));
}

TEST(Migration, TheChainAndItsStrokesBecomeNodes) {
    OrderedJson file = migrated(1, R"("Edits": ["strokes"])");
    EXPECT_EQ(file["graph"]["output"], "edits");
    EXPECT_EQ(file["nodes"]["edits"]["edits"][0], "strokes");
    EXPECT_FALSE(file.contains("edits"));
    EXPECT_TRUE(must(parseProject(R"({"format": "talus", "version": 1})")) == Project());

    file = migrated(2, R"("nodes": {"edits": {"kind": "noise"}}, "graph": {"output": "edits"},
                          "edits": ["strokes"])");
    EXPECT_EQ(file["graph"]["output"], "edits_");
    EXPECT_EQ(file["nodes"]["edits_"]["source"], "edits");
}

TEST(Migration, FilesKeepTheRulesThatTheyWereReadBy) {
    const std::string_view files = R"("source.path": "a.tif",
        "layers": [{"path": "b.png"}, {"path": "c.png", "rules": 2}, {"path": ""}],
        "nodes": {"g": {"kind": "group", "nodes": {"m": {"kind": "mask.picture", "path": "d"}}}})";
    OrderedJson old = migrated(2, files);
    EXPECT_EQ(old["source.rules"], 1);
    EXPECT_EQ(old["layers.0.rules"], 1);
    EXPECT_FALSE(old.contains("layers.1.rules") || old.contains("layers.2.rules"));
    EXPECT_EQ(old["nodes"]["g"]["nodes"]["m"]["rules"], 2);
    EXPECT_EQ(migrated(3, files).dump().find("source.rules"), std::string::npos);
}

TEST(Migration, TheWiringOfALayerWinsOverItsOldFlag) {
    const Project project = must(parseProject(R"({"format": "talus", "version": 2,
        "nodes": {"l": {"kind": "layer", "enabled": false}}, "graph": {"output": "l"},
        "layers": [{"after_erosion": true}]})"));
    EXPECT_EQ(countNodes(project.terrain.graph), 1);
    EXPECT_EQ(must(getValue(project, "layers.0.enabled")), "false");
}

TEST(Aliases, AScriptMayAddThemToASavedProject) {
    OrderedJson file = OrderedJson::parse(must(formatProject(must(loadPreset("islands")), {})));
    file["erosion"]["strength"] = 0.125;
    file["layers"][1]["opacity"] = 0.5;
    const Project project = must(parseProject(file.dump()));
    EXPECT_EQ(must(getValue(project, "nodes.erosion.strength")), "0.125");
    EXPECT_EQ(must(getValue(project, "nodes.layer1.opacity")), "0.5");
}

TEST(NodeVersions, AScriptGetsTheFirstUnlessItAsksAndEachIsSaved) {
    Project project = graphOf({"a road", "b road version=latest"});
    addNode(project.terrain.graph, "road");
    const Project saved = must(parseProject(must(formatProject(project, {}))));
    EXPECT_EQ(must(getValue(saved, "nodes.a.version")), "1");
    EXPECT_EQ(must(getValue(saved, "nodes.b.version")), "3");
    EXPECT_EQ(must(getValue(saved, "nodes.road.version")), "3");
    EXPECT_THAT(errorOf(setValue(project, "nodes.a.version", "4")), HasSubstr("a newer Talus"));
    EXPECT_THAT(errorOf(setValue(project, "nodes.a.version", "0")), HasSubstr("out of range"));
}

TEST(NodeVersions, AGroupKeepsASettingOfThatName) {
    const Project project =
        graphOf({"g group nodes.m.kind=mesa expose.version=m.height version=70"});
    EXPECT_EQ(must(getValue(must(parseProject(must(formatProject(project, {})))),
                            "nodes.g.nodes.m.height")),
              "70");
}

TEST(NodeVersions, OnlyAnUpgradedRoadSeesARiverFromBeforeAFilter) {
    const auto landWith = [](std::string_view last) {
        const Project project =
            graphOf({"g gradient height=60 radius=600",
                     "r river source=g width=40 points=0:-450,0:450", "f blur source=r distance=0",
                     "d road route=false points=-300:0,300:0", last, "graph.output=d"});
        return must(buildTerrain(project.terrain)).heights->metres.copy();
    };
    const Grid<float> unfiltered = landWith("nodes.d.source=r");
    EXPECT_GT(largestDifference(landWith("nodes.d.source=f"), unfiltered), 0.5);
    EXPECT_LT(largestDifference(landWith("nodes.d.source=f nodes.d.version=2"), unfiltered), 0.01);
}

}  // namespace
}  // namespace talus::test
