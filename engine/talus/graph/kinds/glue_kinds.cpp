#include "talus/graph/kinds/glue_kinds.hpp"

namespace talus::kinds {
namespace {

struct Masking : NodeOptions::None {
    static Result<> run(NodeCall& call) {
        const auto share = [&mask = call.grid(2)](std::size_t i) {
            return std::clamp(mask[i], 0.0F, 1.0F);
        };
        if (call.inputs[0].field) {
            TALUS_TRY(call.giveEach(
                [&, &result = call.grid(0), &beneath = call.gridOrZero(1)](std::size_t i) {
                    return glm::mix(beneath[i], result[i], share(i));
                }));
            call.blendChannels(1, 0, ChannelBlend::Mode::Mask, call.inputs[2].field);
            return {};
        }
        ColorMap colors(call.points.samples.x, call.points.samples.y);
        forEachIndex(colors, [&](std::size_t i) {
            colors[i] = mixColors(call.has(1) ? glm::vec4(call.colors(1)[i]) : glm::vec4(0),
                                  call.colors(0)[i], share(i));
        });
        return call.give(std::move(colors));
    }
};

struct ToMetres : NodeOptions::None {
    static Result<> run(NodeCall& call) {
        return call.giveEach(
            [&field = call.grid(0), height = static_cast<float>(call.context.world.height)](
                std::size_t i) { return height * field[i]; });
    }
};

}  // namespace

const NodeKind& masking() {
    static const NodeKind kKind{.name = "mask",
                                .outputs = {{"result"}},
                                .defaults = NodeOptions(Masking()),
                                .cost = kLightCost};
    return kKind;
}

const NodeKind& toMetres() {
    static const NodeKind kKind{.name = "metres",
                                .outputs = {{"height"}},
                                .defaults = NodeOptions(ToMetres()),
                                .cost = kLightCost};
    return kKind;
}

}  // namespace talus::kinds
