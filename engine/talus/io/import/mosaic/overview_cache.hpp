#pragma once

#include <atomic>
#include <filesystem>
#include <optional>
#include <string_view>

#include "talus/core/grid.hpp"

namespace talus {

/// Reduced tiles of streamed maps, kept on disk between runs. Anything in its folder may be deleted
/// or damaged at any time, and several programs may share it. A failure only means reading the map
/// again.
class OverviewCache {
public:
    /// In TALUS_CACHE or else the user's cache folder, with the megabytes that TALUS_CACHE_MB
    /// allows.
    OverviewCache();
    OverviewCache(std::filesystem::path folder, std::uintmax_t mostBytes);

    /// `key` must say all that the values depend on.
    std::optional<Grid<float>> find(std::string_view key, int columns, int rows) const;
    void keep(std::string_view key, const Grid<float>& values) const;

private:
    std::filesystem::path pathOf(std::string_view key) const;
    void makeRoom() const;

    std::filesystem::path folder_;
    std::uintmax_t mostBytes_;
    /// What may be written before the folder is measured again.
    mutable std::atomic<std::intmax_t> room_ = 0;
};

}  // namespace talus
