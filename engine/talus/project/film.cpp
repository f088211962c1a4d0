#include "talus/project/film.hpp"

#define GLM_ENABLE_EXPERIMENTAL
#include <glm/gtx/spline.hpp>

#include <algorithm>

namespace talus {
namespace {

constexpr double kLongestFilm = 1200;  // seconds

/// Between which two keys a moment lies. They are the same outside the keys.
struct Leg {
    int from = 0;
    int to = 0;
    double share = 0;
};

template <class Key>
Leg sortAndFind(std::vector<Key>& keys, double time) {
    std::ranges::stable_sort(keys, {}, &Key::time);
    const auto next =
        static_cast<int>(std::ranges::upper_bound(keys, time, {}, &Key::time) - keys.begin());
    if (next == 0) return {};
    if (next == std::ssize(keys)) return {next - 1, next - 1};
    return {next - 1, next, (time - keys[next - 1].time) / (keys[next].time - keys[next - 1].time)};
}

/// A cubic Hermite spline through `valueOf` each key.
template <class ValueOf>
glm::dvec3 splineAt(std::span<const CameraKey> keys, Leg leg, ValueOf valueOf) {
    const glm::dvec3 from = valueOf(keys[leg.from]);
    const glm::dvec3 to = valueOf(keys[leg.to]);
    if (leg.share == 0 || from == to) return from;
    const double seconds = keys[leg.to].time - keys[leg.from].time;
    // At the key `at`, whose other leg leads to the key `beyond`.
    const auto tangent = [&](int at, int beyond) -> glm::dvec3 {
        if (keys[at].easing == Easing::Stop) return {};
        if (keys[at].easing == Easing::Linear || beyond < 0 || beyond == std::ssize(keys) ||
            keys[beyond].time == keys[at].time)
            return to - from;
        if (valueOf(keys[beyond]) == valueOf(keys[at])) return {};  // it holds there
        const CameraKey& first = keys[std::min(beyond, leg.from)];
        const CameraKey& last = keys[std::max(beyond, leg.to)];
        return (valueOf(last) - valueOf(first)) * (seconds / (last.time - first.time));
    };
    return glm::hermite(from, tangent(leg.from, leg.from - 1), to, tangent(leg.to, leg.to + 1),
                        leg.share);
}

void describeTime(const SettingScope& scope, double& time) {
    scope.add(
        "time", time,
        {.label = "Time", .help = "From the start of the film.", .unit = "s", .max = kLongestFilm});
}

void describe(const SettingScope& scope, WeatherKey& key) {
    describeTime(scope, key.time);
    scope.add("sun", key.sunTime,
              {.label = "Time of day",
               .help = "The value of sun.time.",
               .unit = "h",
               .max = 24,
               .sliderMin = 4,
               .sliderMax = 22});
    scope.add("coverage", key.coverage,
              {.label = "Coverage", .help = "Of the clouds, if they are enabled."});
    scope.add("density", key.density, {.label = "Density", .help = "Of the clouds."});
    scope.add("haze", key.haze,
              {.label = "Haze", .help = "The value of sky.haze.", .max = 20, .sliderMax = 6});
    scope.add("mist", key.mist, {.label = "Mist", .help = "The value of sky.mist."});
    scope.add("season", key.season,
              {.label = "Season", .help = "The value of weather.season.", .max = 4});
}

}  // namespace

WeatherKey WeatherKey::of(const Look& look, double time) {
    return {time,          look.sun.time, look.clouds.coverage, look.clouds.density,
            look.sky.haze, look.sky.mist, look.weather.season};
}

int Film::frames() const {
    return std::max(static_cast<int>(std::lround(seconds * fps)), 1);
}

Camera cameraAt(std::vector<CameraKey> keys, double time) {
    const Leg leg = sortAndFind(keys, time);
    if (leg.share == 0) return keys[leg.from].camera;
    for (std::size_t i = 1; i < keys.size(); ++i) {
        const double before = keys[i - 1].camera.yaw;
        keys[i].camera.yaw = before + std::remainder(keys[i].camera.yaw - before, 360);
    }
    const glm::dvec3 angles = splineAt(keys, leg, [](const CameraKey& key) {
        return glm::dvec3(key.camera.yaw, key.camera.pitch, key.camera.fieldOfView);
    });
    return {splineAt(keys, leg, [](const CameraKey& key) { return key.camera.position; }),
            glm::mod(angles.x, 360.0), std::clamp(angles.y, -90.0, 90.0),
            std::clamp(angles.z, 1.0, 140.0)};
}

void applyWeather(std::vector<WeatherKey> keys, double time, Look& look) {
    if (keys.empty()) return;
    const Leg leg = sortAndFind(keys, time);
    const auto valueOf = [&](double WeatherKey::*field) {
        return std::lerp(keys[leg.from].*field, keys[leg.to].*field, leg.share);
    };
    look.sun.time = valueOf(&WeatherKey::sunTime);
    look.clouds.coverage = valueOf(&WeatherKey::coverage);
    look.clouds.density = valueOf(&WeatherKey::density);
    look.sky.haze = valueOf(&WeatherKey::haze);
    look.sky.mist = valueOf(&WeatherKey::mist);
    look.weather.season = valueOf(&WeatherKey::season);
}

void describe(const SettingScope& scope, Film& film) {
    static constexpr auto kEasingNames = choices("smooth", "stop", "linear");
    scope.add("seconds", film.seconds,
              {.label = "Length",
               .help = "How long the film lasts.",
               .unit = "s",
               .min = 0.01,
               .max = kLongestFilm,
               .sliderMin = 1,
               .sliderMax = 60});
    scope.add(
        "fps", film.fps,
        {.label = "Frame rate", .help = "Frames a second.", .min = 1, .max = 120, .sliderMax = 60});
    for (std::size_t i = 0; i < film.cameras.size(); ++i) {
        const SettingScope key = scope["cameras"][std::to_string(i)].when(false);
        describeTime(key, film.cameras[i].time);
        key.add("easing", film.cameras[i].easing, kEasingNames,
                {.label = "Easing",
                 .help = "Smooth curves through the key, stop comes to rest there, and linear "
                         "turns a corner."});
    }
    for (std::size_t i = 0; i < film.weather.size(); ++i)
        describe(scope["weather"][std::to_string(i)].when(false), film.weather[i]);
}

}  // namespace talus
