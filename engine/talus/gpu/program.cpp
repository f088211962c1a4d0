#include "talus/gpu/program.hpp"

#include <glm/mat4x4.hpp>

#include <algorithm>
#include <array>

namespace talus::gpu {

Program::Program(ProgramName name) : name_(std::move(name)) {
    constexpr std::array<GLenum, 6> kSamplerTypes{
        GL_SAMPLER_2D,       GL_UNSIGNED_INT_SAMPLER_2D, GL_SAMPLER_3D,
        GL_SAMPLER_2D_ARRAY, GL_SAMPLER_2D_ARRAY_SHADOW, GL_SAMPLER_2D_SHADOW};
    GLint count = 0;
    glGetProgramiv(name_.name(), GL_ACTIVE_UNIFORMS, &count);
    for (int i = 0; i < count; ++i) {
        std::array<char, 128> uniform{};
        GLint size = 0;
        GLenum type = 0;
        glGetActiveUniform(name_.name(), i, uniform.size(), nullptr, &size, &type, uniform.data());
        if (std::count(kSamplerTypes.begin(), kSamplerTypes.end(), type) == 0) continue;
        samplers_.emplace_back(uniform.data());
        set(uniform.data(), static_cast<int>(samplers_.size()));
    }
}

void Program::set(const char* uniform, int value) const {
    glProgramUniform1i(name(), location(uniform), value);
}

void Program::set(const char* uniform, float value) const {
    glProgramUniform1f(name(), location(uniform), value);
}

void Program::set(const char* uniform, const glm::vec2& value) const {
    glProgramUniform2fv(name(), location(uniform), 1, &value.x);
}

void Program::set(const char* uniform, const glm::vec4& value) const {
    glProgramUniform4fv(name(), location(uniform), 1, &value.x);
}

void Program::set(const char* uniform, const glm::mat4& value) const {
    glProgramUniformMatrix4fv(name(), location(uniform), 1, GL_FALSE, &value[0].x);
}

void Program::set(const char* sampler, const Texture& texture) const {
    const auto found = std::find(samplers_.begin(), samplers_.end(), sampler);
    if (found == samplers_.end()) return;
    // Unit 0 is left to whoever binds a texture only to fill it.
    glActiveTexture(GL_TEXTURE1 + static_cast<GLenum>(found - samplers_.begin()));
    texture.bind();
    glActiveTexture(GL_TEXTURE0);
}

}  // namespace talus::gpu
