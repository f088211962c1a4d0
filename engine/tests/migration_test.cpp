// Old formats become the current one as JSON. release_test.cpp checks the land that they then give.

#include "graph_fixture.hpp"
#include "talus/project/migrations/migrations.hpp"
#include "talus/project/project_json.hpp"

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

}  // namespace
}  // namespace talus::test
