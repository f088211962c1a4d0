#include "talus/io/import/assets/texture_import.hpp"

#include <ImfRgbaFile.h>
#include <stb_image_write.h>

#include <numbers>

#include "place_fixture.hpp"
#include "support.hpp"
#include "talus/io/import/assets/picture.hpp"
#include "talus/io/import/assets/texture_names.hpp"

namespace talus::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

template <class Function>
std::string writeRgba(const std::string& path, glm::ivec2 size, Function bytesAt) {
    Grid<glm::u8vec4> pixels(size.x, size.y);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) pixels(x, y) = bytesAt(x, y);
    }
    fs::create_directories(fs::path(path).parent_path());
    stbi_write_png(path.c_str(), size.x, size.y, 4, pixels.begin(), 0);
    return path;
}

std::string writeFlat(const std::string& path, int red, int green, int blue) {
    return writeRgba(path, {4, 4}, [&](int, int) { return glm::ivec4(red, green, blue, 255); });
}

/// A set of 4 x 4 pixels whose height rises to the right.
void writeSet(const Folder& folder) {
    writeFlat(folder / "Rock_Color.png", 188, 0, 255);
    writeFlat(folder / "Rock_NormalGL.png", 100, 200, 230);
    writeFlat(folder / "Rock_Roughness.png", 70, 70, 70);
    writeFlat(folder / "Rock_AmbientOcclusion.png", 90, 90, 90);
    writeRgba(folder / "Rock_Displacement.png", {4, 4},
              [](int x, int) { return glm::ivec4(glm::ivec3(100 + 10 * x), 255); });
}

std::array<int, 4> bytesAt(const Texels& texels, int x, int y) {
    const glm::ivec4 bytes = texels.at(x, y) * 255.0F + 0.5F;
    return {bytes.x, bytes.y, bytes.z, bytes.w};
}

TextureMaps mapsAmong(const std::vector<fs::path>& files, const fs::path& member = {}) {
    return chooseTextureMaps(files, member);
}

std::array<std::string, 5> namesOf(const TextureMaps& maps) {
    return {maps.color.file.generic_string(), maps.normal.file.generic_string(),
            maps.height.file.generic_string(), maps.roughness.file.generic_string(),
            maps.occlusion.file.generic_string()};
}

TEST(TextureNames, AmbientCg) {
    const TextureMaps maps =
        mapsAmong({"Rock053.png", "Rock053_1K-JPG.usdc", "Rock053_1K-JPG.mtlx",
                   "Rock053_1K-JPG_NormalDX.jpg", "Rock053_1K-JPG_AmbientOcclusion.jpg",
                   "Rock053_1K-JPG_Color.jpg", "Rock053_1K-JPG_Displacement.jpg",
                   "Rock053_1K-JPG_NormalGL.jpg", "Rock053_1K-JPG_Roughness.jpg"});
    EXPECT_THAT(namesOf(maps),
                ElementsAre("Rock053_1K-JPG_Color.jpg", "Rock053_1K-JPG_NormalGL.jpg",
                            "Rock053_1K-JPG_Displacement.jpg", "Rock053_1K-JPG_Roughness.jpg",
                            "Rock053_1K-JPG_AmbientOcclusion.jpg"));
    EXPECT_TRUE(maps.unmistakable);
    EXPECT_THAT(maps.notes, IsEmpty());
}

TEST(TextureNames, PolyHavenWhateverTheSetIsCalled) {
    for (const std::string set :
         {"rocky_trail", "rough_wood", "wood_rough", "wall_color", "base"}) {
        const auto name = [&](const char* map) { return fmt::format("textures/{}_{}", set, map); };
        std::vector<fs::path> files{set + "_4k.blend"};
        for (const char* map :
             {"arm_4k.jpg", "rough_ao_4k.jpg", "spec_4k.jpg", "nor_dx_4k.exr", "diff_4k.jpg",
              "nor_gl_4k.exr", "disp_4k.png", "rough_4k.exr", "ao_4k.jpg"})
            files.emplace_back(name(map));
        const TextureMaps maps = mapsAmong(files);
        EXPECT_THAT(namesOf(maps),
                    ElementsAre(name("diff_4k.jpg"), name("nor_gl_4k.exr"), name("disp_4k.png"),
                                name("rough_4k.exr"), name("ao_4k.jpg")));
        EXPECT_THAT(maps.notes, IsEmpty()) << set;
    }
}

