#pragma once

#include "talus/terrain/features.hpp"

namespace talus {

/// Makes rivers of rough lines, one after the other: it smooths and bends each, gives it a surface
/// that never rises, and cuts its bed. It refers to its arguments.
class Channels {
public:
    struct Style {
        double depth = 1;
        double meander = 0;
        int seed = 0;
        bool drawn = false;  ///< Its line is smooth already, and need not end in other water.
        bool falls = false;  ///< Its steep reaches become waterfalls.
        std::string name{};
    };

    Channels(Heightfield& land, Water& water, float seaLevel)
        : land_(land), water_(water), seaLevel_(seaLevel), corridor_(land) {}

    void add(Course river, const Style& style);

private:
    enum class Wet { No, Lake, River };

    Wet wetAt(std::size_t sample) const;
    std::size_t sampleNear(glm::dvec2 world) const;
    void endAtWater(Course& river, bool mustJoin) const;
    void endBelowHigherWater(Course& river) const;
    void setLevels(Course& river, double depth) const;
    void cutBanks(const Course& river, bool falls);
    void layBed(const Course& river, double depth);

    Heightfield& land_;
    Water& water_;
    float seaLevel_;
    Corridor corridor_;
};

}  // namespace talus
