#include "talus/terrain/modules/module_network.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <memory>
#include <span>

#include "talus/core/parallel.hpp"
#include "talus/terrain/modules/block.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace modules {
namespace {

/// A module at one set of points. A module that two transformers lead to is in two of these.
struct Instruction {
    const ModuleNetwork::Member* member = nullptr;  ///< Null for the map's own points.
    int points = 0;                                 ///< The instruction that gives them.
    std::vector<int> sources{};
    std::vector<Piece> pieces{};
};

/// A transformer's instruction gives points. Every other gives values.
class Program {
public:
    explicit Program(std::span<const ModuleNetwork::Member> members) : members_(members) {}

    /// The instruction that gives a member's values at some points.
    int compile(int index, int points) {
        if (const auto known = compiled_.find({index, points}); known != compiled_.end())
            return known->second;
        const ModuleNetwork::Member& member = members_[index];
        assert(member.grid == nullptr || points == 0);
        const bool moves = member.module.isTransformer();
        Instruction instruction{&member, points, {}, piecesOf(member.module)};
        for (const int source : std::span(member.sources).subspan(moves ? 1 : 0))
            instruction.sources.push_back(compile(source, points));
        instructions.push_back(std::move(instruction));
        const int own = static_cast<int>(instructions.size()) - 1;
        const int result = moves ? compile(member.sources[0], own) : own;
        return compiled_[{index, points}] = result;
    }

    std::vector<Instruction> instructions{{}};

private:
    std::span<const ModuleNetwork::Member> members_;
    std::map<std::pair<int, int>, int> compiled_;
};

/// Runs a program on one thread. Each instruction runs once a block, and only if it is needed
/// there.
class BlockRunner {
public:
    BlockRunner(std::span<const Instruction> program, const SampleGrid& map)
        : program_(program), map_(map), slots_(program.size()) {}

    void run(int instruction, glm::ivec2 first, Grid<float>& out) {
        first_ = first;
        size_ = glm::min(map_.samples - first, kBlockSide);
        for (Slot& slot : slots_) slot.done = false;
        const Block& block = valuesOf(instruction);
        for (int row = 0; row < size_.y; ++row)
            std::copy_n(block.values.begin() + std::ptrdiff_t{row} * kBlockSide, size_.x,
                        &out(first.x, first.y + row));
    }

private:
    struct Slot {
        std::unique_ptr<Block> values;
        std::unique_ptr<BlockPoints> points;
        bool done = false;
    };

    int rows() const { return (size_.y + kPatchSide - 1) / kPatchSide * kPatchSide; }

    void placeOnMap(BlockPoints& points) const {
        constexpr double kMetresPerUnit = 1000;
        points.rows = rows();
        points.furthest = 0;
        for (int i = 0; i < kBlockSide; ++i) {
            const glm::dvec2 at =
                map_.at(first_.x + std::min(i, size_.x - 1), first_.y + std::min(i, size_.y - 1)) /
                kMetresPerUnit;
            points.axes[0][i] = at.x;
            points.axes[1][i] = 0;
            points.axes[2][i] = at.y;
            points.furthest = std::max({points.furthest, std::abs(at.x), std::abs(at.y)});
        }
    }

    void copyFrom(const Grid<float>& grid, Block& out) const {
        if (size_ != glm::ivec2(kBlockSide)) out.values.fill(0);
        for (int row = 0; row < size_.y; ++row)
            std::copy_n(&grid(first_.x, first_.y + row), size_.x,
                        out.values.begin() + std::ptrdiff_t{row} * kBlockSide);
    }

    const BlockPoints& pointsOf(int index) {
        Slot& slot = slots_[index];
        if (!slot.points) slot.points = std::make_unique_for_overwrite<BlockPoints>();
        if (std::exchange(slot.done, true)) return *slot.points;
        const Instruction& instruction = program_[index];
        if (instruction.member == nullptr) {
            placeOnMap(*slot.points);
        } else if (const Module& module = instruction.member->module; instruction.sources.empty()) {
            transformPoints(module, pointsOf(instruction.points), *slot.points);
        } else {
            displacePoints(pointsOf(instruction.points), sourcesOf(instruction),
                           module.type == ModuleType::Turbulence ? module.power : 1, *slot.points);
        }
        return *slot.points;
    }

