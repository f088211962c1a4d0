#include "talus/look/shading/landform.hpp"

#include <glm/glm.hpp>

#include "talus/core/hash.hpp"
#include "talus/look/shared_glsl.hpp"

namespace talus {
namespace {

/// Value noise around 0.
float smoothNoise(glm::dvec2 at, int seed) {
    const glm::dvec2 corner = glm::floor(at);
    const glm::ivec2 cell = glm::i64vec2(corner);
    const glm::vec2 share = glm::smoothstep(0.0F, 1.0F, glm::vec2(at - corner));
    const auto across = [&](int row) {
        return glm::mix(Random(seed, cell.x, row).next(), Random(seed, cell.x + 1, row).next(),
                        share.x);
    };
    return glm::mix(across(cell.y), across(cell.y + 1), share.y) - 0.5F;
}

}  // namespace

Landform landformAt(const Terrain& level, Exaggeration exaggeration, glm::dvec2 world) {
    const Heightfield& field = *level.heights;
    const double height = field.heightAt(world);
    const auto neighbours = [&](glm::dvec2 step) {
        return glm::dvec4(field.heightAt(world - glm::dvec2(step.x, 0)),
                          field.heightAt(world + glm::dvec2(step.x, 0)),
                          field.heightAt(world - glm::dvec2(0, step.y)),
                          field.heightAt(world + glm::dvec2(0, step.y))) -
               height;
    };
    const glm::dvec2 cell = field.cellSize();
    const glm::dvec2 reach = glm::max(cell, double{glsl::kCurvatureMetres});
    const glm::dvec4 near = neighbours(cell);
    const glm::dvec4 far = reach == cell ? near : neighbours(reach);
    const double steepness =
        glm::length(glm::dvec2(near.y - near.x, near.w - near.z) / (2.0 * cell));
    const glm::dvec2 rises(far.x + far.y, far.z + far.w);
    return {static_cast<float>(exaggeration.undone(height)),
            glm::degrees(std::atan(static_cast<float>(steepness / exaggeration.factor))),
            level.erosionAt(field.sampleAt(world)).x,
            glsl::curvatureOf(rises / exaggeration.factor, reach)};
}

float suitability(const GroundRules& rules, const Landform& landform) {
    constexpr float kSoftDegrees = 3;
    const GroundRules any;
    return glsl::withinLimits(rules.slopes, any.slopes, kSoftDegrees, landform.slope) *
           glsl::withinLimits(rules.heights, any.heights, static_cast<float>(rules.blend / 2),
                              landform.height) *
           glsl::landformFit({rules.flows, rules.curvatures}, landform.flow, landform.curvature);
}

float patchesAt(glm::dvec2 at, float share, int seed) {
    if (share <= 0 || share >= 1) return share;
    constexpr float kToUniform =
        7.2F;  // the logistic curve that is nearest the noise's distribution
    constexpr float kSoftness = 0.12F;
    const glm::dmat2 turn(0.8, 0.6, -0.6, 0.8);
    const float noise =
        smoothNoise(turn * at, seed) + 0.5F * smoothNoise(2.3 * at * turn, seed + 1);
    const float softness = std::min({kSoftness, share, 1 - share});
    return glm::smoothstep(-softness, softness, share - 1 / (1 + std::exp(-kToUniform * noise)));
}

}  // namespace talus
