#include "model/resolution_scaler.hpp"

#include <gtest/gtest.h>

namespace talus::test {
namespace {

/// A card that needs 3 ms for any frame, and `pixelMilliseconds` more at full resolution.
double frameTime(const ResolutionScaler& scaler, double pixelMilliseconds) {
    return 3 + pixelMilliseconds * scaler.scale() * scaler.scale();
}

/// Returns how often the scale changed.
int fly(ResolutionScaler& scaler, double pixelMilliseconds, int frameRate, int frames) {
    int changes = 0;
    for (int i = 0; i < frames; ++i) {
        const double before = scaler.scale();
        scaler.frameTook(frameTime(scaler, pixelMilliseconds) * (1 + 0.03 * (i % 3 - 1)),
                         frameRate);
        changes += scaler.scale() != before ? 1 : 0;
    }
    return changes;
}

TEST(ResolutionScaler, SettlesJustWithinTheChosenRateAndStaysThere) {
    for (const int rate : {30, 60, 144}) {
        ResolutionScaler scaler;
        fly(scaler, 45, rate, 40);
        EXPECT_LT(frameTime(scaler, 45), 1000.0 / rate);
        EXPECT_GT(frameTime(scaler, 45), 650.0 / rate);
        EXPECT_EQ(fly(scaler, 45, rate, 500), 0);
    }
}

TEST(ResolutionScaler, ReturnsToFullWhenItCanAndIgnoresOneSlowFrame) {
    ResolutionScaler scaler;
    fly(scaler, 5000, 60, 40);
    EXPECT_EQ(scaler.scale(), ResolutionScaler::kLeastScale);
    fly(scaler, 8, 60, 60);
    EXPECT_EQ(scaler.scale(), 1);
    scaler.frameTook(400, 60);
    EXPECT_EQ(fly(scaler, 8, 60, 60), 0);
    fly(scaler, 5000, 60, 40);
    fly(scaler, 5000, 0, 1);
    EXPECT_EQ(scaler.scale(), 1);
}

}  // namespace
}  // namespace talus::test
