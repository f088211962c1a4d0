#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <thread>

#include "talus/core/embedded_file.hpp"
#include "talus/gpu/context.hpp"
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

/// Compiles programs from embedded GLSL files when they are first used, or ahead of that.
class ShaderLibrary {
public:
    /// Stages are told by extension: .vert, .tesc, .tese, .geom and .frag.
    using Stages = std::vector<std::string_view>;
    using Defines = std::vector<std::string>;
    using Variant = std::pair<Stages, Defines>;

    ShaderLibrary(std::span<const EmbeddedFile> files, std::vector<UniformBlock> blocks)
        : files_(files), blocks_(std::move(blocks)) {}

    /// Makes the program current. The pointer lives as long as the library.
    Result<const Program*> use(const Stages& stages, const Defines& defines = {});

    /// Links these in order on another thread, whose context must share objects with this one's.
    /// Any that it fails at, or has not reached in time, is left to `use`. Call it only once.
    void linkAhead(std::vector<Variant> variants, ContextSource sharedContext);
    bool linkingAhead() const { return linkingAhead_; }

    /// How many programs `use` has had to link itself.
    int linkedInUse() const { return linkedInUse_; }

private:
    void linkInTurn(const std::vector<Variant>& variants, const std::stop_token& stop);
    Result<Shader> compile(std::string_view name, const Defines& defines) const;
    Result<Program> link(const Stages& stages, const Defines& defines) const;

    std::span<const EmbeddedFile> files_;
    std::vector<UniformBlock> blocks_;
    std::mutex mutex_;  ///< For `programs_`.
    std::map<Variant, Program> programs_;
    int linkedInUse_ = 0;
    std::atomic<bool> linkingAhead_ = false;
    std::jthread linker_;
};

}  // namespace talus::gpu
