#include <glm/glm.hpp>
#include <glm/gtc/color_space.hpp>

#include <filesystem>
#include <optional>

#include "talus/core/camera.hpp"
#include "talus/core/parallel.hpp"
#include "talus/core/text.hpp"
#include "talus/io/import/assets/look_import.hpp"
#include "talus/io/import/assets/picture.hpp"
#include "talus/platform/disk.hpp"
#include "talus/terrain/field/grid_tools.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

/// In OpenGL's order, which seen from inside is east, west, up, down, north and south.
constexpr std::array kFaceNames{
    choices("px", "posx", "right", "rt"), choices("nx", "negx", "left", "lf"),
    choices("py", "posy", "top", "up"),   choices("ny", "negy", "bottom", "down"),
    choices("pz", "posz", "front", "ft"), choices("nz", "negz", "back", "bk")};

struct FaceName {
    int face = -1;
    std::string prefix{};
};

FaceName faceOf(const fs::path& path) {
    const std::string stem = lowerCase(path.stem().string());
    for (int face = 0; face < 6; ++face) {
        for (const std::string_view name : kFaceNames[face]) {
            if (stem.ends_with(name)) return {face, stem.substr(0, stem.size() - name.size())};
        }
    }
    return {};
}

/// Empty where one is missing.
std::array<fs::path, 6> facePaths(const fs::path& given) {
    std::error_code error;
    const bool folder = is_directory(given, error);
    std::array<fs::path, 6> paths;
    for (fs::directory_iterator entry(folder ? given : absolutePath(given).parent_path(), error);
         !error && entry != fs::directory_iterator(); entry.increment(error)) {
        const FaceName name = faceOf(entry->path());
        if (name.face >= 0 && (folder || name.prefix == faceOf(given).prefix))
            paths[name.face] = entry->path();
    }
    return paths;
}

Result<std::array<Picture, 6>> readFaces(const fs::path& given) {
    const std::array<fs::path, 6> paths = facePaths(given);
    std::array<Picture, 6> faces;
    for (int face = 0; face < 6; ++face) {
        if (paths[face].empty())
            return failAbout(given.string(), ErrorCode::Failed,
                             "there is no face whose name ends in {}",
                             alternatives(kFaceNames[face]));
        TALUS_ASSIGN(faces[face], readPicture(paths[face].string()));
    }
    return faces;
}

glm::vec4 cubeAt(const std::array<Picture, 6>& faces, glm::dvec3 world) {
    const glm::dvec3 d(world.x, world.y, -world.z);
    const glm::dvec3 size = glm::abs(d);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    const double sign = d[axis] > 0 ? 1 : -1;
    const glm::dvec2 at = axis == 0   ? glm::dvec2(-sign * d.z, -d.y)
                          : axis == 1 ? glm::dvec2(d.x, sign * d.z)
                                      : glm::dvec2(sign * d.x, -d.y);
    const Grid<glm::vec4>& pixels = faces[2 * axis + (sign > 0 ? 0 : 1)].pixels;
    return bilinear<glm::dvec4>(
        pixels, (at / size[axis] + 1.0) / 2.0 * glm::dvec2(pixels.columns(), pixels.rows()) - 0.5);
}

/// Six faces in one picture.
struct CubeLayout {
    glm::ivec2 cells;                 ///< Columns and rows.
    std::array<glm::ivec2, 6> faces;  ///< The cell of each, in the order of `kFaceNames`.
    bool backUpsideDown = false;
};

/// Horizontal crosses with the upright in the second or third column, a vertical one, and strips.
constexpr std::array kCubeLayouts{
    CubeLayout{{4, 3}, {{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}}}},
    CubeLayout{{4, 3}, {{{3, 1}, {1, 1}, {2, 0}, {2, 2}, {2, 1}, {0, 1}}}},
    CubeLayout{{3, 4}, {{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {1, 3}}}, true},
    CubeLayout{{6, 1}, {{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}}}},
    CubeLayout{{1, 6}, {{{0, 0}, {0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}}}};

glm::ivec2 pictureSize(const Picture& picture) {
    return {picture.pixels.columns(), picture.pixels.rows()};
}

/// The whole pixels of one cell, less `margin` on each side.
Window cellWindow(const Picture& picture, const CubeLayout& layout, glm::ivec2 cell, int margin) {
    const glm::ivec2 first =
        (cell * pictureSize(picture) + layout.cells - 1) / layout.cells + margin;
    return {first, (cell + 1) * pictureSize(picture) / layout.cells - margin - first};
}

