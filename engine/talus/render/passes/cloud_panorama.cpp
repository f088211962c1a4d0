#include "talus/render/passes/cloud_panorama.hpp"

namespace talus {
namespace {

glm::vec3 driftOf(const glsl::Scene& scene) {
    return {scene.uCloudDrift.x, 0, scene.uCloudDrift.y};
}

/// Whether a direction is within `margin` radians of the whole picture.
bool isNearView(const glsl::ViewUniforms& view, glm::vec3 direction, float margin) {
    const auto within = [&](glm::vec3 edge) {
        const float tangent = glm::length(edge);
        return std::abs(glm::dot(direction, edge)) / tangent -
                   tangent * glm::dot(direction, view.uForward) <
               margin * std::hypot(1.0F, tangent);
    };
    return within(view.uRight) && within(view.uUp);
}

}  // namespace

CloudPanorama::Tiles CloudPanorama::tilesInView(const PassContext& context,
                                                const glsl::Scene& scene) {
    constexpr float kMargin = 0.22F;  // half a tile's diagonal, and the eye's drift
    constexpr double kTileDegrees = 180.0 / kRows;
    const bool mirrored = context.has(feature::kSea | feature::kInlandWater);
    // The row under the horizon is filtered with the one above it.
    const int lowestRow =
        context.view.uEye.y > scene.uCloudBase - glsl::kLeastPanoramaMetres ? 0 : kRows / 2 - 1;
    Tiles tiles;
    for (int column = 0; column < kColumns; ++column) {
        // A cloud that water mirrors is lower in the sky from the eye than from the water.
        bool underMirrored = false;
        for (int row = kRows - 1; row >= lowestRow; --row) {
            const glm::vec3 middle =
                directionOf(kTileDegrees * (column + 0.5) - 180, kTileDegrees * (row + 0.5) - 90);
            underMirrored |= mirrored && middle.y > 0 &&
                             isNearView(context.view, {middle.x, -middle.y, middle.z}, kMargin);
            tiles[row * kColumns + column] =
                underMirrored ||
                (context.has(feature::kDraft) && isNearView(context.view, middle, kMargin));
        }
    }
    return tiles;
}

Result<> CloudPanorama::fill(const PassContext& context, const glsl::Scene& scene, Sheet& sheet,
                             Tiles tiles, int most) {
    constexpr float kCoarseness = 1.3F;
    tiles &= ~sheet.drawn;
    if (tiles.none() && sheet.target.texture().name() != 0) return {};
    const int side = sheet.side;
    const glm::ivec2 size = side * glm::ivec2(kColumns, kRows);
    const bool isNew = sheet.target.texture().size() != size;
    sheet.target.begin(size);
    if (isNew) {
        glClearColor(0, 0, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    TALUS_ASSIGN(const gpu::Program* program, context.useScreenShader("sky/cloud_panorama.frag"));
    program->set("uOrigin", glm::vec4(sheet.origin + driftOf(scene), kCoarseness));
    const ScopedEnable scissor(GL_SCISSOR_TEST);
    for (int i = 0; i < kRows * kColumns && most > 0; ++i) {
        if (!tiles[i]) continue;
        glScissor(side * (i % kColumns), side * (i / kColumns), side, side);
        context.drawScreen();
        sheet.drawn.set(i);
        --most;
        ++tilesDrawn_;
    }
    return {};
}

Result<> CloudPanorama::prepare(PassContext& context, glsl::Scene& scene, bool live) {
    const bool software = context.has(feature::kSoftwareDriver);
    const glm::vec3 origin = context.view.uEye - driftOf(scene);
    const Tiles inView = tilesInView(context, scene);
    const auto count = static_cast<float>(inView.count());
    // A sheet is finished before the eye has moved this far.
    const float allowedMetres =
        (software ? 0.08F : 0.02F) *
        std::max(
            std::abs(scene.uCloudBase + glsl::kPanoramaPlane * scene.uCloudThickness - origin.y),
            glsl::kLeastPanoramaMetres);
    const float share = glm::distance(std::exchange(lastOrigin_, origin), origin) / allowedMetres;
    const std::tuple wanted(context.frame.look.clouds, scene.uCloudCoverage, scene.uSunDirection,
                            context.has(feature::kDraft), std::to_array(scene.uCaps));
    tilesDrawn_ = 0;
    const int side = context.has(feature::kDraft) ? 64 : 32;
    const bool changed = std::exchange(drawnFor_, wanted) != wanted;
    const bool dragged = std::exchange(changing_, changed) && changed;
    const bool stale = shown_.origin != origin || shown_.side != side;
    const TemporalMode mode = context.frame.temporalMode;
    const bool moving = live && (mode == TemporalMode::Off || mode == TemporalMode::Reproject);
    if (changed || share >= 1 || (stale && !moving)) {
        // While a slider is dragged, a software driver can afford only a coarse sheet.
        shown_.side = software && moving && dragged ? side / 4 : side;
        shown_.origin = origin;
        shown_.drawn.reset();
        next_.drawn.reset();
    } else if (stale) {
        if (next_.drawn.none()) next_.origin = origin;
        next_.side = side;
        const float least = software ? 1 : count / 4;
        TALUS_TRY(fill(context, scene, next_, inView,
                       static_cast<int>(std::ceil(std::max(least, share * count)))));
        if ((inView & ~next_.drawn).none()) {
            std::swap(shown_, next_);
            next_.drawn.reset();
        }
    }
    TALUS_TRY(fill(context, scene, shown_, inView, INT_MAX));
    scene.uPanoramaEye = shown_.origin + driftOf(scene);
    context.textures.emplace_back("uCloudPanorama", &shown_.target.texture());
    return {};
}

}  // namespace talus
