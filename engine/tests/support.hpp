#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <thread>

#include "locations.hpp"
#include "talus/core/error.hpp"
#include "talus/core/progress.hpp"
#include "talus/core/stopwatch.hpp"
#include "talus/graph/terrain_options.hpp"
#include "talus/terrain/terrain.hpp"

namespace talus::test {

namespace fs = std::filesystem;
using testing::HasSubstr;

/// The value, or an exception that fails the test with the error's message.
template <class T>
T must(Result<T> result) {
    if (!result) throw std::runtime_error(result.error().message);
    if constexpr (!std::is_void_v<T>) return std::move(*result);
}

template <class T>
std::string errorOf(const Result<T>& result) {
    return result ? "(no error)" : result.error().message;
}

inline std::string contentsOf(const fs::path& path) {
    std::stringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

template <class Values>
std::string bytesOf(const Values& values) {
    return {reinterpret_cast<const char*>(&*values.begin()),
            values.size() * sizeof(*values.begin())};
}

/// A temporary folder, with a space and another script in its name.
class Folder {
public:
    explicit Folder(std::string_view word = "тест") {
        do {
            path_ = fs::temp_directory_path() /
                    fmt::format("talus {} {:08x}", word, std::random_device()());
        } while (!fs::create_directory(path_));
    }
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder() { fs::remove_all(path_); }

    const fs::path& path() const { return path_; }
    std::string operator/(std::string_view name) const { return (path_ / name).string(); }

    std::string write(std::string_view name, std::string_view bytes) const {
        std::ofstream(path_ / name, std::ios::binary) << bytes;
        return *this / name;
    }

    /// Without the hidden record of what Talus has written.
    std::vector<std::string> names() const {
        std::vector<std::string> found;
        for (const auto& entry : fs::directory_iterator(path_))
            found.push_back(entry.path().filename().string());
        std::erase(found, ".talus-outputs");
        std::sort(found.begin(), found.end());
        return found;
    }

private:
    fs::path path_;
};

/// How much has been written into the hidden folders of unfinished files.
inline std::uintmax_t bytesStagedIn(const fs::path& folder) {
    std::uintmax_t total = 0;
    std::error_code gone;
    for (fs::recursive_directory_iterator entry(folder, gone); !gone && entry != fs::end(entry);
         entry.increment(gone)) {
        std::error_code notAFile;
        const std::uintmax_t bytes = entry->file_size(notAFile);
        if (entry.depth() > 0 && !notAFile) total += bytes;
    }
    return total;
}

/// How many cases a seeded test tries: `usual` times TALUS_CASES.
inline int cases(int usual) {
    const char* factor = std::getenv("TALUS_CASES");
    return usual * (factor != nullptr ? std::atoi(factor) : 1);
}

/// Real files, which are kept outside the repository.
inline fs::path realData() {
    const char* folder = std::getenv("TALUS_TEST_DATA");
    return folder != nullptr ? fs::path(folder)
                             : fs::path(kSourceFolder) / ".." / "shared" / "data";
}

#define SKIP_WITHOUT_REAL_DATA()                             \
    if (!std::filesystem::exists(::talus::test::realData())) \
    GTEST_SKIP() << "no real files at " << talus::test::realData()

template <class Function>
Grid<float> gridOf(int columns, int rows, Function valueAt) {
    Grid<float> grid(columns, rows);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column)
            grid(column, row) = static_cast<float>(valueAt(column, row));
    }
    return grid;
}

/// A square world whose height is `heightAt(x, z)`.
template <class Function>
Terrain terrainOf(int samples, double size, Function heightAt) {
    const auto metres = [&](int index) { return (index / (samples - 1.0) - 0.5) * size; };
    return Terrain::from(
        {gridOf(samples, samples, [&](int c, int r) { return heightAt(metres(c), metres(r)); }),
         {size, size}});
}

/// Smooth hills within 0..1 that have no symmetry, so that any flip or turn shows.
inline double hills(int column, int row) {
    return 0.5 + 0.25 * std::sin(column * 0.11 + 0.3) * std::cos(row * 0.07) +
           0.2 * std::sin(column * 0.023 + row * 0.041);
}

/// No test waits for this long unless it is failing.
#ifdef TALUS_SANITIZED  // where building `alpine` takes ten times as long
constexpr double kSecondsUntilHung = 270;
#else
constexpr double kSecondsUntilHung = 90;
#endif

/// Waits for something that another process or thread does, looking ever less often.
inline bool eventually(const std::function<bool()>& condition) {
    for (const Stopwatch watch; watch.milliseconds() < 1000 * kSecondsUntilHung;) {
        if (condition()) return true;
        std::this_thread::sleep_for(std::chrono::duration<double, std::milli>(
            std::clamp(watch.milliseconds() / 10, 0.2, 20.0)));
    }
    return false;
}

/// Runs `work(progress)`, cancels it once `share` of it is done, and expects it to stop soon after.
template <class Work>
void expectCancelStops(float share, Work work) {
    constexpr float kSoon = 0.2F;
    JobState job;
    std::atomic<float> cancelledAt = 1;
    job.onProgress = [&](float fraction) {
        if (fraction >= share && !job.cancelled.exchange(true)) cancelledAt = fraction;
    };
    const auto result = work(Progress(job));
    ASSERT_LE(cancelledAt, 1 - 1.5F * kSoon) << "it reports no progress soon after " << share;
    ASSERT_FALSE(result);
    EXPECT_TRUE(result.error().cancelled);
    EXPECT_EQ(result.error().message, "cancelled");
    EXPECT_EQ(result.error().code, ErrorCode::Cancelled);
    EXPECT_LT(job.fraction, cancelledAt + kSoon);
}

/// The hand edits that nothing follows.
inline HandEdits& editsOf(TerrainOptions& options) {
    return needFinalEdits(options.graph).options.as<EditsNode>()->edits;
}

inline HandEdits editsOf(const TerrainOptions& options) {
    return finalEdits(options.graph)->options.as<EditsNode>()->edits;
}

inline const Layer& layerAt(const TerrainOptions& options, int index) {
    return layerOf(*layerNodes(options.graph).at(index));
}

/// A binary PGM of smooth hills.
inline std::string hillsPgm(int columns, int rows) {
    std::string bytes = fmt::format("P5 {} {} 255\n", columns, rows);
    for (const float value : gridOf(columns, rows, hills))
        bytes += static_cast<char>(std::lround(value * 255));
    return bytes;
}

inline double largestDifference(const Grid<float>& a, const Grid<float>& b) {
    if (a.columns() != b.columns() || a.rows() != b.rows()) return INFINITY;
    double largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const double difference = std::abs(static_cast<double>(a[i]) - b[i]);
        largest = std::isnan(difference) ? INFINITY : std::max(largest, difference);
    }
    return largest;
}

}  // namespace talus::test
