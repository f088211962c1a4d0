#include "talus/look/plants/model_portrait.hpp"

#include <glm/gtc/color_space.hpp>

#include <map>

#include "talus/look/shared_glsl.hpp"
#include "talus/look/textures/foliage.hpp"
#include "talus/terrain/mesh/triangle_scan.hpp"

namespace talus {
namespace {

glm::vec4 nearestTexel(const Grid<glm::u8vec4>& picture, glm::vec2 uv) {
    const glm::ivec2 at = glm::fract(uv) * glm::vec2(picture.columns(), picture.rows());
    return glm::vec4(picture.clamped(at.x, at.y)) / 255.0F;
}

/// The linear colours of a model's surface.
class Albedos {
public:
    Albedos(const Model& model, glm::vec3 color) : model_(model), color_(color) {}

    /// Nothing in a gap.
    std::optional<glm::vec3> at(const Model::Vertex& vertex, glm::vec2 uv) {
        const auto index = static_cast<int>(vertex.texture.z);
        const glm::vec3 albedo =
            glm::vec3(vertex.color) * glm::mix(glm::vec3(1), color_, vertex.color.a);
        if (model_.materials.empty()) {
            if (!foliage_.contains(index)) foliage_[index] = generateFoliage(index);
            const glm::vec4 texel = nearestTexel(foliage_[index], uv);
            return texel.a < glsl::kLeafCutoff ? std::nullopt
                                               : std::optional(glsl::cladColor(albedo, texel));
        }
        const Model::Material& material = model_.materials[index];
        const glm::vec4 texel = material.color ? nearestTexel(*material.color, uv) : glm::vec4(1);
        if (texel.a < material.cutoff) return std::nullopt;
        return albedo * glm::convertSRGBToLinear(glm::vec3(texel));
    }

private:
    const Model& model_;
    glm::vec3 color_;
    std::map<int, Grid<glm::u8vec4>> foliage_;
};

}  // namespace

Grid<Color> portraitOf(const Model& model, glm::vec3 color, int side) {
    constexpr int kSamples = 3;  // along each side of a pixel
    constexpr glm::vec3 kBackdrop(0.3F, 0.36F, 0.44F);
    constexpr glm::vec3 kToSun(-0.48F, 0.64F, 0.6F);
    constexpr float kAmbient = 0.5F;
    constexpr float kDirect = 1.5F;
    constexpr float kFilledShare = 0.9F;
    // Rightwards, downwards, and towards the eye.
    const glm::mat3 view({1, 0, 0}, {0, -0.96F, 0.28F}, {0, 0.28F, 0.96F});
    glm::vec2 low(INFINITY);
    glm::vec2 high(-INFINITY);
    for (const Model::Vertex& vertex : model.vertices) {
        low = glm::min(low, glm::vec2(vertex.position * view));
        high = glm::max(high, glm::vec2(vertex.position * view));
    }
    const int fine = kSamples * side;
    const float scale = kFilledShare * fine / std::max({high.x - low.x, high.y - low.y, 1e-6F});
    const auto project = [&](const Model::Vertex& vertex) {
        return glm::ivec2((glm::vec2(vertex.position * view) - (low + high) / 2.0F) * scale +
                          0.5F * fine);
    };

    Albedos albedos(model, color);
    Grid<glm::vec4> samples(fine, fine, {kBackdrop, -INFINITY});  // with their nearness
    for (std::size_t i = 0; i < model.vertices.size(); i += 3) {
        const Model::Vertex* corner = &model.vertices[i];
        const glm::ivec2 a = project(corner[0]);
        const glm::ivec2 b = project(corner[1]);
        const glm::ivec2 c = project(corner[2]);
        const auto area = static_cast<float>(doubleArea(a, b, c));
        if (area == 0) continue;
        forEachSpan(a, b, c, [&](int row, int first, int last) {
            for (glm::ivec2 at(first, row); at.x <= last; ++at.x) {
                const glm::vec3 shares =
                    glm::vec3(doubleArea(at, b, c), doubleArea(a, at, c), doubleArea(a, b, at)) /
                    area;
                const auto mixed = [&](glm::vec3 Model::Vertex::*part) {
                    return glm::mat3(corner[0].*part, corner[1].*part, corner[2].*part) * shares;
                };
                const float nearness = (mixed(&Model::Vertex::position) * view).z;
                if (nearness < samples(at.x, row).w) continue;
                const float sun = std::max(
                    corner->diffused + glm::dot(mixed(&Model::Vertex::normal), kToSun), 0.0F);
                if (const auto albedo = albedos.at(*corner, mixed(&Model::Vertex::texture)))
                    samples(at.x, row) = {*albedo * (kAmbient + kDirect * sun), nearness};
            }
            return true;
        });
    }

    Grid<Color> picture(side, side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            glm::vec3 sum(0);
            for (int i = 0; i < kSamples * kSamples; ++i)
                sum += glm::vec3(samples(kSamples * x + i % kSamples, kSamples * y + i / kSamples));
            picture(x, y) = colorFrom(sum / float{kSamples * kSamples});
        }
    }
    return picture;
}

}  // namespace talus