TEST(TextureNames, PackedMapsOfEngines) {
    const TextureMaps unreal = mapsAmong({"T_Moss_D.tga", "T_Moss_N.tga", "T_Moss_ORM.tga"});
    EXPECT_TRUE(unreal.unmistakable);
    EXPECT_EQ(unreal.occlusion.channel, 0);
    EXPECT_EQ(unreal.roughness.channel, 1);
    const TextureMaps unity = mapsAmong({"MossBaseMap.png", "MossNormal.png", "MossMaskMap.png"});
    EXPECT_THAT(namesOf(unity), ElementsAre("MossBaseMap.png", "MossNormal.png", "",
                                            "MossMaskMap.png", "MossMaskMap.png"));
    EXPECT_EQ(unity.occlusion.channel, 1);
    EXPECT_EQ(unity.roughness.channel, 3);
    EXPECT_TRUE(unity.roughness.inverted);
    EXPECT_FALSE(unity.occlusion.inverted);
}

TEST(TextureNames, ChoosesAmongSetsAndResolutions) {
    const std::vector<fs::path> files{"a_diff_1k.jpg",  "a_rough_1k.jpg", "b_diff_1k.jpg",
                                      "b_diff_4k.jpg",  "b_diff_8k.jpg",  "b_rough_1k.jpg",
                                      "b_rough_4k.jpg", "b_disp_8k.jpg"};
    const TextureMaps maps = mapsAmong(files);
    EXPECT_THAT(namesOf(maps),
                ElementsAre("b_diff_4k.jpg", "", "b_disp_8k.jpg", "b_rough_4k.jpg", ""));
    EXPECT_THAT(maps.notes, ElementsAre(HasSubstr("3 resolutions"), HasSubstr("2 texture sets")));
    EXPECT_EQ(mapsAmong(files, "a_rough_1k.jpg").color.file, "a_diff_1k.jpg");
    EXPECT_EQ(mapsAmong(files, "b_rough_1k.jpg").color.file, "b_diff_1k.jpg");
}

TEST(TextureNames, TilesOfAHeightmapAreNoSet) {
    EXPECT_FALSE(mapsAmong({"height_x0_y0.png", "color_x0_y0.png"}).unmistakable);
    EXPECT_FALSE(mapsAmong({"x0_y0_height.png", "x0_y0_color.png"}).unmistakable);
    EXPECT_FALSE(mapsAmong({"tile_d.png", "tile_h.png", "tile_n.png"}).unmistakable);
    EXPECT_FALSE(mapsAmong({"island.png", "island_normal.png", "island_ao.png"}).unmistakable);
    EXPECT_TRUE(mapsAmong({"0_0.png", "0_1.png"}).color.empty());
}

TEST(TextureImport, PacksAFolderItsZipOrOneOfItsPictures) {
    const Folder folder;
    const Folder other;
    writeSet(folder);
    const std::string zip = zipped(folder, other / "rock.zip");
    for (const std::string& given : {folder.path().string(), zip, folder / "Rock_Roughness.png"}) {
        std::vector<std::string> notes;
        const TextureSet set = must(importTextureSet({given}, notes));
        EXPECT_THAT(bytesAt(set.color, 0, 0), ElementsAre(188, 0, 255, 0));
        EXPECT_THAT(bytesAt(set.color, 1, 3), ElementsAre(188, 0, 255, 85));
        EXPECT_THAT(bytesAt(set.surface, 2, 1), ElementsAre(100, 55, 70, 90));
        EXPECT_NEAR(set.meanColor.r, 0.503, 1e-3);
        EXPECT_TRUE(set.hasHeight && set.hasRoughness);
        EXPECT_FALSE(set.color.deep() || set.surface.deep());
        EXPECT_THAT(notes, IsEmpty());
    }
    EXPECT_TRUE(looksLikeTextureSet(folder.path()));
    EXPECT_TRUE(looksLikeTextureSet(zip));
    EXPECT_FALSE(looksLikeTextureSet(other.path()));
    EXPECT_EQ(colorMapIn(folder.path()), folder / "Rock_Color.png");
    EXPECT_EQ(colorMapIn(other.path()), "");
    EXPECT_THAT(textureSetFiles({zip}), ElementsAre(zip));
    EXPECT_THAT(textureSetFiles({folder.path().string(), "c.png", "n.png"}),
                UnorderedElementsAre("c.png", "n.png", folder / "Rock_Roughness.png",
                                     folder / "Rock_Displacement.png",
                                     folder / "Rock_AmbientOcclusion.png"));
}

