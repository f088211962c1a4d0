#pragma once

#include "talus/gpu/shader_library.hpp"

namespace talus {

/// The GLSL files of `shaders/`.
std::span<const EmbeddedFile> shaderFiles();

/// Every program that the renderer's own passes can ask of a GPU, those of the usual frame first.
std::vector<gpu::ShaderLibrary::Variant> programsForGpu();

}  // namespace talus
