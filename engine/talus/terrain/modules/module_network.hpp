#pragma once

#include <vector>

#include "talus/core/grid.hpp"
#include "talus/core/progress.hpp"
#include "talus/terrain/field/sample_grid.hpp"
#include "talus/terrain/modules/module.hpp"

namespace talus {

/// Connected libnoise modules, evaluated together a block at a time. Values are libnoise's at
/// (x / 1000, 0, z / 1000), but 0 where it gives NaN. They do not depend on the rectangle asked
/// for.
class ModuleNetwork {
public:
    struct Member {
        Module module;
        std::vector<int> sources{};
        const Grid<float>* grid = nullptr;  ///< Stands in for the module.
    };

    /// `sources` are what earlier calls returned, in the order of SetSourceModule.
    int add(Module module, std::vector<int> sources = {});

    /// Values that are already known at the points to be asked for. No transformer may move them.
    int add(const Grid<float>& grid);

    Result<Grid<float>> evaluate(int member, const SampleGrid& points,
                                 const Progress& progress = {}) const;

private:
    std::vector<Member> members_;
};

}  // namespace talus