TEST(TextureImport, SinglePicturesAndTheirAlphaReplaceThoseOfTheFolder) {
    const Folder folder;
    const Folder other;
    writeSet(folder);
    const auto pixel = [](int, int y) { return glm::ivec4(10, 20, 30, 40 * y); };
    std::vector<std::string> notes;
    const TextureSet set =
        must(importTextureSet({folder.path().string(), writeRgba(other / "mine.png", {4, 4}, pixel),
                               writeRgba(other / "Stone_1K-PNG_NormalDX.png", {4, 4}, pixel)},
                              notes));
    EXPECT_THAT(bytesAt(set.color, 0, 2), ElementsAre(10, 20, 30, 170));
    EXPECT_THAT(bytesAt(set.surface, 0, 2), ElementsAre(10, 20, 80, 90));
    EXPECT_THAT(notes, ElementsAre(HasSubstr("NormalDX.png is named as a DirectX normal map")));

    const TextureSet bare =
        must(importTextureSet({.normalMap = folder / "Rock_NormalGL.png"}, notes));
    EXPECT_TRUE(bare.color.empty());
    EXPECT_FALSE(bare.hasRoughness);
    EXPECT_THAT(bytesAt(bare.surface, 0, 0), ElementsAre(100, 55, 255, 255));
}

TEST(TextureImport, NormalsComeFromTheHeightAndWrap) {
    const Folder folder;
    constexpr double kTurn = 2 * std::numbers::pi;
    const std::string path = writeRgba(folder / "waves.png", {64, 64}, [](int x, int y) {
        const double height = 0.5 + 0.25 * (std::sin(kTurn * x / 16) + std::sin(kTurn * y / 16));
        return glm::ivec4(9, 9, 9, std::lround(255 * height));
    });
    std::vector<std::string> notes;
    const TextureSet set = must(importTextureSet({.texture = path}, notes));
    // The relief is one texel, and the ground rises to the right and towards later rows.
    const double slope = 0.25 * kTurn / 16;
    for (int i = 0; i < 2; ++i) {
        EXPECT_NEAR(2 * set.surface.at(0, 0)[i] - 1, -slope, 0.01);
        EXPECT_NEAR(2 * set.surface.at(8, 8)[i] - 1, slope, 0.01);
    }
}

TEST(TextureImport, KeepsSixteenBitsAndInvertsGloss) {
    const Folder folder;
    folder.write("a_albedo.pgm", "P2 3 1 255\n1 2 3\n");
    folder.write("a_gloss.pgm", "P2 3 1 255\n55 55 55\n");
    folder.write("a_height.pgm", "P2 3 1 65535\n0 1001 65535\n");
    const std::vector pixels(3, Imf::Rgba(0.5F + 1.0F / 1024, 0.25F, 0.9F));
    {
        Imf::RgbaOutputFile file((folder / "a_nor_gl.exr").c_str(), 3, 1, Imf::WRITE_RGB);
        file.setFrameBuffer(pixels.data(), 1, 3);
        file.writePixels(1);
    }
    std::vector<std::string> notes;
    const TextureSet set = must(importTextureSet({folder.path().string()}, notes));
    EXPECT_NEAR(set.color.at(1, 0).a, 1001 / 65535.0, 1e-6);
    EXPECT_NEAR(set.surface.at(1, 0).x, 0.5 + 1.0 / 1024, 2e-5);
    EXPECT_NEAR(set.surface.at(1, 0).y, 0.75, 2e-5);
    EXPECT_NEAR(set.surface.at(1, 0).z, 200 / 255.0, 2e-5);

    const TextureSet linear = must(importTextureSet({.texture = folder / "a_nor_gl.exr"}, notes));
    EXPECT_NEAR(linear.meanColor.g, 0.25, 1e-3);
    EXPECT_NEAR(linear.color.at(0, 0).g, 0.537, 1e-3);
}

