#pragma once

#include <span>
#include <string>
#include <vector>

namespace talus {

/// Something that can be found by typing.
struct Searchable {
    std::string name;
    std::string more{};  ///< Further words that find it, such as its help.
};

/// The indices of those that match every word of `query`, the best first. A word of a name beats
/// an everyday word for it, which beats a part of the name, which beats the rest. Ties keep their
/// order, so an empty query gives them all as they are.
std::vector<int> search(std::string_view query, std::span<const Searchable> items);

}  // namespace talus
