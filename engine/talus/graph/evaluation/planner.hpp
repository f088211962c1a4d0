#pragma once

#include <optional>

#include "talus/graph/evaluation/plan.hpp"
#include "talus/terrain/modules/module.hpp"

namespace talus {

/// Which output of `node` a link means. Fails in words for the user if `node` is null or lacks it.
Result<int> outputNamed(const Node* node, std::string_view link);

/// Fills a Plan. It follows links depth first, so that each step comes after its inputs.
class Planner {
public:
    explicit Planner(Plan& plan);

    void run();

private:
    /// The project's graph, or the inside of one group.
    struct Scope {
        const Nodes& nodes;
        std::string prefix{};
        const std::map<std::string_view, Wire>* given = nullptr;  ///< To the group, by input.
        std::vector<std::string_view> open{};                     ///< Nodes that wait for an input.
        std::map<std::string_view, std::string> loops{};
    };

    /// A node's sockets, followed.
    struct Inputs {
        std::vector<Wire> wires;
        std::optional<std::string> problem;
    };

    const std::vector<Wire>& resolve(Scope& scope, const Node& node);
    Result<Wire> follow(Scope& scope, const Port& port, std::string_view link);
    Inputs followAll(Scope& scope, const Node& node);
    Result<> checkRunnable(const Scope& scope, const Node& node, std::span<const Wire> wires) const;
    Result<> checkModule(const Module& module, std::span<const Wire> wires) const;

    std::vector<Wire> planBypass(const Node& node, const std::string& id,
                                 std::span<const Wire> wires, int problem);
    std::vector<Wire> planGroup(const Node& node, const std::string& id,
                                std::span<const Wire> wires);
    std::vector<Wire> planKind(const Node& node, const std::string& id, std::vector<Wire> wires);
    void planResult(Scope& scope, const Node& node);

    glm::dvec2 endlessSpacing() const;
    Wire foreshaped(const Scope& scope, const Node& erosion, Wire land);
    Wire masked(const std::string& id, Wire result, Wire beneath, Wire mask);
    Wire inMetres(const std::string& id, Wire wire);
    Wire zero(const std::string& id, PortType type, int problem = -1);
    Wire add(Step step, PortType type);
    int report(const std::string& id, std::string reason);

    Plan& plan_;
    std::string worldText_;
};

}  // namespace talus
