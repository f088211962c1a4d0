#pragma once

#include <string>
#include <vector>

#include "talus/core/progress.hpp"
#include "talus/terrain/field/color_map.hpp"
#include "talus/terrain/field/sample_grid.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// A heightmap that stays on disk, and is read a window at a time from any thread. Sample i of a
/// level lies on sample i * 2^level of the map.
class WindowedMap {
public:
    /// The coarsest level is the first that is no longer than this.
    static constexpr int kLongestOverview = 2049;

    explicit WindowedMap(glm::ivec2 samples) : samples_(samples) {}
    WindowedMap(const WindowedMap&) = delete;
    WindowedMap& operator=(const WindowedMap&) = delete;
    virtual ~WindowedMap() = default;

    glm::ivec2 samples(int level = 0) const { return ((samples_ - 1) >> level) + 1; }
    int coarsestLevel() const;

    /// The stored values, with NaN where there is no file or one cannot be read.
    virtual Result<Grid<float>> read(int level, Window window, const Progress& progress) const = 0;

    /// What could not be read so far, in sentences for the user.
    virtual std::vector<std::string> problems() const = 0;

    /// The memory of what it keeps at hand.
    virtual std::size_t bytesHeld() const = 0;

private:
    glm::ivec2 samples_;
};

/// A windowed map, and what its values mean.
struct WindowedSource {
    std::shared_ptr<const WindowedMap> map;
    glm::dvec2 gainAndOffset{1, 0};  ///< From its values to those of a SourceMap.
    float holeValue = 0;

    Result<Grid<float>> read(int level, Window window, const Progress& progress) const;

    /// At `points` of a world of `size` metres that the map covers, from the level that suits their
    /// spacing. Points outside it have the value of the nearest edge.
    Result<Grid<float>> valuesAt(const SampleGrid& points, glm::dvec2 size,
                                 const Progress& progress) const;
};

/// A picture that lies on a windowed map, and is read in parts too.
class Drape {
public:
    /// Of the land that it is read for.
    static constexpr int kTexelsPerCell = 2;

    Drape() = default;
    Drape(const Drape&) = delete;
    Drape& operator=(const Drape&) = delete;
    virtual ~Drape() = default;

    /// From one point to another, each given as a share of the way across the map. It is
    /// transparent where there is no picture.
    virtual Result<ColorMap> over(glm::dvec2 first, glm::dvec2 last, glm::ivec2 texels,
                                  const Progress& progress) const = 0;

    /// What could not be read so far, in sentences for the user.
    virtual std::vector<std::string> problems() const = 0;
};

}  // namespace talus
