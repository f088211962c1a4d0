#include "talus/render/resources/pass_timer.hpp"

namespace talus {

PassTimer::PassTimer(Method method) : method_(method) {
    mark();
    watch_.lap();
}

void PassTimer::mark() {
    if (method_ == Method::Waiting) glFinish();
    if (method_ == Method::Timestamps)
        glQueryCounter(timestamps_.emplace_back(gpu::Query::create()).name(), GL_TIMESTAMP);
}

void PassTimer::finished(std::string_view pass) {
    if (method_ == Method::Off) return;
    mark();
    byClock_.push_back({pass, watch_.lap()});
}

std::vector<StageTime> PassTimer::onGpu() const {
    std::vector<StageTime> times;
    GLint64 before = 0;
    for (std::size_t i = 0; i < timestamps_.size(); ++i) {
        GLint64 nanoseconds = 0;
        glGetQueryObjecti64v(timestamps_[i].name(), GL_QUERY_RESULT, &nanoseconds);
        if (i > 0)
            times.push_back(
                {byClock_[i - 1].name, 1e-6 * static_cast<double>(nanoseconds - before)});
        before = nanoseconds;
    }
    return times;
}

}  // namespace talus
