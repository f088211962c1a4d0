// Random work, with every kind of mishap, loses nothing. The seed fixes the choices; how far the
// background jobs have got at each is up to the machine. TALUS_CASES=N takes N times the steps.

#include "studio.hpp"
#include "workshop.hpp"

namespace talus::test {
namespace {

using RandomWork = testing::TestWithParam<int>;

template <class Actor>
void expectNothingLost(int seed, int steps, std::initializer_list<const char*> outcomes) {
    Actor actor(seed);
    for (int step = 0; step < cases(steps); ++step) {
        try {
            actor.step();
        } catch (const std::exception& broken) {
            FAIL() << actor.recentSteps() << "Step " << step << ". " << broken.what();
        }
    }
    for (const char* outcome : outcomes) EXPECT_GT(actor.counts[outcome], 0) << outcome;
}

TEST_P(RandomWork, LosesNothing) {
    expectNothingLost<Studio>(
        GetParam(), 2000,
        {"sculpted", "saved", "save failed", "opened", "recovered", "exported", "export cancelled",
         "export refused", "input guarded", "warning shown", "autosave warned",
         "undone into other work", "killed while writing"});
}

TEST_P(RandomWork, InASharedFolderLosesNothing) {
    expectNothingLost<Workshop>(
        GetParam(), 300,
        {"backed up", "stale removed", "warned of a tile", "overviews set aside", "item kept",
         "input guarded", "second writer waited", "second writer overtook",
         "killed while writing"});
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomWork, testing::Range(1, 7));

}  // namespace
}  // namespace talus::test