    /// The last source stands in for any that is absent or not needed.
    Sources sourcesOf(const Instruction& instruction) {
        Sources sources{};
        if (instruction.sources.empty()) return sources;
        sources.fill(&valuesOf(instruction.sources.back()));
        const Module& module = instruction.member->module;
        const std::array<bool, 2> needed =
            module.type == ModuleType::Select
                ? selectedSources(module, *sources[2], rows() * kBlockSide)
                : std::array{true, true};
        for (std::size_t i = 0; i + 1 < instruction.sources.size(); ++i) {
            if (needed[i]) sources[i] = &valuesOf(instruction.sources[i]);
        }
        return sources;
    }

    const Block& valuesOf(int index) {
        using enum ModuleType;
        Slot& slot = slots_[index];
        if (!slot.values) slot.values = std::make_unique_for_overwrite<Block>();
        if (std::exchange(slot.done, true)) return *slot.values;
        const Instruction& instruction = program_[index];
        const Module& module = instruction.member->module;
        if (instruction.member->grid != nullptr) {
            copyFrom(*instruction.member->grid, *slot.values);
        } else if (module.type == Perlin || module.type == Billow || module.type == RidgedMulti) {
            sumOctaves(module, pointsOf(instruction.points), *slot.values);
        } else if (module.type == Cylinders || module.type == Spheres) {
            drawShells(module, pointsOf(instruction.points), *slot.values);
        } else if (module.type == Voronoi || module.type == Checkerboard) {
            drawCells(module, pointsOf(instruction.points), *slot.values);
        } else {
            combine(module, instruction.pieces, sourcesOf(instruction), rows() * kBlockSide,
                    *slot.values);
        }
        return *slot.values;
    }

    std::span<const Instruction> program_;
    const SampleGrid& map_;
    std::vector<Slot> slots_;
    glm::ivec2 first_{};
    glm::ivec2 size_{};
};

}  // namespace
}  // namespace modules

int ModuleNetwork::add(Module module, std::vector<int> sources) {
    // Turbulence displaces by three Perlin modules, each moved off the lattice by libnoise's
    // amount.
    constexpr std::array<glm::dvec3, 3> kShifts{
        {{12414, 65124, 31337}, {26519, 18128, 60493}, {53820, 11213, 44845}}};
    for (int axis = 0; module.type == ModuleType::Turbulence && axis < 3; ++axis) {
        const int noise = add({.seed = offsetSeed(module.seed, axis),
                               .frequency = module.frequency,
                               .octaveCount = module.roughness});
        sources.push_back(add(
            {.type = ModuleType::TranslatePoint, .translation = kShifts[axis] / 65536.0}, {noise}));
    }
    members_.push_back({std::move(module), std::move(sources)});
    return static_cast<int>(members_.size()) - 1;
}

int ModuleNetwork::add(const Grid<float>& grid) {
    members_.push_back({.module = {}, .grid = &grid});
    return static_cast<int>(members_.size()) - 1;
}

Result<Grid<float>> ModuleNetwork::evaluate(int member, const SampleGrid& points,
                                            const Progress& progress) const {
    modules::Program program(members_);
    const int result = program.compile(member, 0);
    Grid<float> values(points.samples.x, points.samples.y);
    const glm::ivec2 blocks = (points.samples + modules::kBlockSide - 1) / modules::kBlockSide;
    std::atomic<int> nextRow = 0;
    parallelFor(std::min(threadCount(), blocks.y), [&](int /*worker*/) {
        modules::BlockRunner runner(program.instructions, points);
        for (int row = nextRow++; row < blocks.y && progress.reach(1.0 * row / blocks.y);
             row = nextRow++) {
            for (int column = 0; column < blocks.x; ++column)
                runner.run(result, glm::ivec2(column, row) * modules::kBlockSide, values);
        }
    });
    TALUS_TRY(progress.check());
    return values;
}

}  // namespace talus
