#include "talus/graph/evaluation/value_cache.hpp"

namespace talus {

Value ValueCache::find(const CacheKey& key) {
    const auto found = entries_.find(key);
    if (found == entries_.end()) return {};
    found->second.lastUsed = ++clock_;
    return found->second.value;
}

void ValueCache::keep(const CacheKey& key, Value value, std::size_t bytes, bool slow) {
    constexpr std::size_t kEntryBytes =
        4096;  // its bookkeeping, so that tiny values cannot pile up
    bytes += kEntryBytes;
    if (bytes > budget_ || find(key)) return;
    bytes_ += bytes;
    entries_[key] = {std::move(value), bytes, ++clock_, slow};
    while (bytes_ > budget_) {
        const auto first = std::ranges::min_element(entries_, {}, [&](const auto& item) {
            const Entry& entry = item.second;
            return std::pair(entry.slow && entry.lastUsed > buildBegan_, entry.lastUsed);
        });
        bytes_ -= first->second.bytes;
        entries_.erase(first);
    }
}

}  // namespace talus
