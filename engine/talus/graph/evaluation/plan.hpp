#pragma once

#include <array>
#include <list>

#include "talus/graph/terrain_options.hpp"

namespace talus {

/// Stands for a kind, its settings and all that leads to it: a 128-bit hash.
using CacheKey = std::array<std::uint64_t, 2>;

CacheKey hashOf(std::string_view text);

/// A link, resolved.
struct Wire {
    int step = -1;  ///< -1 if nothing comes through it.
    int port = 0;
    PortType type = PortType::Any;
    int problem = -1;  ///< The first on the way to it, if any.

    bool carries() const { return step >= 0; }
};

/// One thing to compute. A node is one of these, and one more for each output that it masks.
struct Step {
    std::string id;  ///< The path of its node.
    const NodeKind* kind = nullptr;
    const NodeOptions* options = nullptr;
    int version = 1;
    std::vector<Wire> inputs{};
    bool inMetres = false;
    bool own = true;  ///< False if it only prepares, masks or converts for its node.
    CacheKey key{};
    /// A libnoise module with only such modules before it, which can be asked for any point.
    bool function = false;
    /// How many maps computing it holds at once, with its inputs in the best order.
    int liveValues = 1;
    int reach = 0;             ///< In an endless world, the margins all the way back, in samples.
    bool feedsOthers = false;  ///< Something other than a libnoise module takes it.
    bool hasFeatures = false;  ///< Water or a road lies on its land.
};

struct NodeProblem {
    std::string id;  ///< The path of the node.
    std::string reason;

    /// With the node's key as its subject.
    Error error() const;
};

/// Each transformer has its source computed anew, so shared sources multiply. This bounds them.
constexpr int kMaxModuleUses = 2000;

/// In an endless world, how many samples away a node may look, with those before it.
constexpr int kMaxEndlessReach = 1024;

/// A graph made ready to run: groups opened, links resolved, types checked, and each step after its
/// inputs. A node with a problem is planned as if it were bypassed. The plan refers to its
/// arguments.
class Plan {
public:
    Plan(const TerrainOptions& options, const TerrainInputs& inputs);
    Plan(const Plan&) = delete;
    Plan& operator=(const Plan&) = delete;

    const EvalContext& context() const { return context_; }
    const std::vector<Step>& steps() const { return steps_; }
    const std::vector<NodeProblem>& problems() const { return problems_; }
    /// Of nodes that run, but drop something that they are given.
    const std::vector<NodeProblem>& warnings() const { return warnings_; }

    /// What the result node is given, in the order of ResultNode::Input, and then for each of
    /// `listMasks`. The land always carries.
    const std::vector<Wire>& results() const { return results_; }
    const auto& listMasks() const { return options_.graph[0].listMasks; }

    /// The `output` nodes outside any group that are given something, by their ids.
    std::vector<std::pair<std::string, Wire>> namedOutputs() const;

    /// The results, and then the named outputs if the rules ask for them.
    std::vector<Wire> wanted() const;

    /// The outputs of every node, by its path.
    const std::map<std::string, std::vector<Wire>, std::less<>>& outputs() const {
        return outputs_;
    }

    /// `link` may begin with a path. Fails if there is no such output.
    Result<Wire> find(std::string_view link) const;

    /// Null if the node has none.
    const NodeProblem* problemOf(std::string_view path) const;

    /// Fails with the first problem on the way to any of the wires.
    Result<> check(std::span<const Wire> wires) const;

    /// How far the wires look, all the way back.
    Footprint footprintOf(std::span<const Wire> wires, glm::dvec2 spacing) const;

    /// Filters are wrong near the edge of what they are given, so this adds their margins to
    /// `points`.
    /// A bounded world's lattice ends after `latticeSamples`, unless those are 0.
    Lattice latticeAround(std::span<const Wire> wires, const SampleGrid& points,
                          glm::ivec2 latticeSamples) const;

private:
    friend class Planner;

    const TerrainOptions& options_;
    EvalContext context_;
    std::vector<Step> steps_;
    std::list<NodeOptions> ownOptions_;  ///< Of the steps that no node has.
    std::vector<NodeProblem> problems_;
    std::vector<NodeProblem> warnings_;
    std::vector<Wire> results_;
    std::map<std::string, std::vector<Wire>, std::less<>> outputs_;
};

}  // namespace talus
