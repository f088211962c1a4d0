#include "model/notices.hpp"

#include "support.hpp"

namespace talus::test {
namespace {

TEST(Notices, FadeAfterSixSecondsOnScreenHoweverLongTheWindowHangs) {
    Notices notices;
    notices.say("Saved");
    notices.say("Disk full", true);
    EXPECT_FALSE(notices.fade(60));
    for (int step = 0; step < 10; ++step) EXPECT_FALSE(notices.fade(0.5));
    EXPECT_EQ(notices.shown.size(), 2U);

    EXPECT_TRUE(notices.fade(0.5));
    ASSERT_EQ(notices.shown.size(), 1U);
    EXPECT_EQ(notices.shown[0].text, "Disk full");
}

}  // namespace
}  // namespace talus::test
