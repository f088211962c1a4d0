#include "render_fixture.hpp"
#include "talus/look/plants/scatter.hpp"
#include "talus/look/shading/cloudscape.hpp"
#include "talus/project/weather_looks.hpp"

namespace talus::test {
namespace {

Terrain plain() {
    return terrainOf(65, 8000, [](double, double) { return 100; });
}

class SkyPictures : public Rendering {
protected:
    SkyPictures() {
        show(plain());
        frame.look.clouds = {.enabled = true, .coverage = 0.45, .thickness = 2500};
        frame.look.grass.enabled = false;
    }

    void setWeather(std::string_view name) {
        Project project;
        project.look = frame.look;
        must(applyEdit(project, must(weatherLook(name)).assignments()));
        frame.look = project.sceneLook();
    }

    Frame frame{.camera = {{0, 300, 0}, 40, 20}, .size = {240, 135}};
};

glm::dvec3 meanColor(const Grid<Color>& picture, int firstRow, int endRow) {
    glm::dvec3 sum(0);
    for (int row = firstRow; row < endRow; ++row) {
        for (const Color color : picture.row(row))
            sum += glm::dvec3(color.red, color.green, color.blue);
    }
    return sum / (1.0 * picture.columns() * (endRow - firstRow));
}

TEST(Atmosphere, HasTheOpticalDepthOnPaperAndARedSunset) {
    // Straight up without haze: scattering times scale height, plus the ozone layer.
    const Atmosphere air(0);
    EXPECT_NEAR(-std::log(air.transmittance(0, 1).b), 33.1e-6 * 8000 + 0.05e-6 * 15000, 0.004);
    const Daylight noon = air.daylight({0, 1, 0}, 200);
    EXPECT_GT(noon.skylight.b, 2 * noon.skylight.r);
    const glm::vec3 sunset = air.daylight(directionOf(270, 1), 200).sunlight;
    EXPECT_GT(sunset.r, 10 * sunset.b);
}

TEST(Clouds, SkippingClearAirAndStoppingEarlyLoseNothing) {
    SceneLook look;
    look.clouds = {.enabled = true, .coverage = 0.4, .thickness = 2500};
    glsl::CloudRules rules(sceneOf(look, {}, plain(), 0));
    const glm::vec3 eye(0, 300, 0);
    constexpr int kRays = 400;
    constexpr float kStep = 4;
    double error = 0;
    double covered = 0;
    for (int i = 0; i < kRays; ++i) {
        const glm::vec3 ray = directionOf(137.5 * i, 8 + 60.0 * i / kRays);
        const glm::vec2 span = rules.cloudSpan(eye, ray);
        double depth = 0;
        for (int step = 0; span.x + kStep * step < span.y; ++step) {
            const glm::vec3 at = rules.inCloudSpace(eye + (span.x + kStep * step) * ray);
            const auto body = rules.cloudBody(at);
            depth += kStep * rules.cloudDensity(body, rules.cloudField(at, body));
        }
        const double cover = 1 - std::exp(-depth);
        covered += cover / kRays;
        error += std::abs(rules.marchClouds(eye, ray, 1e9F, 0.45F, {0.5F, 0.5F}).w - cover) / kRays;
    }
    EXPECT_THAT(covered, testing::AllOf(testing::Gt(0.15), testing::Lt(0.85)));
    EXPECT_LT(error, 0.01);
}

TEST(Clouds, CoverageRunsFromAClearSkyToAClosedOne) {
    double before = -1;
    for (const double coverage : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        SceneLook look;
        look.clouds = {.enabled = true, .coverage = coverage, .thickness = 2000};
        glsl::CloudRules rules(sceneOf(look, {}, plain(), 0));
        double covered = 0;
        for (int i = 0; i < 900; ++i) {
            const glm::vec3 eye(2100 * (i % 30), 0, 2100 * std::div(i, 30).quot);
            covered += rules.marchClouds(eye, {0, 1, 0}, 1e9F, 1, {0.5F, 0.5F}).w / 900;
        }
        EXPECT_GT(covered, before) << coverage;
        EXPECT_EQ(covered == 0, coverage == 0) << covered;
        before = covered;
    }
    EXPECT_GT(before, 0.99);
}

TEST_F(SkyPictures, ADraftShowsTheSameClouds) {
    const Grid<Color> marched = must(renderer.picture(frame));
    frame.look.render.quality = Quality::Draft;
    const double same = meanDifference(must(renderer.picture(frame)), marched);
    frame.look.clouds.seed = 1;
    EXPECT_LT(same, meanDifference(must(renderer.picture(frame)), marched) / 4);
}

TEST_F(SkyPictures, ThePanoramaIsRedrawnALittleAtATimeAndKeepsUp) {
    frame.look.render.quality = Quality::Draft;
    const auto tiles = [&] { return must(renderer.draw(frame)).skyTilesDrawn; };
    const int all = tiles();
    EXPECT_EQ(tiles(), 0);
    const Grid<Color> atStart = renderer.readColors();
    for (int i = 0; i < 60; ++i) {
        frame.camera.position.x += 10;
        frame.time += 0.1;
        EXPECT_THAT(tiles(), testing::AllOf(testing::Gt(0), testing::Lt(all / 3))) << i;
    }
    const Grid<Color> flown = renderer.readColors();
    const Grid<Color> exact = must(renderer.picture(frame));
    EXPECT_LT(meanDifference(flown, exact), meanDifference(atStart, exact) / 4);
    // A turn finds no hole in it.
    frame.camera.yaw += 150;
    const Grid<Color> turned = picture(frame);
    EXPECT_LT(meanDifference(turned, must(renderer.picture(frame))), 0.01);
}

TEST_F(SkyPictures, ACloudCapsAPeakFarBelowTheLayer) {
    show(terrainOf(129, 8000, [](double x, double z) {
        return std::max(1500 - 0.8 * std::hypot(x, z), 0.0);
    }));
    frame.camera = {{0, 1600, 5000}, 0, 0, 20};
    frame.look.clouds = {.enabled = true, .coverage = 0, .altitude = 5000};
    const Grid<Color> bare = picture(frame);
    frame.look.clouds.onPeaks = 0.5;
    const Grid<Color> capped = picture(frame);
    EXPECT_GT(meanColor(capped, 50, 70).r, meanColor(bare, 50, 70).r + 5);
    EXPECT_EQ(meanColor(capped, 0, 3), meanColor(bare, 0, 3));
}

TEST_F(SkyPictures, OvercastIsGreyAndCastsNoShadows) {
    show(terrainOf(129, 8000, [](double x, double z) {
        return 100 + std::max(600 - 2 * std::hypot(x, z + 1000), 0.0);
    }));
    frame.camera = {{0, 900, 600}, 0, -10};
    frame.look.sun.time = 16.5;
    const auto shadowEffect = [&] {
        Frame unshadowed = frame;
        unshadowed.look.shadows.enabled = false;
        return meanDifference(picture(unshadowed), picture(frame));
    };
    setWeather("clear");
    const double inSun = shadowEffect();
    const glm::dvec3 blue = meanColor(picture(frame), 0, 20);
    setWeather("overcast");
    EXPECT_LT(shadowEffect(), inSun / 5);
    const glm::dvec3 grey = meanColor(picture(frame), 0, 20);
    EXPECT_GT(blue.b - blue.r, 50);
    EXPECT_LT(std::abs(grey.b - grey.r), 15);
}

TEST_F(SkyPictures, TheMoonLightsTheNightAndDuskFadesWithoutAJump) {
    setWeather("clear");
    setWeather("night");
    frame.camera.pitch = 0;
    const double moonlit = meanColor(picture(frame), 100, 135).g;
    frame.look.sun.moon = 0;
    EXPECT_GT(moonlit, meanColor(picture(frame), 100, 135).g + 10);

    frame.look.sun.moon = 1;
    frame.size = {32, 18};
    std::optional<double> before;
    for (int minute = 0; minute < 80; minute += 2) {
        frame.look.sun.time = 18.1 + minute / 60.0;
        const double land = meanColor(picture(frame), 12, 18).g;
        EXPECT_NEAR(land, before.value_or(land), 6) << minute;
        before = land;
    }
}

TEST(Weather, AnyLookCanFollowAnyOther) {
    for (const WeatherLook& last : weathers()) {
        Project alone;
        must(applyEdit(alone, last.assignments()));
        for (const WeatherLook& first : weathers()) {
            Project after;
            must(applyEdit(after, first.assignments()));
            must(applyEdit(after, last.assignments()));
            EXPECT_TRUE(after.look == alone.look) << first.name << ", " << last.name;
        }
    }
    EXPECT_THAT(errorOf(weatherLook("hail")), HasSubstr("'hail' is no weather; choose from clear"));
}

TEST(Season, WinterCoversTheGroundAndAutumnTurnsTheLeavesButNoTreeMoves) {
    SceneLook look;
    look.trees = {.enabled = true, .cover = 0.8, .conifers = 0};
    const auto treesIn = [&](double season) {
        look.weather.season = season;
        return Scatter(plain(), look, {}, Storey::Canopy).tile({0, 0}, 1);
    };
    const auto snowIn = [&](double season) {
        SceneLook open;
        open.weather.season = season;
        return GroundCover(plain(), open, {}).at(glm::dvec2(10, 20), 1).weights[glsl::kSnow];
    };
    EXPECT_EQ(snowIn(2), 0);
    EXPECT_GT(snowIn(0), 0.9);
    EXPECT_EQ(snowIn(4), snowIn(0));

    const std::vector<PlantInstance> summer = treesIn(2);
    const std::vector<PlantInstance> autumn = treesIn(3);
    const std::vector<PlantInstance> winter = treesIn(0);
    ASSERT_GT(summer.size(), 20U);
    ASSERT_EQ(autumn.size(), summer.size());
    ASSERT_EQ(winter.size(), summer.size());
    double reddening = 0;
    for (std::size_t i = 0; i < summer.size(); ++i) {
        EXPECT_EQ(winter[i].at, summer[i].at);
        EXPECT_EQ(winter[i].height, summer[i].height);
        reddening +=
            autumn[i].tintIn({3}).r / summer[i].tintIn({}).r / static_cast<double>(summer.size());
    }
    EXPECT_GT(reddening, 2);
}

}  // namespace
}  // namespace talus::test
