#pragma once

#include "talus/core/parallel.hpp"
#include "talus/terrain/erosion/drainage.hpp"

namespace talus {

/// An order of the samples along their streams that threads can share. Each band of rows orders the
/// samples whose whole catchment lies in it. What is left are the trunks: the few streams that
/// carry water from another band.
class BandedOrder {
public:
    /// Sets `drainage.area` from its directions, and leaves `drainage.downstream` alone.
    void accumulate(Drainage& drainage, std::span<const Inflow> inflows = {});

    /// Calls `visit(sample)` for every sample that drains, after the one that it drains to. It may
    /// read what was written for that one, and nothing else that another call writes.
    template <class Visit>
    void forEachUpstream(const Visit& visit) const {
        for (auto sample = trunks_.rbegin(); sample != trunks_.rend(); ++sample) visit(*sample);
        parallelFor(static_cast<int>(bands_.size()), [&](int band) {
            const Visit own = visit;  // so that its captures can stay in registers
            const std::span<const int> samples = bands_[band];
            for (auto sample = samples.rbegin(); sample != samples.rend(); ++sample) own(*sample);
        });
    }

private:
    Grid<int> samples_;  ///< What `bands_` point into.
    Grid<std::uint8_t> waiting_;
    std::vector<std::span<const int>> bands_;
    std::vector<int> trunks_;
};

}  // namespace talus
