#include "talus/io/import/raster/text_lines.hpp"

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

void splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
    if (separator == ' ') return splitFields(line, false, cells);
    cells.clear();
    bool quoted = false;
    std::size_t start = 0;
    for (std::size_t i = 0; i <= line.size(); ++i) {
        if (i < line.size() && line[i] == '"') quoted = !quoted;
        if (i < line.size() && (quoted || line[i] != separator)) continue;
        const std::string_view cell = trimmed(line.substr(start, i - start));
        cells.push_back(cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"')
                            ? trimmed(cell.substr(1, cell.size() - 2))
                            : cell);
        start = i + 1;
    }
}

char separatorOf(std::string_view line) {
    for (const char separator : {';', '\t', '|'}) {
        if (line.find(separator) != std::string_view::npos) return separator;
    }
    if (line.find(',') == std::string_view::npos) return ' ';
    // In "1,5 2,5 3,5" the commas are decimal ones.
    std::vector<std::string_view> fields;
    splitFields(line, false, fields);
    const bool spaced = fields.size() > 1 && line.find(", ") == std::string_view::npos &&
                        line.find('"') == std::string_view::npos;
    return spaced &&
                   std::ranges::all_of(
                       fields, [](std::string_view field) { return gridNumber(field).has_value(); })
               ? ' '
               : ',';
}

std::optional<double> groupedNumber(std::string_view field, bool grouped) {
    if (const std::optional<double> plain = grouped ? std::nullopt : gridNumber(field))
        return plain;
    const std::size_t first = field.find_first_of(".,'");
    if (first == std::string_view::npos) return gridNumber(field);
    std::string digits;
    for (std::size_t i = 0; i < field.size(); ++i) {
        if (field[i] != field[first]) {
            digits += field[i];
        } else if (std::min(field.find_first_not_of("0123456789", i + 1), field.size()) != i + 4 ||
                   first > 4) {
            return std::nullopt;
        }
    }
    return gridNumber(digits);
}

std::size_t thousandsSpaceAt(std::string_view text, std::size_t at) {
    if (at == 0 || text[at - 1] < '0' || text[at - 1] > '9') return 0;
    // The last is the no-break space of Windows-1252.
    for (const std::string_view space : {" ", "\u00a0", "\u202f", "\u2009", "\xa0"}) {
        if (!text.substr(at).starts_with(space)) continue;
        const std::string_view next = text.substr(at + space.size(), 4);
        if (std::min(next.find_first_not_of("0123456789"), next.size()) == 3) return space.size();
    }
    return 0;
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
    std::size_t length = 0;
    std::size_t i = 0;
    if (constexpr std::string_view kMinusSign = "\u2212"; field.starts_with(kMinusSign)) {
        copy[length++] = '-';
        i = kMinusSign.size();
    }
    for (; i < field.size(); ++i) {
        i += thousandsSpaceAt(field, i);
        copy[length++] = field[i] == ',' ? '.' : field[i];
    }
    if (parsed(copy.data(), copy.data() + length)) return value;
    const std::string word = lowerCase(field);
    if (word == "na" || word == "n/a" || word == "null" || word == "*" || word.find("1.#") <= 1) {
        return kVoid;
    }
    return std::nullopt;
}

}  // namespace talus
