#include "ui/widgets/wording.hpp"

#include <map>

#include "talus/core/text.hpp"
#include "talus/project/project.hpp"

namespace talus::ui {
namespace {

using Labels = std::map<std::string, std::string_view, std::less<>>;

Labels allLabels() {
    Project project;
    for (int i = 0; i < kMaxLayers; ++i) addLayer(project.terrain.graph);
    Labels labels;
    for (const Setting& setting : settingsOf(project)) {
        if (!setting.key.starts_with("nodes.")) labels[setting.key] = setting.info.label;
    }
    return labels;
}

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// The length of the first run of words that must stay together.
std::size_t unbreakableLength(std::string_view text) {
    constexpr std::size_t kLongestUnit = 3;
    std::size_t end = std::min(text.find(' ', 1), text.size());
    while (end < text.size() && isDigit(text[end - 1])) {
        const std::size_t next = std::min(text.find(' ', end + 1), text.size());
        if (next - end - 1 > kLongestUnit) break;
        end = next;
    }
    return end;
}

std::size_t firstCharacterLength(std::string_view utf8) {
    std::size_t length = 1;
    while (length < utf8.size() && (utf8[length] & 0xc0) == 0x80) ++length;
    return length;
}

}  // namespace

std::string withLabels(std::string_view message) {
    static const Labels kLabels = allLabels();
    std::string result;
    for (const std::string_view word : split(message, ' ')) {
        std::string_view key = word.substr(0, word.find_first_of("=:,;)"));
        if (key.ends_with('.')) key.remove_suffix(1);
        std::string rest(word.substr(key.size()));
        if (const auto found = kLabels.find(key); found == kLabels.end()) {
            result.append(word) += ' ';
        } else {
            if (rest.starts_with('=')) rest.replace(0, 1, " at ");
            result += fmt::format("“{}”{} ", found->second, rest);
        }
    }
    result.pop_back();
    return result;
}

std::string wrapped(std::string_view text, float width,
                    const std::function<float(std::string_view)>& widthOf) {
    std::string lines;
    for (std::string_view rest : split(text, '\n')) {
        std::string line;
        const auto append = [&](std::string_view piece) {
            if (!line.empty() && widthOf(line + std::string(piece)) > width) {
                lines += std::exchange(line, {}) + '\n';
                if (piece.starts_with(' ')) piece.remove_prefix(1);
            }
            line += piece;
            rest = {piece.end(), rest.end()};
        };
        while (!rest.empty()) {
            const std::string_view words = rest.substr(0, unbreakableLength(rest));
            if (widthOf(trimmed(words)) <= width) {
                append(words);
            } else {
                while (rest.begin() != words.end())
                    append(rest.substr(0, firstCharacterLength(rest)));
            }
        }
        lines += line + '\n';
    }
    lines.pop_back();
    return lines;
}

}  // namespace talus::ui
