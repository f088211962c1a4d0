#include "model/work/builder.hpp"

#include "talus/core/out_of_memory.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {

Builder::Builder(int maxTextureSize)
    : maxTextureSize_(maxTextureSize),
      thread_([this](const std::stop_token& stop) { work(stop); }) {}

Builder::~Builder() {
    const std::scoped_lock lock(mutex_);
    pending_.reset();
    job_.cancelled = true;
}

int Builder::request(TerrainOptions options, TerrainInputs inputs, glm::dvec3 focus,
                     bool previewed) {
    const std::scoped_lock lock(mutex_);
    if (!latest_ || latest_->first != options || latest_->second != inputs) job_.cancelled = true;
    latest_.emplace(options, inputs);
    pending_ = Request{std::move(options), std::move(inputs), focus, ++requests_, previewed};
    requested_.notify_one();
    return requests_;
}

std::optional<Builder::Output> Builder::take() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(output_, std::nullopt);
}

std::map<std::string, double> Builder::timesOf(const Plan& plan) const {
    const std::scoped_lock lock(mutex_);
    std::map<std::string, double> times;
    for (const Step& step : plan.steps()) {
        const auto found = stepTimes_.find(step.key);
        for (std::size_t end = step.id.size();
             found != stepTimes_.end() && end != std::string::npos;
             end = step.id.rfind('/', end - 1))
            times[step.id.substr(0, end)] += found->second;
    }
    return times;
}

bool Builder::busy() const {
    const std::scoped_lock lock(mutex_);
    return working_ || pending_ || output_;
}

void Builder::work(const std::stop_token& stop) {
    const auto hasRequest = [this] { return pending_.has_value(); };
    std::unique_lock lock(mutex_);
    while (requested_.wait(lock, stop, hasRequest)) {
        const Request request = *std::exchange(pending_, std::nullopt);
        working_ = true;
        job_.cancelled = false;
        job_.fraction = 0;
        lock.unlock();
        fullMaps_.setWorld(request.options, request.inputs);
        // Undoing a stroke or looking at another node runs little, and a preview would only
        // flicker.
        const bool small = isSmall(request) || !request.previewed || fullMaps_.isQuick();
        build(request, !small);
        lock.lock();

        // During a drag the next request is a frame away, and a full map would only slow that
        // frame.
        constexpr std::chrono::milliseconds kPause(100);
        if (!small && !requested_.wait_for(lock, stop, kPause, hasRequest)) {
            lock.unlock();
            build(request, false);
            lock.lock();
        }
        working_ = false;
    }
}

bool Builder::isSmall(const Request& request) {
    const glm::ivec2 samples = samplesFor(request.options, request.inputs);
    return std::max(samples.x, samples.y) <= kPreviewSamples &&
           !isStreamed(request.options, request.inputs);
}

void Builder::build(const Request& request, bool preview) {
    if (preview) {
        TerrainOptions coarse = request.options;
        if (!isStreamed(coarse, request.inputs))
            coarse.world.resolution =
                fitWithin(samplesFor(coarse, request.inputs), kPreviewSamples).x;
        previews_.setWorld(coarse, request.inputs);
    }
    // Previews always finish, or a steady drag would never show anything.
    const Progress progress = preview || isSmall(request) ? Progress() : Progress(job_);
    Result<DrawablePtr> drawable = catchBadAlloc([&] {
        return (preview ? previews_ : fullMaps_).around(request.focus, {maxTextureSize_}, progress);
    });
    const std::scoped_lock lock(mutex_);
    if (!preview) {
        constexpr std::size_t kMostTimes = 50000;
        if (stepTimes_.size() > kMostTimes) stepTimes_.clear();
        for (const StepTime& step : fullMaps_.lastRun()) stepTimes_[step.key] = step.milliseconds;
    }
    if (!progress.cancelled()) output_ = Output{std::move(drawable), preview, request.number};
}

}  // namespace talus
