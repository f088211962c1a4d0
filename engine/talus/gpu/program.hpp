#pragma once

#include <glm/fwd.hpp>

#include <string>
#include <vector>

#include "talus/gpu/texture.hpp"

namespace talus::gpu {

/// A linked program. Setting a uniform that the compiler has dropped does nothing.
class Program {
public:
    explicit Program(ProgramName name);

    void set(const char* uniform, int value) const;
    void set(const char* uniform, float value) const;
    void set(const char* uniform, const glm::vec2& value) const;
    void set(const char* uniform, const glm::vec4& value) const;
    void set(const char* uniform, const glm::mat4& value) const;
    void set(const char* sampler, const Texture& texture) const;

    GLuint name() const { return name_.name(); }

private:
    GLint location(const char* uniform) const { return glGetUniformLocation(name(), uniform); }

    ProgramName name_;
    std::vector<std::string> samplers_;  ///< In the order of their texture units, from unit 1.
};

}  // namespace talus::gpu
