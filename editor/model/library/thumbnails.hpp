#pragma once

#include <functional>

#include "model/library/assets.hpp"
#include "model/work/background_task.hpp"

namespace talus {

/// Draws thumbnails on a worker, one at a time, and only those that are asked for.
class ThumbnailQueue {
public:
    using Draw = std::function<Result<Grid<Color>>()>;

    struct Drawn {
        std::string key;
        Grid<Color> pixels;  ///< Empty if it could not be drawn.
    };

    /// Ask in each frame for what is on show and lacking. The first that asks is drawn next.
    void want(const std::string& key, Draw draw) {
        if (task_.running()) return;
        task_.start([key, draw = std::move(draw)](const Progress&) -> Result<Drawn> {
            Result<Grid<Color>> pixels = catchBadAlloc(draw);
            return Drawn{key, pixels ? std::move(*pixels) : Grid<Color>()};
        });
    }

    std::optional<Drawn> poll() {
        std::optional<Result<Drawn>> drawn = task_.poll();
        return drawn && *drawn ? std::optional(std::move(**drawn)) : std::nullopt;
    }

    bool busy() const { return task_.running(); }

private:
    BackgroundTask<Drawn> task_;
};

}  // namespace talus
