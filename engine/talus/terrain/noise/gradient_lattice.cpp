#include "talus/terrain/noise/gradient_lattice.hpp"

#include <libnoise/noise.h>

#include <memory>

namespace talus {

const GradientLattice& gradientLattice() {
    static const auto lattice = [] {
        auto table = std::make_unique<GradientLattice>();
        for (int i = 0; i < static_cast<int>(table->x.size()); ++i) {
            // One unit from a lattice point along an axis, its ramp equals that component.
            table->x[i] = static_cast<float>(noise::GradientNoise3D(i + 1, 0, 0, i, 0, 0, 0));
            table->y[i] = static_cast<float>(noise::GradientNoise3D(i, 1, 0, i, 0, 0, 0));
            table->z[i] = static_cast<float>(noise::GradientNoise3D(i, 0, 1, i, 0, 0, 0));
        }
        return table;
    }();
    return *lattice;
}

const GradientStrips& gradientStrips() {
    static const auto strips = [] {
        const GradientLattice& lattice = gradientLattice();
        auto table = std::make_unique<GradientStrips>();
        for (int i = 0; i < static_cast<int>(table->x.size()); ++i) {
            const int index = GradientLattice::lineStart(i / GradientStrips::kWidth, 0) +
                              i % GradientStrips::kWidth;
            table->x[i] = lattice.x[index];
            table->z[i] = lattice.z[index];
        }
        return table;
    }();
    return *strips;
}

}  // namespace talus