TEST(TextureImport, EnlargesWithWrapAroundAndReducesInLinearLight) {
    const Folder folder;
    writeRgba(folder / "color.png", {4, 2}, [](int, int) { return glm::ivec4(255); });
    folder.write("rough.pgm", "P2 2 1 255\n0 200\n");
    std::vector<std::string> notes;
    const TextureSet set = must(importTextureSet({folder.path().string()}, notes));
    ASSERT_EQ(set.surface.size(), glm::ivec2(4, 2));
    EXPECT_EQ(bytesAt(set.surface, 0, 0)[2], 50);
    EXPECT_EQ(bytesAt(set.surface, 3, 1)[2], 150);
    EXPECT_THAT(notes, Contains(HasSubstr("resampled to 4 x 2")));

    const std::string stripes = writeRgba(folder / "stripes.png", {8192, 8}, [](int x, int) {
        return glm::ivec4(glm::ivec3(255 * (x % 2)), 255);
    });
    const TextureSet reduced = must(importTextureSet({.texture = stripes}, notes));
    ASSERT_EQ(reduced.color.size(), glm::ivec2(4096, 4));
    EXPECT_EQ(bytesAt(reduced.color, 0, 0)[0], 188);
    EXPECT_THAT(notes, Contains(HasSubstr("stripes.png is reduced from 8192 x 8 to 4096 x 4")));
}

TEST(TextureImport, ErrorsNameTheFile) {
    const Folder folder;
    const Folder other;
    std::vector<std::string> notes;
    const auto errorFor = [&](const std::string& given) {
        return errorOf(importTextureSet({given}, notes));
    };
    EXPECT_THAT(errorFor(folder / "gone"), HasSubstr("gone: there is no such"));
    EXPECT_THAT(errorFor(folder.path().string()), HasSubstr("no picture is named as a colour"));
    writeSet(folder);
    expectCancelStops(0.3F, [&](const Progress& progress) {
        return importTextureSet({folder.path().string()}, notes, progress);
    });
    fs::resize_file(folder / "Rock_Roughness.png", 50);
    EXPECT_THAT(errorFor(folder.path().string()), HasSubstr(folder / "Rock_Roughness.png: "));
    EXPECT_THAT(errorFor(zipped(folder, other / "a.zip")),
                HasSubstr("a.zip: Rock_Roughness.png: "));
}

TEST(TextureImport, PicturesKeepEveryChannel) {
    const Folder folder;
    const Picture picture = must(readPicture(writeRgba(
        folder / "a.png", {2, 1}, [](int x, int) { return glm::ivec4(255, 51, 102, 255 * x); })));
    EXPECT_TRUE(picture.hasAlpha);
    EXPECT_LT(glm::distance(picture.pixels(0, 0), glm::vec4(1, 0.2, 0.4, 0)), 1e-6);
    EXPECT_FALSE(must(readPicture(writeFlat(folder / "b.png", 1, 2, 3))).hasAlpha);
}

TEST(TextureImport, NormalsOfRealSetsLeanDownTheirHeights) {
    SKIP_WITHOUT_REAL_DATA();
    for (const char* name : {"library/ground/Rock053", "library/ground/rocky_trail", "materials"}) {
        std::vector<std::string> notes;
        const TextureSet set = must(importTextureSet({(realData() / name).string()}, notes));
        EXPECT_TRUE(set.hasHeight && set.hasRoughness) << name;
        glm::vec2 agreement(0);
        for (int y = 1; y + 1 < set.color.size().y; y += 5) {
            for (int x = 1; x + 1 < set.color.size().x; x += 5) {
                const glm::vec2 fall(set.color.at(x - 1, y).a - set.color.at(x + 1, y).a,
                                     set.color.at(x, y - 1).a - set.color.at(x, y + 1).a);
                agreement += fall * (glm::vec2(set.surface.at(x, y)) - 0.5F);
            }
        }
        EXPECT_GT(agreement.x, 0) << name;
        EXPECT_GT(agreement.y, 0) << name;
    }
}

}  // namespace
}  // namespace talus::test
