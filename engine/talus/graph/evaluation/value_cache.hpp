#pragma once

#include <map>

#include "talus/graph/evaluation/plan.hpp"

namespace talus {

/// Results by key, within a budget of bytes. The least recently used goes first.
class ValueCache {
public:
    explicit ValueCache(std::size_t budget) : budget_(budget) {}

    /// Empty if it is not held.
    Value find(const CacheKey& key);

    /// A `slow` value that the current build has used goes only when nothing else can, so that a
    /// large map keeps its erosion through the cheap steps that follow.
    void keep(const CacheKey& key, Value value, std::size_t bytes, bool slow);

    void beginBuild() { buildBegan_ = clock_; }

    std::size_t bytes() const { return bytes_; }
    std::size_t budget() const { return budget_; }

private:
    struct Entry {
        Value value;
        std::size_t bytes = 0;
        std::uint64_t lastUsed = 0;
        bool slow = false;
    };

    std::map<CacheKey, Entry> entries_;
    std::size_t budget_;
    std::size_t bytes_ = 0;
    std::uint64_t clock_ = 0;
    std::uint64_t buildBegan_ = 0;
};

}  // namespace talus
