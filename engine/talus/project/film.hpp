#pragma once

#include <vector>

#include "talus/core/camera.hpp"
#include "talus/look/look.hpp"

namespace talus {

/// Of each kind.
constexpr std::size_t kMaxFilmKeys = 200;

/// How the camera moves through a key.
enum class Easing : std::uint8_t { Smooth, Stop, Linear };

struct CameraKey {
    double time = 0;  ///< Seconds.
    Camera camera{};
    Easing easing = Easing::Smooth;

    bool operator==(const CameraKey&) const = default;
};

struct WeatherKey {
    double time = 0;
    double sunTime = 0;
    double coverage = 0;
    double density = 0;
    double haze = 0;
    double mist = 0;
    double season = WeatherOptions().season;

    static WeatherKey of(const Look& look, double time);
    bool operator==(const WeatherKey&) const = default;
};

/// Keys may be in any order. Two at the same time make a cut.
struct Film {
    double seconds = 4;
    int fps = 30;
    std::vector<CameraKey> cameras{};
    std::vector<WeatherKey> weather{};

    int frames() const;
    double timeOf(int frame) const { return 1.0 * frame / fps; }
    bool operator==(const Film&) const = default;
};

/// Needs a key. It holds still before the first and after the last, and turns the short way round.
Camera cameraAt(std::vector<CameraKey> keys, double time);

/// Changes `look` evenly from key to key. Without keys it does nothing.
void applyWeather(std::vector<WeatherKey> keys, double time, Look& look);

/// All but the keys' cameras.
void describe(const SettingScope& scope, Film& film);

}  // namespace talus
