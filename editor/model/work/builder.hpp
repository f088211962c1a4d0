#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "talus/lod/terrain_source.hpp"

namespace talus {

/// Builds terrain on a worker thread. The newest request wins: it gets a coarse preview at once and
/// the full map behind it, and cancels the full map of any older request.
class Builder {
public:
    static constexpr int kPreviewLevelCells = 128;

    struct Output {
        Result<DrawablePtr> drawable;
        bool preview = false;
        int request = 0;  ///< As returned by `request`.
    };

    explicit Builder(int maxTextureSize);
    Builder(const Builder&) = delete;
    Builder& operator=(const Builder&) = delete;
    ~Builder();

    /// `focus` is the eye that an endless or streamed world is built around. A request that changes
    /// only that gets no preview, and cancels nothing. Nor does one get a preview unless it is
    /// `previewed`.
    int request(TerrainOptions options, TerrainInputs inputs, glm::dvec3 focus = {},
                bool previewed = true);

    /// For later requests.
    void limitTextureSize(int samples) { maxTextureSize_ = samples; }

    /// The newest output that has not been taken yet.
    std::optional<Output> take();

    /// True until the newest request's last output has been taken.
    bool busy() const;
    /// The milliseconds that each node of a plan took on a full map, by path. A group has its
    /// members' sum. One that has not run as it is now has none.
    std::map<std::string, double> timesOf(const Plan& plan) const;

    float fraction() const { return job_.fraction; }

private:
    struct Request {
        TerrainOptions options;
        TerrainInputs inputs;
        glm::dvec3 focus;
        int number = 0;
        bool previewed = true;
    };

    void work(const std::stop_token& stop);
    void build(const Request& request, bool preview);
    /// Whether its full map is no larger than a preview.
    static bool isSmall(const Request& request);

    std::atomic<int> maxTextureSize_;
    TerrainSource previews_{TerrainBuilder::kBudgetBytes / 8, kPreviewLevelCells};
    TerrainSource fullMaps_;
    std::map<CacheKey, double> stepTimes_;
    std::optional<std::pair<TerrainOptions, TerrainInputs>> latest_;
    mutable std::mutex mutex_;
    std::condition_variable_any requested_;
    std::optional<Request> pending_;
    std::optional<Output> output_;
    int requests_ = 0;
    bool working_ = false;
    JobState job_;
    std::jthread thread_;
};

}  // namespace talus
