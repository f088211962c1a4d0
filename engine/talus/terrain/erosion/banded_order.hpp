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
    /// The processor cannot foresee this order, so `fetch(sample)` is called some visits earlier,
    /// to prefetch what that visit will read.
    template <class Visit, class Fetch>
    void forEachUpstream(const Visit& visit, const Fetch& fetch) const {
        visitBackwards(trunks_, visit, fetch);
        parallelFor(static_cast<int>(bands_.size()),
                    [&](int band) { visitBackwards(bands_[band], visit, fetch); });
    }

private:
    /// It copies the functions, whose captures can then stay in registers.
    template <class Visit, class Fetch>
    static void visitBackwards(std::span<const int> samples, Visit visit, Fetch fetch) {
        constexpr std::size_t kVisitsAhead = 96;
        for (std::size_t i = samples.size(); i-- > 0;) {
            if (i >= kVisitsAhead) fetch(samples[i - kVisitsAhead]);
            visit(samples[i]);
        }
    }

    Grid<int> samples_;  ///< What `bands_` point into.
    Grid<std::uint8_t> waiting_;
    std::vector<std::span<const int>> bands_;
    std::vector<int> trunks_;
};

}  // namespace talus
