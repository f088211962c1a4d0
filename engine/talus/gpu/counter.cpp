#include "talus/gpu/counter.hpp"

namespace talus::gpu {

void Counter::begin() {
    constexpr std::size_t kMostOnTheirWay = 8;
    if (onTheirWay_.size() == kMostOnTheirWay) onTheirWay_.pop_front();
    glBeginQuery(target_, onTheirWay_.emplace_back(Query::create()).name());
}

std::int64_t Counter::collect(bool wait) {
    for (; pending(); onTheirWay_.pop_front()) {
        const GLuint query = onTheirWay_.front().name();
        GLint arrived = GL_TRUE;
        if (!wait) glGetQueryObjectiv(query, GL_QUERY_RESULT_AVAILABLE, &arrived);
        if (arrived == GL_FALSE) break;
        glGetQueryObjecti64v(query, GL_QUERY_RESULT, &newest_);
    }
    return newest_;
}

}  // namespace talus::gpu
