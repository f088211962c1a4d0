// Random work, with every kind of mishap, loses nothing. The seed fixes the choices; how far the
// background jobs have got at each is up to the machine. TALUS_CASES=N takes N times the steps.

#include "studio.hpp"

namespace talus::test {
namespace {

using RandomWork = testing::TestWithParam<int>;

TEST_P(RandomWork, LosesNothing) {
    Studio studio(GetParam());
    for (int step = 0; step < cases(2000); ++step) {
        try {
            studio.step();
        } catch (const std::exception& broken) {
            FAIL() << studio.recentSteps() << "Step " << step << ". " << broken.what();
        }
    }
    for (const char* outcome :
         {"sculpted", "saved", "save failed", "opened", "recovered", "exported", "export cancelled",
          "export refused", "input guarded", "warning shown", "autosave warned",
          "undone into other work", "killed while writing"})
        EXPECT_GT(studio.counts[outcome], 0) << outcome;
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomWork, testing::Range(1, 7));

}  // namespace
}  // namespace talus::test
