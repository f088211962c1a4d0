#pragma once

#include "render_fixture.hpp"

namespace talus::test {

/// A square of land whose height is a function of world x and z.
template <class HeightAt>
Terrain landOf(double width, int samples, HeightAt heightAt) {
    Heightfield field{{samples, samples}, glm::dvec2(width)};
    for (int row = 0; row < samples; ++row) {
        for (int column = 0; column < samples; ++column) {
            const glm::dvec2 at = field.worldAt({column, row});
            field.metres(column, row) = static_cast<float>(heightAt(at.x, at.y));
        }
    }
    return Terrain::from(std::move(field));
}

inline Terrain levelLand(double width, double height = 0) {
    return landOf(width, 65, [=](double, double) { return height; });
}

/// The column and row in which a point is seen, and its depth.
inline glm::dvec3 projected(const Frame& frame, glm::dvec3 point) {
    const Camera& camera = frame.camera;
    const glm::dvec3 seen =
        (point - camera.position) * glm::dmat3(camera.right(), -camera.up(), camera.forward());
    return {
        glm::dvec2(frame.size) / 2.0 + glm::dvec2(seen) * camera.focalLength(frame.size.y) / seen.z,
        seen.z};
}

template <class T>
T seenAt(const Grid<T>& pixels, const Frame& frame, glm::dvec3 point) {
    const glm::ivec2 pixel = projected(frame, point);
    return pixels.clamped(pixel.x, pixel.y);
}

}  // namespace talus::test