/// Whether the cells without a face are transparent, or all of one colour.
bool unusedCellsAreBlank(const Picture& picture, const CubeLayout& layout) {
    // JPEG rings beside the faces, and is a little noisy elsewhere.
    constexpr float kTolerance = 0.02F;
    const int margin = std::min(picture.pixels.columns() / layout.cells.x / 4, 16);
    std::optional<glm::vec3> blank;
    for (int i = 0; i < layout.cells.x * layout.cells.y; ++i) {
        const glm::ivec2 cell(i % layout.cells.x, i / layout.cells.x);
        if (std::ranges::count(layout.faces, cell) > 0) continue;
        const Window window = cellWindow(picture, layout, cell, margin);
        for (int y = window.first.y; y <= window.last().y; ++y) {
            for (int x = window.first.x; x <= window.last().x; ++x) {
                const glm::vec4 pixel = picture.pixels(x, y);
                if (picture.hasAlpha && pixel.a == 0) continue;
                if (!blank) blank = pixel;
                if (glm::distance(glm::vec3(pixel), *blank) > kTolerance) return false;
            }
        }
    }
    return true;
}

/// The faces, if the picture is a cross or a strip of them.
std::optional<std::array<Picture, 6>> facesWithin(const Picture& picture) {
    // One that has been reduced has its shape only to a pixel, and its cells bleed into each other.
    const glm::ivec2 size = pictureSize(picture);
    const int slack = std::max(size.x, size.y) == kLongestPicture ? 1 : 0;
    const auto layout = std::ranges::find_if(kCubeLayouts, [&](const CubeLayout& each) {
        return std::abs(size.x * each.cells.y - size.y * each.cells.x) <=
                   slack * std::max(each.cells.x, each.cells.y) &&
               unusedCellsAreBlank(picture, each);
    });
    if (layout == kCubeLayouts.end()) return std::nullopt;
    std::array<Picture, 6> faces;
    for (int face = 0; face < 6; ++face) {
        const Window window = cellWindow(picture, *layout, layout->faces[face], slack);
        faces[face] = {{window.samples.x, window.samples.y}, false, picture.highRange};
        Grid<glm::vec4>& pixels = faces[face].pixels;
        forEachSample(pixels, [&](int x, int y) {
            pixels(x, y) = picture.pixels(window.first.x + x, window.first.y + y);
        });
    }
    if (layout->backUpsideDown) std::ranges::reverse(faces.back().pixels);
    return faces;
}

Picture unfold(const std::array<Picture, 6>& faces) {
    const int rows = std::clamp(2 * faces[0].pixels.rows(), 256, 2048);
    Picture panorama{{2 * rows, rows}, false, faces[0].highRange};
    parallelFor(rows, [&](int row) {
        for (int column = 0; column < 2 * rows; ++column) {
            panorama.pixels(column, row) = cubeAt(
                faces,
                directionOf(180 * (column + 0.5) / rows - 180, 90 - 180 * (row + 0.5) / rows));
        }
    });
    return panorama;
}

/// The light that `filmic` in shaders/post/color.glsl turns into this sRGB colour.
glm::vec3 undeveloped(glm::vec3 srgb) {
    const glm::vec3 y = glm::convertSRGBToLinear(srgb);
    const glm::vec3 a = 2.45F - 2.1F * y;
    const glm::vec3 b = 0.14F - 0.62F * y;
    return (glm::sqrt(b * b + 0.56F * a * y) - b) / (2.0F * a);
}

/// Scales measured light so that the median of the sky is a middle tone.
float exposureFor(const Grid<glm::vec4>& pixels) {
    std::vector<float> greens;
    for (std::size_t i = 0; i <= pixels.size() / 2; i += 61) greens.push_back(pixels[i].g);
    return 0.3F / std::max(valueOfRank(greens, std::ssize(greens) / 2), 1e-3F);
}

}  // namespace

std::vector<fs::path> skyFiles(const std::string& path) {
    std::vector<fs::path> files{path};
    std::error_code error;
    if (fs::is_directory(path, error) || faceOf(path).face >= 0)
        std::ranges::copy(facePaths(path), std::back_inserter(files));
    return files;
}

Result<Panorama> importSky(const std::string& path) {
    std::error_code error;
    const bool folder = fs::is_directory(path, error);
    TALUS_ASSIGN(Picture picture, folder ? readFaces(path).map(unfold) : readPicture(path));
    if (picture.pixels.columns() == picture.pixels.rows()) {
        if (faceOf(path).face < 0)
            return failAbout(
                path, ErrorCode::Failed,
                "is square, so it is no panorama, but its name says no face such as px or "
                "right");
        TALUS_ASSIGN(picture, readFaces(path).map(unfold));
    } else if (const auto faces = facesWithin(picture)) {
        picture = unfold(*faces);
    }
    const float gain = exposureFor(picture.pixels);
    Panorama panorama(picture.pixels.columns(), picture.pixels.rows());
    forEachIndex(panorama, [&](std::size_t i) {
        const glm::vec3 pixel = picture.pixels[i];
        panorama[i] = picture.highRange ? glm::min(gain * pixel, 30.0F) : undeveloped(pixel);
    });
    return panorama;
}

}  // namespace talus
