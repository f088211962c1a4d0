#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace talus {

/// A priority queue that holds each item once, so that a better way to one only moves it. Items are
/// numbers under a known count. The least key comes first, and of equal keys the least item.
class IndexedHeap {
public:
    explicit IndexedHeap(std::size_t items) : places_(items, kAbsent) {
        entries_.reserve(items / 64 + 64);  // about the front of a search over a map
    }

    bool empty() const { return entries_.empty(); }

    /// Adds an item, or gives it a lesser key.
    void lower(int item, std::uint64_t key) {
        const Entry entry{key, item};
        const bool absent = places_[item] == kAbsent;
        if (absent) entries_.push_back(entry);
        std::size_t place = absent ? entries_.size() - 1 : places_[item];
        for (; place > 0 && entry < entries_[(place - 1) / kChildren];
             place = (place - 1) / kChildren)
            put(place, entries_[(place - 1) / kChildren]);
        put(place, entry);
    }

    int pop() {
        const int first = entries_.front().item;
        const Entry last = entries_.back();
        entries_.pop_back();
        places_[first] = kAbsent;
        if (entries_.empty()) return first;
        std::size_t place = 0;
        for (std::size_t child = 1; child < entries_.size(); child = kChildren * place + 1) {
            const std::size_t end = std::min(child + kChildren, entries_.size());
            for (std::size_t other = child + 1; other < end; ++other)
                child = entries_[other] < entries_[child] ? other : child;
            if (!(entries_[child] < last)) break;
            put(place, entries_[child]);
            place = child;
        }
        put(place, last);
        return first;
    }

private:
    static constexpr std::size_t kChildren = 4;
    static constexpr int kAbsent = -1;

    struct Entry {
        std::uint64_t key = 0;
        int item = 0;

        bool operator<(const Entry& other) const {
            return key == other.key ? item < other.item : key < other.key;
        }
    };

    void put(std::size_t place, Entry entry) {
        entries_[place] = entry;
        places_[entry.item] = static_cast<int>(place);
    }

    std::vector<Entry> entries_;
    std::vector<int> places_;
};

}  // namespace talus
