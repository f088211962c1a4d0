#include "talus/look/plants/stalks.hpp"

#include <glm/glm.hpp>

#include "talus/look/golden_angle.hpp"
#include "talus/look/plants/branching.hpp"

namespace talus::plant {

void addStalks(Model& model, const Stalks& stalks, Random& random) {
    constexpr int kSegments = 3;
    constexpr float kBuried = 0.04F;
    for (int i = 0; i < stalks.count; ++i) {
        const glm::vec3 outward = around(kGoldenAngle * i);
        const glm::vec3 root = stalks.radius * std::sqrt((i + 0.5F) / stalks.count) * outward;
        const glm::vec3 lean =
            stalks.lean * random.next() * (0.6F * outward + around(7 * random.next()));
        const glm::vec3 side = around(7 * random.next());
        const bool headed = random.next() < stalks.headShare;
        const float height = random.between(headed ? 0.8F : stalks.shortest, 1);
        const float shade = random.between(0.75F, 1.25F);
        // Its neighbours shade its foot.
        const auto vertex = [&](float along, float aside, glm::vec3 color) {
            return Model::Vertex{root + lean * along * along + aside * side +
                                     (height * along - kBuried * (1 - along)) * kUp,
                                 0.35F * along * kUp,
                                 {shade * color, 0},
                                 {0.5F, 0.5F, glsl::kPlainPicture},
                                 0.1F + 0.45F * along};
        };
        const auto edge = [&](int joint, float sign) {
            const float along = static_cast<float>(joint) / kSegments;
            return vertex(along, sign * stalks.width * (0.5F - 0.38F * along * along),
                          glm::mix(stalks.footColor, stalks.tipColor, along));
        };
        for (int joint = 0; joint < kSegments; ++joint)
            model.addQuad(edge(joint, -1), edge(joint, 1), edge(joint + 1, 1), edge(joint + 1, -1));
        if (!headed) continue;
        const glm::vec2 size = stalks.headSize;
        model.addQuad(vertex(1 - size.y, 0, stalks.headColor),
                      vertex(1 - size.y / 2, size.x, stalks.headColor),
                      vertex(1.02F, 0, stalks.headColor),
                      vertex(1 - size.y / 2, -size.x, stalks.headColor));
    }
}

}  // namespace talus::plant
