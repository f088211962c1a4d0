#include "talus/graph/value_cache.hpp"

namespace talus {
namespace {

/// With its bookkeeping, so that tiny values cannot pile up.
std::size_t weightOf(const Value& value) {
    constexpr std::size_t kEntryBytes = 4096;
    return value.bytes() + kEntryBytes;
}

}  // namespace

Value ValueCache::find(const CacheKey& key) {
    const auto found = entries_.find(key);
    if (found == entries_.end()) return {};
    found->second.lastUsed = ++clock_;
    return found->second.value;
}

void ValueCache::keep(const CacheKey& key, Value value, bool slow) {
    if (weightOf(value) > budget_ || find(key)) return;
    bytes_ += weightOf(value);
    entries_[key] = {std::move(value), ++clock_, slow};
    while (bytes_ > budget_) {
        const auto first = std::ranges::min_element(entries_, {}, [&](const auto& item) {
            const Entry& entry = item.second;
            return std::pair(entry.slow && entry.lastUsed > buildBegan_, entry.lastUsed);
        });
        bytes_ -= weightOf(first->second.value);
        entries_.erase(first);
    }
}

}  // namespace talus
