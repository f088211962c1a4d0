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
        std::for_each(trunks_.rbegin(), trunks_.rend(), visit);
        parallelFor(static_cast<int>(bands_.size()), [&](int band) {
            // It copies `visit`, whose captures can then stay in registers.
            std::for_each(bands_[band].rbegin(), bands_[band].rend(), visit);
        });
    }

private:
    Grid<int> samples_;  ///< What `bands_` point into.
    Grid<std::uint8_t> waiting_;
    std::vector<std::span<const int>> bands_;
    std::vector<int> trunks_;
};

}  // namespace talus
