// The node graph from the command line.

#include <nlohmann/json.hpp>

#include "process.hpp"
#include "talus/graph/interface/node_kind.hpp"
#include "talus/io/import/heightmap_import.hpp"

namespace talus::test {
namespace {

TEST(GraphCommands, NodesListsEveryKindWithItsPortsAndSettings) {
    const Folder folder;
    Process run(folder.path(), {kProgram, "nodes", "--json"});
    ASSERT_EQ(run.wait(), 0);
    const auto kinds = nlohmann::json::parse(run.out());
    EXPECT_EQ(kinds.size(), nodeKinds().size());
    const auto select = *std::find_if(kinds.begin(), kinds.end(), [](const auto& kind) {
        return kind["kind"] == "libnoise.select";
    });
    EXPECT_EQ(select["inputs"][2]["name"], "source2");
    EXPECT_EQ(select["settings"][2]["key"], "edge_falloff");
    EXPECT_EQ(select["footprint"], "point");
}

TEST(GraphCommands, ExportWritesANodesOwnValuesAndNamesABrokenOne) {
    const Folder folder;
    const auto exported = [&](const std::string& node, const std::string& file) {
        Words command{kProgram, "export", "--preset", "classic", "--node", node, "-o", file};
        for (const char* value :
             {"world.resolution=17", "nodes.c.kind=libnoise.const", "nodes.c.const_value=0.25",
              "nodes.bad.kind=blur", "nodes.red.kind=color.flat", "nodes.red.color=#ff0000"})
            command.insert(command.end(), {"--set", value});
        Process run(folder.path(), command);
        return run.wait() == 0 ? run.out() + run.err() : "failed: " + run.err();
    };
    EXPECT_THAT(exported("c", "c.tif"),
                testing::AllOf(HasSubstr("values 0.250"),
                               HasSubstr("note: nodes.bad: its input 'source'")));
    EXPECT_EQ(rangeOf(must(importHeightmap({folder / "c.tif"})).map->values).max, 0.25);
    EXPECT_THAT(exported("red", "red.png"), HasSubstr("Wrote red.png"));
    EXPECT_EQ(
        must(importHeightmap({.path = folder / "red.png", .channel = Channel::Green})).info.max, 0);
    EXPECT_THAT(exported("bad", "x.tif"),
                HasSubstr("talus: nodes.bad: its input 'source' is not connected"));
    EXPECT_THAT(exported("c.flow", "x.tif"), HasSubstr("talus: --node: 'c' has no output 'flow'"));
    EXPECT_THAT(exported("noise", "x.hpp"), HasSubstr("nodes.noise: it is not a libnoise module"));
    EXPECT_THAT(folder.names(), testing::Not(testing::Contains(testing::StartsWith("x."))));
}

}  // namespace
}  // namespace talus::test
