#pragma once

#include <glm/vec2.hpp>

#include <vector>

#include "talus/core/grid.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// Resamples so that the four corner samples stay on the corners. Enlarging is cubic, held within
/// the neighbouring samples so that cliffs don't ring; reducing averages.
Grid<float> resample(const Grid<float>& source, glm::ivec2 samples);

/// Like resample, but reads each value at one point instead of averaging around it.
Grid<float> pick(const Grid<float>& source, glm::ivec2 samples);

/// The next level of an OpenGL mipmap chain: half the size, rounded down, over the same area.
Grid<float> halve(const Grid<float>& source);

/// The part of the next mipmap level, `half`, that a window of this one affects.
Window halvedWindow(Window window, const Grid<float>& half);

/// Recomputes only that part.
void halveInto(const Grid<float>& source, Window window, Grid<float>& half);

/// Gaussian blur with a standard deviation in samples. A plane stays a plane, up to its edges.
void blur(Grid<float>& grid, double deviation);

/// The same a row at a time, for callers that need no whole map of the result.
class RowBlur {
public:
    explicit RowBlur(double deviation);

    void operator()(const Grid<float>& grid, int row, std::span<float> out) const;

private:
    double deviation_;
    int radius_;
    std::vector<float> weights_;  ///< Away from the edges.
};

/// `samples` scaled down in proportion, if need be, so that neither side exceeds `longestSide`.
glm::ivec2 fitWithin(glm::ivec2 samples, int longestSide);

}  // namespace talus
