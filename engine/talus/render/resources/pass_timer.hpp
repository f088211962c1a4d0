#pragma once

#include <vector>

#include "talus/core/stopwatch.hpp"
#include "talus/gpu/gl_object.hpp"

namespace talus {

/// Times the passes of a frame.
class PassTimer {
public:
    enum class Method : std::uint8_t {
        Off,
        /// By the clock, waiting for each pass. llvmpipe's timer queries are wrong.
        Waiting,
        /// By the GPU's timestamps, with the clock for the processor's share.
        Timestamps,
    };

    explicit PassTimer(Method method = Method::Off);

    void finished(std::string_view pass);

    const std::vector<StageTime>& byClock() const { return byClock_; }
    /// Waits for the last pass. Empty without timestamps.
    std::vector<StageTime> onGpu() const;

private:
    void mark();

    Method method_;
    Stopwatch watch_;
    std::vector<StageTime> byClock_;
    std::vector<gpu::Query> timestamps_;
};

}  // namespace talus
