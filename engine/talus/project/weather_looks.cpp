#include "talus/project/weather_looks.hpp"

#include <array>

#include "talus/core/text.hpp"

namespace talus {

std::vector<std::string> WeatherLook::assignments() const {
    const std::vector<std::string_view> each = split(values, ' ');
    return {each.begin(), each.end()};
}

std::span<const WeatherLook> weathers() {
    static constexpr auto kWeathers = std::to_array<WeatherLook>({
        {"clear", "No cloud, and clean air.",
         "clouds.enabled=false clouds.coverage=0.3 clouds.density=0.5 clouds.thickness=1500 "
         "clouds.on_peaks=0 clouds.wind_speed=6 sky.cirrus=0 sky.haze=0.6 sky.mist=0 "
         "sky.mist_depth=150"},
        {"fair", "Small white cumulus.",
         "clouds.enabled=true clouds.coverage=0.32 clouds.density=0.5 clouds.thickness=1200 "
         "clouds.on_peaks=0 clouds.wind_speed=10 sky.cirrus=0.25 sky.haze=1 sky.mist=0 "
         "sky.mist_depth=150"},
        {"towering", "Tall cumulus, some of it on the peaks.",
         "clouds.enabled=true clouds.coverage=0.48 clouds.density=0.6 clouds.thickness=4200 "
         "clouds.on_peaks=0.5 clouds.wind_speed=10 sky.cirrus=0.1 sky.haze=1.2 sky.mist=0 "
         "sky.mist_depth=150"},
        {"overcast", "A grey deck, and light without shadows.",
         "clouds.enabled=true clouds.coverage=0.95 clouds.density=0.45 clouds.thickness=1100 "
         "clouds.on_peaks=0.3 clouds.wind_speed=12 sky.cirrus=0 sky.haze=2 sky.mist=0 "
         "sky.mist_depth=150"},
        {"storm", "Dark, heavy cloud in a gale.",
         "clouds.enabled=true clouds.coverage=0.93 clouds.density=0.8 clouds.thickness=4500 "
         "clouds.on_peaks=0.8 clouds.wind_speed=30 sky.cirrus=0 sky.haze=3.5 sky.mist=0.2 "
         "sky.mist_depth=600"},
        {"fog", "Fog in the lowlands, under a thin deck.",
         "clouds.enabled=true clouds.coverage=0.9 clouds.density=0.3 clouds.thickness=700 "
         "clouds.on_peaks=0 clouds.wind_speed=3 sky.cirrus=0 sky.haze=8 sky.mist=0.45 "
         "sky.mist_depth=700"},
    });
    return kWeathers;
}

std::span<const WeatherLook> timesOfDay() {
    static constexpr auto kTimes = std::to_array<WeatherLook>({
        {"day", "The middle of the afternoon.", "sun.time=15"},
        {"dusk", "The sun has just set on the land, and still lights the clouds.",
         "sun.time=18.12"},
        {"night", "Stars and a full moon.", "sun.time=21 sun.moon=1"},
    });
    return kTimes;
}

Result<WeatherLook> weatherLook(std::string_view name) {
    std::string names;
    for (const std::span<const WeatherLook> list : {weathers(), timesOfDay()}) {
        for (const WeatherLook& look : list) {
            if (look.name == name) return look;
            names += (names.empty() ? "" : ", ") + std::string(look.name);
        }
    }
    return fail("'{}' is no weather; choose from {}", name, names);
}

}  // namespace talus
