#pragma once

#include "talus/io/export/maps/film_writer.hpp"
#include "talus/jobs/film_job.hpp"

namespace talus {

bool isVideo(const FilmOptions& options);

/// The frames of a film, and what each is made from.
struct Reel {
    FrameNames names;
    std::vector<std::string> stamps{};

    int count() const { return static_cast<int>(stamps.size()); }
    bool has(int frame) const { return hasStamp(names[frame], stamps[frame]); }

    /// Of the share of this job.
    std::vector<int> missing(glm::ivec2 job = {1, 1}) const {
        std::vector<int> frames;
        for (int frame = job.x - 1; frame < count(); frame += job.y) {
            if (!has(frame)) frames.push_back(frame);
        }
        return frames;
    }
};

Result<Reel> reelOf(const Project& project, const FilmOptions& options);

}  // namespace talus
