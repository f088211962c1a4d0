#include "model/graph_editor.hpp"

#include "support.hpp"
#include "talus/core/hash.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/project/format/project_json.hpp"

namespace talus::test {
namespace {

void actAtRandom(GraphEditor& editor, Random& random) {
    const auto below = [&](std::size_t count) {
        return static_cast<int>(random.next() * static_cast<float>(count));
    };
    const Nodes nodes = editor.nodes();
    Nodes fresh;
    const NodeKind& kind = nodeKinds()[below(nodeKinds().size())];
    if (nodes.empty() || below(4) == 0)
        return kind.outputs.empty()
                   ? editor.openGroup("")
                   : editor.add(addNode(fresh, kind.name), std::nullopt, {.atEnd = below(2) == 0});
    const Node& one = nodes[below(nodes.size())];
    const Node& other = nodes[below(nodes.size())];
    editor.select(below(3) == 0 ? NodeIds{one.id, other.id} : NodeIds{one.id});
    const SocketRef socket{other.id, below(socketsOf(other).size())};
    const bool wirable = !socketsOf(other).empty() && !outputsOf(one).empty();
    const std::vector<std::function<void()>> actions{
        [&] {
            wirable ? editor.connect(socket, linkTo(one, below(outputsOf(one).size())))
                    : editor.arrange();
        },
        [&] {
            wirable&& editor.fitsOnWire(one.id, socket) ? editor.insertOnWire(one.id, socket)
                                                        : editor.moveSelection({3, 1});
        },
        [&] { editor.removeSelection(); },
        [&] { editor.toggleBypass(); },
        [&] { editor.togglePin(); },
        [&] {
            editor.rename(one.id, std::array{"height", "source", "mask", "seed"}[below(4)]);
        },
        [&] { editor.groupSelection(); },
        [&] { editor.ungroupSelection(); },
        [&] { editor.paste(editor.copy(), std::nullopt); },
        [&] { editor.openGroup(one.is<GroupNode>() ? editor.pathOf(one.id) : ""); },
        [&] {
            !editor.group().empty() && editor.selection().size() == 1 ? editor.toggleExposed("seed")
                                                                      : editor.select({});
        }};
    actions[below(actions.size())]();
}

TEST(GraphEditing, WhateverIsDoneIsShownSavedAndUndone) {
    for (int seed = 0; seed < cases(6); ++seed) {
        const Folder folder;
        Session session({.stateFolder = folder.path()});
        const auto settle = [&] {
            return eventually([&] { return session.update(1), !session.busy(); });
        };
        session.open({.preset = seed % 2 == 0 ? "hills" : "badlands",
                      .assignments = {"world.resolution=9"}});
        ASSERT_TRUE(settle());
        const Project first = session.project();
        GraphEditor editor(session);
        Random random(seed);
        for (int step = 0; step < 200; ++step) {
            editor.refresh();
            actAtRandom(editor, random);
            editor.refresh();
            session.showOutput(editor.shownOutput());
            session.nodePictures();
            session.finishStep();
            ASSERT_TRUE(settle());
            ASSERT_NE(session.terrain(), nullptr) << seed << ' ' << step;
            const std::string saved = must(formatProject(session.project(), {}));
            ASSERT_EQ(must(formatProject(must(parseProject(saved)), {})), saved)
                << seed << ' ' << step;
        }
        session.travel(-session.history().current());
        EXPECT_TRUE(sameWork(session.project(), first));
    }
}

}  // namespace
}  // namespace talus::test
