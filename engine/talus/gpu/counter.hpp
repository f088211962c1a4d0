#pragma once

#include <cstdint>
#include <deque>

#include "talus/gpu/gl_object.hpp"

namespace talus::gpu {

/// Something that the GPU counts between `begin` and `end`, such as GL_TIME_ELAPSED. Its answer
/// comes frames later, so several counts can be on their way.
class Counter {
public:
    explicit Counter(GLenum target) : target_(target) {}

    void begin();
    void end() const { glEndQuery(target_); }

    /// The newest count that has arrived; 0 before the first.
    std::int64_t newest() { return collect(false); }
    /// Waits for the last count.
    std::int64_t last() { return collect(true); }
    bool pending() const { return !onTheirWay_.empty(); }

private:
    std::int64_t collect(bool wait);

    GLenum target_;
    std::deque<Query> onTheirWay_;
    GLint64 newest_ = 0;
};

}  // namespace talus::gpu
