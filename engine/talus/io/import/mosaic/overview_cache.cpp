#include "talus/io/import/mosaic/overview_cache.hpp"

#include <zlib.h>

#include <random>

#include "talus/graph/evaluation/plan.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/machine.hpp"

namespace talus {
namespace {

constexpr std::string_view kOverviewEnding = ".overview";

std::filesystem::path overviewFolder() {
    if (const std::string given = environmentVariable("TALUS_CACHE"); !given.empty()) return given;
    return cacheFolder().empty() ? "" : cacheFolder() / "overviews";
}

std::uintmax_t allowedCacheBytes() {
    constexpr std::uintmax_t kUsualMegabytes = 2048;
    constexpr std::uintmax_t kMostMegabytes = std::uintmax_t{1} << 30;
    const std::string given = environmentVariable("TALUS_CACHE_MB");
    char* end = nullptr;
    const std::uintmax_t megabytes = std::strtoull(given.c_str(), &end, 10);
    return (end == given.c_str() ? kUsualMegabytes : std::min(megabytes, kMostMegabytes)) << 20;
}

std::uint32_t checksumOfValues(const Grid<float>& values) {
    return crc32_z(1, reinterpret_cast<const Bytef*>(values.begin()),
                   sizeof(float) * values.size());
}

}  // namespace

OverviewCache::OverviewCache() : OverviewCache(overviewFolder(), allowedCacheBytes()) {}

OverviewCache::OverviewCache(std::filesystem::path folder, std::uintmax_t mostBytes)
    : folder_(std::move(folder)), mostBytes_(mostBytes) {}

std::filesystem::path OverviewCache::pathOf(std::string_view key) const {
    const CacheKey hash = hashOf(key);
    return folder_ / fmt::format("{:016x}{:016x}{}", hash[0], hash[1], kOverviewEnding);
}

std::optional<Grid<float>> OverviewCache::find(std::string_view key, int columns, int rows) const {
    const FileStream file = folder_.empty() ? nullptr : openToRead(pathOf(key));
    if (!file) return std::nullopt;
    Grid<float> values(columns, rows);
    std::uint32_t checksum = 0;
    if (std::fread(&checksum, sizeof(checksum), 1, file.get()) != 1 ||
        std::fread(values.begin(), sizeof(float), values.size(), file.get()) != values.size() ||
        checksum != checksumOfValues(values))
        return std::nullopt;
    std::error_code ignored;
    std::filesystem::last_write_time(pathOf(key), std::filesystem::file_time_type::clock::now(),
                                     ignored);
    return values;
}

void OverviewCache::keep(std::string_view key, const Grid<float>& values) const {
    const std::uint32_t checksum = checksumOfValues(values);
    const auto bytes = static_cast<std::intmax_t>(sizeof(checksum) + sizeof(float) * values.size());
    if (folder_.empty()) return;
    if (room_ < bytes) makeRoom();
    if (room_.fetch_sub(bytes) < bytes) return;

    std::error_code ignored;
    std::filesystem::create_directories(folder_, ignored);
    const std::filesystem::path unfinished =
        pathOf(fmt::format("{} {}", key, std::random_device()()));
    if (const FileStream file = createToWrite(unfinished)) {
        std::fwrite(&checksum, sizeof(checksum), 1, file.get());
        std::fwrite(values.begin(), sizeof(float), values.size(), file.get());
    }
    if (renameOver(unfinished, pathOf(key))) std::filesystem::remove(unfinished, ignored);
}

/// Removes the least recently used, until a tenth of the limit is free.
void OverviewCache::makeRoom() const {
    std::vector<std::pair<FileStamp, std::filesystem::path>> files;
    std::uintmax_t total = 0;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder_, error), end; !error && entry != end;
         entry.increment(error)) {
        if (entry->path().extension() != kOverviewEnding) continue;
        total += files.emplace_back(stampOf(entry->path()), entry->path()).first.bytes;
    }
    std::ranges::sort(files, {}, [](const auto& file) { return file.first.modified; });
    const std::uintmax_t wanted = mostBytes_ / 10;
    for (const auto& [stamp, path] : files) {
        if (total + wanted <= mostBytes_) break;
        if (std::filesystem::remove(path, error)) total -= stamp.bytes;
    }
    // No more than that, since other programs are writing too.
    room_ = total + wanted <= mostBytes_ ? static_cast<std::intmax_t>(wanted) : 0;
}

}  // namespace talus
