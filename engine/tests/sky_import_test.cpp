#include <stb_image_write.h>

#include <map>

#include "support.hpp"
#include "talus/core/camera.hpp"
#include "talus/io/import/assets/look_import.hpp"
#include "talus/look/shading/sky_sun.hpp"

namespace talus::test {
namespace {

template <class Function>
Grid<glm::vec3> lightOf(int columns, int rows, Function lightAt) {
    Grid<glm::vec3> light(columns, rows);
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < columns; ++x) light(x, y) = lightAt(x + 0.5, y + 0.5);
    }
    return light;
}

/// Through a Radiance file, or an 8-bit one that clips at 1.
Panorama imported(const Grid<glm::vec3>& light, bool highRange = true) {
    const Folder folder;
    const std::string path = folder / (highRange ? "sky.hdr" : "sky.png");
    if (highRange) {
        stbi_write_hdr(path.c_str(), light.columns(), light.rows(), 3, &light[0].x);
    } else {
        std::vector<glm::u8vec3> bytes;
        for (const glm::vec3 pixel : light) bytes.emplace_back(255.0F * glm::min(pixel, 1.0F));
        stbi_write_png(path.c_str(), light.columns(), light.rows(), 3, bytes.data(), 0);
    }
    return must(importSky(path));
}

glm::dvec3 directionAt(double x, double y, glm::ivec2 size) {
    return directionOf(360 * x / size.x - 180, 90 - 180 * y / size.y);
}

/// A cube whose colour is 2 plus the direction. Each letter of `rows` is a view from inside it:
/// North, East, South, West, Up, Down, `s` for south upside down, or a space for none.
Grid<glm::vec3> cubePicture(const std::vector<std::string>& rows, int side = 16) {
    const std::map<char, glm::dvec2> views{{'N', {0, 0}},   {'E', {90, 0}}, {'S', {180, 0}},
                                           {'W', {270, 0}}, {'U', {0, 90}}, {'D', {0, -90}},
                                           {'s', {0, -180}}};
    const auto columns = static_cast<int>(rows[0].size());
    return lightOf(side * columns, side * static_cast<int>(rows.size()), [&](double x, double y) {
        const char letter = rows[static_cast<int>(y) / side][static_cast<int>(x) / side];
        if (letter == ' ') return glm::dvec3(0);
        const double yaw = views.at(letter).x;
        const double pitch = views.at(letter).y;
        const glm::dvec2 at = 2.0 * glm::fract(glm::dvec2(x, y) / (1.0 * side)) - 1.0;
        return 2.0 + glm::normalize(directionOf(yaw, pitch) + at.x * directionOf(yaw + 90, 0) -
                                    at.y * directionOf(yaw, pitch + 90));
    });
}

double degreesBetween(const std::optional<glm::dvec3>& found, glm::dvec3 expected) {
    return found ? glm::degrees(std::acos(std::min(glm::dot(*found, expected), 1.0))) : 180;
}

/// A plain sky with a bright disc in each direction.
Grid<glm::vec3> skyWithDiscs(const std::vector<glm::dvec3>& discs, double radiusDegrees) {
    return lightOf(512, 256, [&](double x, double y) {
        const bool lit = std::ranges::any_of(discs, [&](glm::dvec3 disc) {
            return degreesBetween(directionAt(x, y, {512, 256}), disc) < radiusDegrees;
        });
        return glm::vec3(lit ? 5000 : 0.4F);
    });
}

TEST(SkyImport, CrossesAndStripsShowEachDirectionWhereItIs) {
    const std::vector<std::vector<std::string>> layouts{{" U  ", "WNES", " D  "},
                                                        {"  U ", "SWNE", "  D "},
                                                        {" U ", "WNE", " D ", " s "},
                                                        {"EWUDNS"},
                                                        {"E", "W", "U", "D", "N", "S"}};
    for (const std::vector<std::string>& layout : layouts) {
        const Panorama sky = imported(cubePicture(layout));
        const glm::ivec2 size(sky.columns(), sky.rows());
        ASSERT_EQ(size.x, 2 * size.y) << layout[0];
        const double exposure = sky(size.x / 2, size.y / 2).g / 2;
        double worst = 0;
        for (int y = 0; y < size.y; y += 3) {
            for (int x = 0; x < size.x; x += 3) {
                worst = std::max(worst, glm::distance(glm::dvec3(sky(x, y)) / exposure - 2.0,
                                                      directionAt(x + 0.5, y + 0.5, size)));
            }
        }
        EXPECT_LT(worst, 0.1) << layout[0];
    }
}

TEST(SkyImport, APictureWithFullCornersIsNoCross) {
    const auto skyOverGround = [](double, double y) { return glm::vec3(y < 24 ? 0.8F : 0.2F); };
    EXPECT_EQ(imported(lightOf(64, 48, skyOverGround), false).rows(), 48);
    EXPECT_EQ(imported(cubePicture({" U N", "WNES", " D  "})).rows(), 48);
}

TEST(SkySun, IsFoundAcrossTheSeamAndAtTheZenith) {
    for (const glm::dvec3 sun :
         {directionOf(90, 30), directionOf(180, 5), directionOf(-40, 89.5)}) {
        for (const double radius : {0.6, 3.0})
            EXPECT_LT(degreesBetween(findSun(imported(skyWithDiscs({sun}, radius))), sun), 0.5);
    }
}

TEST(SkySun, ItsReflectionIsIgnored) {
    const Panorama sky = imported(skyWithDiscs({directionOf(20, 15), directionOf(20, -15)}, 1));
    EXPECT_LT(degreesBetween(findSun(sky), directionOf(20, 15)), 0.5);
}

TEST(SkySun, NoneWithoutOneCompactSource) {
    const glm::dvec3 east = directionOf(90, 30);
    EXPECT_FALSE(findSun({}));
    EXPECT_FALSE(findSun(imported(skyWithDiscs({}, 1))));
    EXPECT_FALSE(findSun(imported(skyWithDiscs({east}, 15))));
    EXPECT_FALSE(findSun(imported(skyWithDiscs({east, directionOf(200, 30)}, 2))));
    EXPECT_FALSE(findSun(imported(skyWithDiscs({east}, 1), false)));
}

TEST(SkySun, RealSkies) {
    SKIP_WITHOUT_REAL_DATA();
    const auto sky = [](const char* name) { return must(importSky((realData() / name).string())); };
    EXPECT_LT(degreesBetween(findSun(sky("cases/sun_sky.hdr")), directionOf(90, 30)), 1);
    // The brightest pixel of the file.
    EXPECT_LT(degreesBetween(findSun(sky("library/skies/sunflowers_puresky_1k.hdr")),
                             directionOf(36, 43.1)),
              1);
    EXPECT_FALSE(findSun(sky("library/skies/kiara_1_dawn_1k.hdr")));

    const Panorama box = sky("cases/box_sky.png");
    for (const glm::vec3 light : box.row(box.rows() / 4)) ASSERT_GT(light.b, light.r);
}

}  // namespace
}  // namespace talus::test
