#include "talus/look/plants/species.hpp"

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <array>
#include <tuple>

#include "talus/look/golden_angle.hpp"
#include "talus/look/plants/boulder.hpp"
#include "talus/look/plants/branching.hpp"
#include "talus/look/plants/stalks.hpp"

namespace talus {
namespace plant {
namespace {

using glm::vec3;
constexpr Bark kBrownBark{{0.1F, 0.085F, 0.07F}};

/// Flat sprays on both sides of a branch, and others that hang beneath it.
void addNeedles(Model& model, const Stem& branch, float length, Random& random) {
    constexpr float kSprayLength = 0.058F;
    const float warmth = random.between(-0.1F, 0.15F);
    const vec3 shade = vec3(1 + warmth, 1, 1 - warmth) * random.between(0.8F, 1.2F);
    const int sprays = 2 + static_cast<int>(length / 0.016F);
    for (int i = 0; i < sprays; ++i) {
        const float along = 0.85F - 0.7F * i / sprays;
        const vec3 out = branch.directionAt(along);
        const vec3 side = glm::normalize(glm::cross(out, kUp));
        const bool hangs = i % 3 == 2;
        const vec3 way =
            glm::normalize(i == 0  ? out
                           : hangs ? 0.6F * out - kUp
                                   : out + (i % 3 == 0 ? 0.9F : -0.9F) * side - 0.35F * kUp);
        const float size =
            std::min(kSprayLength, 0.012F + 0.75F * length) * random.between(0.7F, 1.15F);
        const vec3 across =
            glm::normalize(glm::cross(way, (hangs ? side : kUp) + 0.8F * anyDirection(random)));
        addSpray(model, branch.at(along), size * way, 0.42F * size * across, glsl::kSprucePicture,
                 shade * (0.55F + 0.85F * along));
    }
}

/// Whorls of branches that sag and turn up at their tips. With age the lowest die, and the crown
/// grows narrow and ragged.
void addSpruce(Model& model, Random& random, float age) {
    constexpr int kWhorls = 36;
    constexpr int kBranchesInWhorl = 5;
    const Stem trunk =
        growStem(-0.04F * kUp, 1.04F * kUp, {.wander = 0.025F, .segments = 8}, random);
    addWood(model, trunk, {0.0125F, 0.0006F}, kBrownBark);
    const float crownStart = glm::mix(0.09F, 0.26F, age);
    for (int i = 0; i < kWhorls * kBranchesInWhorl; ++i) {
        const int whorl = i / kBranchesInWhorl;
        const float down = std::pow(1 - (whorl + 0.5F * random.next()) / kWhorls, 1.2F);
        const float length =
            (0.008F + glm::mix(0.2F, 0.13F, age) * std::pow(down, glm::mix(0.95F, 0.7F, age))) *
            random.between(0.7F - 0.35F * age, 1.15F) * Random(7, whorl).between(0.72F, 1.2F);
        const vec3 way = glm::normalize(around(kGoldenAngle * i + random.next()) +
                                        glm::mix(0.55F, -0.3F, std::sqrt(down)) * kUp);
        const Stem branch =
            growStem(trunk.at(glm::mix(0.99F, crownStart, down)), length * way,
                     {.droop = 1.1F * down, .tipRise = 1.3F, .wander = 0.1F}, random);
        if (down > 0.4F) addWood(model, branch, {0.0013F, 0.0004F}, kBrownBark);
        addNeedles(model, branch, length, random);
    }
    addSpray(model, trunk.at(0.97F), 0.04F * kUp, {0.008F, 0, 0}, glsl::kSprucePicture, vec3(1));
    for (int i = 0; i < static_cast<int>(16 * age); ++i) {
        const vec3 from = trunk.at(random.between(0.12F, crownStart));
        addWood(model,
                growStem(from, random.between(0.02F, 0.07F) * around(kGoldenAngle * i),
                         {.droop = 0.9F, .wander = 0.2F, .segments = 2}, random),
                {0.0011F, 0.0003F}, kBrownBark);
    }
}

Habit pine() {
    return {
        .orders = {{.lengths = {0.95F, 0.95F},
                    .bending = {.droop = -0.3F, .wander = 0.09F, .segments = 8}},
                   {22, 0.5F, {1.65F, 0.7F}, {0.23F, 0.08F}, {.tipRise = 0.7F, .wander = 0.45F}},
                   {6,
                    0.35F,
                    {0.9F, 0.4F},
                    {0.085F, 0.05F},
                    {.droop = -0.7F, .wander = 0.3F, .segments = 2}}},
        .radius = 0.015F,
        .bark = {{0.135F, 0.1F, 0.075F}},
        .leaves = glsl::kPinePicture,
        .spraysPerTwig = 6,
        .sprayLength = 0.052F,
        .sprayDroop = -0.4F};
}

Habit oak() {
    return {.orders = {{.lengths = {0.6F, 0.6F},
                        .bending = {.droop = -0.4F, .wander = 0.2F, .segments = 6}},
                       {10,
                        0.36F,
                        {1.45F, 0.25F},
                        {0.44F, 0.3F},
                        {.droop = -0.15F, .wander = 0.6F, .segments = 5}},
                       {6, 0.35F, {1.0F, 0.4F}, {0.2F, 0.13F}, {.wander = 0.6F}},
                       {4, 0.35F, {1.0F, 0.4F}, {0.09F, 0.06F}, {.wander = 0.4F, .segments = 2}}},
            .radius = 0.032F,
            .bark = kBrownBark,
            .leaves = glsl::kOakPicture,
            .spraysPerTwig = 6,
            .sprayLength = 0.095F};
}

Habit birch() {
    return {.orders = {{.lengths = {0.95F, 0.95F},
                        .bending = {.droop = -0.5F, .wander = 0.13F, .segments = 8}},
                       {24, 0.3F, {0.85F, 0.35F}, {0.27F, 0.1F}, {.droop = 0.3F, .wander = 0.25F}},
                       {6, 0.3F, {0.9F, 0.5F}, {0.1F, 0.08F}, {.droop = 2.6F, .wander = 0.3F}}},
            .radius = 0.011F,
            .bark = {{0.42F, 0.4F, 0.36F}, glsl::kBirchBarkPicture},
            .leaves = glsl::kBirchPicture,
            .spraysPerTwig = 6,
            .sprayLength = 0.075F,
            .sprayDroop = 0.8F};
}

Habit bush() {
    return {.orders = {{11, 0, {1.35F, 0.1F}, {0.8F, 0.85F}, {.droop = 0.2F, .wander = 0.4F}},
                       {5, 0.25F, {0.9F, 0.4F}, {0.3F, 0.2F}, {.wander = 0.4F, .segments = 1}}},
            .radius = 0.002F,
            .bark = kBrownBark,
            .leaves = glsl::kOakPicture,
            .spraysPerTwig = 4,
            .sprayLength = 0.4F};
}

void addPalm(Model& model, Random& random) {
    constexpr int kFronds = 30;
    const Stem trunk = growStem(-0.04F * kUp, {0.25F, 0.85F, 0},
                                {.droop = -1.5F, .wander = 0.04F, .segments = 8}, random);
    addWood(model, trunk, {0.017F, 0.0095F}, {{0.22F, 0.18F, 0.14F}, glsl::kBirchBarkPicture});
    for (int i = 0; i < kFronds; ++i) {
        const float age = (i + 0.5F) / kFronds;
        const float rise = glm::mix(1.35F, -0.5F, age);
        const vec3 way = std::cos(rise) * around(kGoldenAngle * i) + std::sin(rise) * kUp;
        const vec3 shade = glm::mix(vec3(1.1F, 1.15F, 0.9F), vec3(2.2F, 1.2F, 0.9F),
                                    glm::smoothstep(0.75F, 1.0F, age));
        addFrond(model,
                 growStem(trunk.at(1), random.between(0.28F, 0.36F) * way,
                          {.droop = 1.5F, .segments = 6}, random),
                 0.065F, 0.3F + 0.6F * age, glsl::kPalmPicture, shade);
    }
}

void addFern(Model& model, Random& random) {
    constexpr int kFronds = 13;
    for (int i = 0; i < kFronds; ++i) {
        const vec3 way =
            glm::normalize(around(kGoldenAngle * i) * random.between(0.25F, 0.9F) + kUp);
        addFrond(model,
                 growStem(vec3(0), random.between(1.1F, 1.6F) * way, {.droop = 2.1F, .segments = 4},
                          random),
                 0.26F, 0.25F, glsl::kFernPicture, vec3(random.between(0.85F, 1.2F)));
    }
}

/// It lies along x, and is as tall as the stubs of its branches.
void addFallenTrunk(Model& model, Random& random) {
    constexpr Bark kWeathered{{0.15F, 0.125F, 0.1F}};
    const Stem trunk =
        growStem({-3, 0.16F, 0}, {6, 0, 0}, {.wander = 0.05F, .segments = 6}, random);
    addWood(model, trunk, {0.26F, 0.15F}, kWeathered);
    for (const auto& [end, out, radius] : {std::tuple(0.0F, -0.15F, 0.26F), {1.0F, 0.5F, 0.12F}})
        addWood(model, {{trunk.at(end), trunk.at(end) + vec3(out, 0.02F, 0)}}, {radius, 0},
                {{0.25F, 0.17F, 0.1F}});
    for (int i = 0; i < 9; ++i) {
        const vec3 way = glm::normalize(anyDirection(random) + vec3(0.4F, 0.9F, 0));
        addWood(model,
                growStem(trunk.at(random.between(0.25F, 1)), random.between(0.4F, 0.95F) * way,
                         {.wander = 0.3F, .segments = 2}, random),
                {0.035F, 0.012F}, kWeathered);
    }
}

/// Its top has broken off, and only the stubs of its branches are left.
void addSnag(Model& model, Random& random) {
    constexpr Bark kBleached{{0.23F, 0.205F, 0.18F}};
    const Stem trunk =
        growStem(-0.04F * kUp, {0.05F, 1, 0}, {.wander = 0.05F, .segments = 6}, random);
    addWood(model, trunk, {0.02F, 0.008F}, kBleached);
    for (int i = 0; i < 3; ++i)
        addWood(
            model,
            {{trunk.at(0.98F), trunk.at(1) + 0.008F * around(kGoldenAngle * i) + 0.02F * i * kUp}},
            {0.006F, 0}, kBleached);
    for (int i = 0; i < 46; ++i) {
        const float along = random.between(0.25F, 0.97F);
        addWood(model,
                growStem(trunk.at(along),
                         random.between(0.02F, 0.2F - 0.12F * along) * around(kGoldenAngle * i),
                         {.droop = 1, .wander = 0.6F, .segments = 4}, random),
                {0.0024F, 0.0004F}, kBleached);
    }
}

constexpr Stalks kTallGrass{.count = 90,
                            .radius = 0.3F,
                            .width = 0.022F,
                            .lean = 0.45F,
                            .shortest = 0.35F,
                            .headShare = 0.2F,
                            .headSize = {0.012F, 0.14F},
                            .footColor = {0.07F, 0.11F, 0.025F},
                            .tipColor = {0.2F, 0.23F, 0.06F},
                            .headColor = {0.36F, 0.3F, 0.14F}};
constexpr Stalks kFlowers{.count = 70,
                          .radius = 0.35F,
                          .width = 0.025F,
                          .lean = 0.3F,
                          .shortest = 0.3F,
                          .headShare = 0.45F,
                          .headSize = {0.04F, 0.2F},
                          .footColor = {0.05F, 0.09F, 0.025F},
                          .tipColor = {0.1F, 0.17F, 0.05F},
                          .headColor = {0.27F, 0.13F, 0.5F}};
constexpr Stalks kWheat{.count = 60,
                        .radius = 0.22F,
                        .width = 0.014F,
                        .lean = 0.12F,
                        .shortest = 0.5F,
                        .headShare = 0.8F,
                        .headSize = {0.014F, 0.13F},
                        .footColor = {0.16F, 0.11F, 0.035F},
                        .tipColor = {0.3F, 0.21F, 0.065F},
                        .headColor = {0.36F, 0.245F, 0.08F}};
constexpr Stalks kReeds{.count = 60,
                        .radius = 0.2F,
                        .width = 0.016F,
                        .lean = 0.18F,
                        .shortest = 0.5F,
                        .headShare = 0.2F,
                        .headSize = {0.011F, 0.12F},
                        .footColor = {0.12F, 0.11F, 0.04F},
                        .tipColor = {0.09F, 0.135F, 0.035F},
                        .headColor = {0.09F, 0.05F, 0.025F}};

void grow(Model& model, Species species, Random& random) {
    switch (species) {
    case Species::YoungSpruce:
        return addSpruce(model, random, 0);
    case Species::OldSpruce:
        return addSpruce(model, random, 1);
    case Species::Pine:
        return addBranches(model, pine(), random);
    case Species::Oak:
        return addBranches(model, oak(), random);
    case Species::Birch:
        return addBranches(model, birch(), random);
    case Species::Palm:
        return addPalm(model, random);
    case Species::Snag:
        return addSnag(model, random);
    case Species::Bush:
        return addBranches(model, bush(), random);
    case Species::Fern:
        return addFern(model, random);
    case Species::FallenTrunk:
        return addFallenTrunk(model, random);
    case Species::Boulder:
        return addBoulder(model, random);
    case Species::TallGrass:
        return addStalks(model, kTallGrass, random);
    case Species::Flowers:
        return addStalks(model, kFlowers, random);
    case Species::Wheat:
        return addStalks(model, kWheat, random);
    case Species::Reeds:
        return addStalks(model, kReeds, random);
    }
}

}  // namespace
}  // namespace plant

Model generateModel(Species species) {
    Model model;
    Random random(static_cast<int>(species) + 1);
    plant::grow(model, species, random);
    float top = 0;
    for (const Model::Vertex& vertex : model.vertices) top = std::max(top, vertex.position.y);
    for (Model::Vertex& vertex : model.vertices) vertex.position /= top;
    if (species < Species::TallGrass) shadeByLeaves(model);
    return model;
}

}  // namespace talus
