#include "talus/graph/evaluation/libnoise_source.hpp"

#include <set>

#include "talus/core/text.hpp"
#include "talus/graph/kinds/libnoise_kinds.hpp"
#include "talus/graph/node_settings.hpp"

namespace talus {
namespace {

constexpr std::string_view kSourceForm = R"(// Made by Talus. Link with -lnoise.
// The value at x and z metres is graph.output().GetValue(x / 1000, 0, z / 1000).
{}
#include <libnoise/noise.h>

struct TalusGraph {{
{}
    TalusGraph() {{{}    }}

    // The modules point at each other.
    TalusGraph(const TalusGraph&) = delete;
    TalusGraph& operator=(const TalusGraph&) = delete;

    const noise::module::Module& output() const {{ return {}; }}
}};
)";

constexpr std::string_view kVoronoiNote =
    R"(// Voronoi matches Talus only if libnoise was built with -fwrapv, as its hash overflows an int.
)";

std::string pascalCase(std::string_view snakeCase) {
    std::string name;
    for (const std::string_view word : split(snakeCase, '_'))
        name.append(1, static_cast<char>(word[0] - 'a' + 'A')).append(word.substr(1));
    return name;
}

/// The calls that give a module one of its settings.
std::vector<std::string> callsFor(const Setting& setting, const Module& module) {
    const std::string value = valueText(setting);
    if (setting.key == "lower_bound")
        return {fmt::format("SetBounds({}, {})", module.lowerBound, module.upperBound)};
    if (setting.key == "upper_bound") return {};
    if (setting.key == "noise_quality") {
        constexpr auto kNames = choices("FAST", "STD", "BEST");
        return {fmt::format("SetNoiseQuality(noise::QUALITY_{})",
                            kNames[static_cast<int>(module.noiseQuality)])};
    }
    if (std::holds_alternative<bool*>(setting.field))
        return {fmt::format("{}({})", pascalCase(setting.key), value)};
    const auto* list = std::get_if<PointList>(&setting.field);
    if (list == nullptr) return {fmt::format("Set{}({})", pascalCase(setting.key), value)};
    std::vector<std::string> calls;
    const std::vector<ControlPoint> points = *parsePoints(value, list->form);
    calls.reserve(points.size());
    for (const ControlPoint& point : points)
        calls.push_back(
            fmt::format("AddControlPoint({}{})", point.position,
                        list->form == PointForm::Valued ? fmt::format(", {}", point.value) : ""));
    return calls;
}

/// A member's name: the node's, which the number of its step keeps apart from keywords and others.
std::string memberName(const Plan& plan, int index) {
    std::string name = plan.steps()[index].id;
    std::ranges::replace_if(
        name, [](char letter) { return letter == '-' || letter == '/'; }, '_');
    return fmt::format("{}{}_{}", name[0] >= 'a' ? "" : "node", name, index);
}

}  // namespace

Result<std::string> libnoiseSource(const Plan& plan, std::string_view link) {
    if (link.empty()) return fail("the graph has no output to write as C++");
    TALUS_ASSIGN(const Wire wire, plan.find(link));
    TALUS_TRY(plan.check(std::array{wire}));
    if (!wire.carries()) return fail("'{}' is bypassed", link);

    std::set<int> needed{wire.step};
    for (int index = wire.step; index >= 0; --index) {
        const Step& step = plan.steps()[index];
        if (!needed.contains(index)) continue;
        if (step.options->as<ModuleNode>() == nullptr) {
            return failAbout(keyOfNode(step.id), ErrorCode::BadSetting,
                             "{}, so it cannot be written as C++",
                             step.own ? "it is not a libnoise module" : "libnoise has no masks");
        }
        for (const Wire& input : step.inputs) needed.insert(input.step);
    }

    std::string members;
    std::string calls;
    bool voronoi = false;
    for (const int index : needed) {
        const Step& step = plan.steps()[index];
        ModuleNode node = *step.options->as<ModuleNode>();
        const std::string name = memberName(plan, index);
        voronoi |= node.module.type == ModuleType::Voronoi;
        members += fmt::format("    noise::module::{} {};\n",
                               pascalCase(linkedPort(step.kind->name)), name);
        calls += '\n';
        for (std::size_t i = 0; i < step.inputs.size(); ++i)
            calls += fmt::format("        {}.SetSourceModule({}, {});\n", name, i,
                                 memberName(plan, step.inputs[i].step));
        for (const Setting& setting : settingsIn(node)) {
            for (const std::string& call : callsFor(setting, node.module))
                calls += fmt::format("        {}.{};\n", name, call);
        }
    }
    return fmt::format(kSourceForm, voronoi ? kVoronoiNote : "", members, calls,
                       memberName(plan, wire.step));
}

}  // namespace talus
