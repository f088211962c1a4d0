#pragma once

#include <map>

#include "talus/core/embedded_file.hpp"
#include "talus/core/error.hpp"
#include "talus/gpu/program.hpp"

namespace talus::gpu {

/// A uniform block that programs may declare, and the size of the C++ struct that fills it.
struct UniformBlock {
    const char* name;
    GLuint binding;
    std::size_t bytes;
};

/// The complete GLSL 4.10 source of one stage: `#define`s ("NAME" or "NAME value"), then the file
/// with each `#include "name"` expanded once. Line directives number the files as in `files`.
Result<std::string> expandShader(std::span<const EmbeddedFile> files, std::string_view name,
                                 const std::vector<std::string>& defines);

/// Compiles programs from embedded GLSL files when they are first used.
class ShaderLibrary {
public:
    /// Stages are told by extension: .vert, .tesc, .tese, .geom and .frag.
    using Stages = std::vector<std::string_view>;
    using Defines = std::vector<std::string>;

    ShaderLibrary(std::span<const EmbeddedFile> files, std::vector<UniformBlock> blocks)
        : files_(files), blocks_(std::move(blocks)) {}

    /// Makes the program current. The pointer lives as long as the library.
    Result<const Program*> use(const Stages& stages, const Defines& defines = {});

private:
    Result<Shader> compile(std::string_view name, const Defines& defines) const;
    Result<Program> link(const Stages& stages, const Defines& defines) const;

    std::span<const EmbeddedFile> files_;
    std::vector<UniformBlock> blocks_;
    std::map<std::pair<Stages, Defines>, Program> programs_;
};

}  // namespace talus::gpu
