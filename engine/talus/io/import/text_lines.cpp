#include "talus/io/import/text_lines.hpp"

#include <array>

namespace talus {

void splitFields(std::string_view line, bool commas, std::vector<std::string_view>& fields) {
    fields.clear();
    std::size_t start = 0;
    for (std::size_t i = 0; i <= line.size(); ++i) {
        const char c = i < line.size() ? line[i] : ' ';
        if (c != ' ' && c != '\t' && c != ';' && c != '"' && !(commas && c == ',')) continue;
        std::string_view field = line.substr(start, i - start);
        start = i + 1;
        // A comma at either end of a field, as in "1, 2", is a separator.
        while (field.ends_with(',')) field.remove_suffix(1);
        while (field.starts_with(',') && field.find_first_not_of(',') > 1) field.remove_prefix(1);
        if (!field.empty()) fields.push_back(field);
    }
}

std::optional<double> gridNumber(std::string_view field) {
    if (field.starts_with('+')) field.remove_prefix(1);
    double value = 0;
    const auto parsed = [&](const char* first, const char* last) {
        const auto [end, error] = std::from_chars(first, last, value);
        return error == std::errc() && end == last;
    };
    if (parsed(field.data(), field.data() + field.size())) return value;

    std::array<char, 64> copy{};
    if (field.size() > copy.size()) return std::nullopt;
    if (parsed(copy.data(), std::replace_copy(field.begin(), field.end(), copy.data(), ',', '.'))) {
        return value;
    }
    const std::string word = lowerCase(field);
    if (word == "na" || word == "n/a" || word == "null" || word == "*" || word.find("1.#") <= 1) {
        return kVoid;
    }
    return std::nullopt;
}

}  // namespace talus
