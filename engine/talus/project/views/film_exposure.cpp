#include "talus/project/views/film_exposure.hpp"

#include <numbers>

#include "talus/look/shading/land_light.hpp"
#include "talus/project/views/framing.hpp"

namespace talus {

std::vector<MeteredMoment> momentsMeteredFor(const Project& project, double time) {
    constexpr double kTicksInSecond = 20;
    constexpr int kReach = 15;  // ticks each way
    const RenderOptions& render = project.look.render;
    if (render.shading != Shading::Physical || !render.lighting || !render.terrain ||
        render.adaptation == 0)
        return {};
    const std::vector<CameraKey> flight = flightOf(project);
    const double now = time * kTicksInSecond;
    const int first = static_cast<int>(now) - kReach + 1;
    Look look;
    look.sun = project.look.sun;
    std::vector<MeteredMoment> moments;
    for (int tick = first; tick < first + 2 * kReach; ++tick) {
        applyWeather(project.film.weather, tick / kTicksInSecond, look);
        const double hann = (1 + std::cos(std::numbers::pi * (tick - now) / kReach)) / (2 * kReach);
        moments.push_back({tick, hann, cameraAt(flight, tick / kTicksInSecond), look.sun});
    }
    return moments;
}

void FilmExposure::apply(std::span<const MeteredMoment> moments, const Terrain& terrain,
                         double aspect, RenderOptions& render) {
    const double adaptation = std::exchange(render.adaptation, 0);
    for (const MeteredMoment& moment : moments) {
        const auto [stops, isNew] = stops_.try_emplace(moment.tick);
        if (isNew)
            stops->second = std::log2(adaptedExposure(
                meter(terrain, sampleView(terrain, aboveGround(moment.camera, terrain), aspect),
                      moment.sun.keyLight())));
        render.exposure += adaptation * moment.weight * stops->second;
    }
}

}  // namespace talus
