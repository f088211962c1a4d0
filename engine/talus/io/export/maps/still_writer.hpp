#pragma once

#include "talus/io/export/maps/image_writer.hpp"

namespace talus {

enum class StillFormat : std::uint8_t { Png, Jpeg, Exr };

Result<StillFormat> stillFormatOf(const std::filesystem::path& output);

/// Each is empty unless it is wanted.
struct Still {
    Grid<Color> colors{};
    Grid<glm::vec3> light{};
};

/// EXR takes the light, and the others the colours.
Result<> writeStill(const Still& still, StillFormat format, StagedFile& file);

}  // namespace talus
