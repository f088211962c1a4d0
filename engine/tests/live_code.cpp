#include "live_code.hpp"

#include <algorithm>
#include <map>
#include <regex>
#include <vector>

#include "talus/core/text.hpp"

namespace talus::test {
namespace {

using Names = std::set<std::string>;

std::vector<std::string_view> wordsOf(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t start = 0, i = 0; i <= text.size(); ++i) {
        if (i < text.size() &&
            (std::isalnum(static_cast<unsigned char>(text[i])) != 0 || text[i] == '_'))
            continue;
        if (i > start) words.push_back(text.substr(start, i - start));
        start = i + 1;
    }
    return words;
}

/// Of a directive that joins its names with only && or only ||.
bool holds(std::string_view line, const Names& defines) {
    const bool any = line.find("||") != std::string_view::npos;
    if (any && line.find("&&") != std::string_view::npos)
        throw std::runtime_error("too intricate: " + std::string(line));
    for (const std::string_view word : wordsOf(line)) {
        if (std::isupper(word[0]) == 0 && word[0] != '_') continue;
        const bool negated =
            line.starts_with("#ifndef") ||
            line.find("!defined(" + std::string(word) + ")") != std::string_view::npos;
        if ((defines.contains(std::string(word)) != negated) == any) return any;
    }
    return !any;
}

std::string preprocessed(const std::string& source, Names defines) {
    enum class Branch { Taken, Waiting, Done };
    std::vector<Branch> open;
    std::string text;
    for (std::string_view line : split(source, '\n')) {
        line = line.substr(0, line.find("//"));
        if (line.starts_with("#if")) {
            open.push_back(holds(line, defines) ? Branch::Taken : Branch::Waiting);
        } else if (line.starts_with("#el")) {
            open.back() = open.back() != Branch::Waiting ? Branch::Done
                          : holds(line, defines)         ? Branch::Taken
                                                         : Branch::Waiting;
        } else if (line.starts_with("#endif")) {
            open.pop_back();
        } else if (std::ranges::count(open, Branch::Taken) == std::ssize(open)) {
            if (line.starts_with("#define")) defines.emplace(wordsOf(line)[1]);
            if (!line.starts_with('#')) text += line;
        }
    }
    return text;
}

}  // namespace

Names switchesIn(const std::string& source) {
    static const std::regex kSwitch(R"((#ifn?def |defined\()([A-Z]\w+))");
    Names found;
    for (std::sregex_iterator match(source.begin(), source.end(), kSwitch);
         match != std::sregex_iterator(); ++match)
        found.insert(match->str(2));
    found.erase("VERTEX_STAGE");
    return found;
}

std::string liveCode(const std::string& source, Names defines) {
    const std::string text = preprocessed(source, std::move(defines));
    std::string live;
    std::map<std::string_view, std::string> functions;
    int depth = 0;
    for (std::size_t start = 0, i = 0; i < text.size(); ++i) {
        depth += text[i] == '{' ? 1 : text[i] == '}' ? -1 : 0;
        if (depth > 0 || (text[i] != ';' && text[i] != '}')) continue;
        const std::string_view part = std::string_view(text).substr(start, i + 1 - start);
        start = i + 1;
        const bool function = text[i] == '}' && (i + 1 == text.size() || text[i + 1] != ';');
        (function ? functions[wordsOf(part.substr(0, part.find('('))).back()] : live) += part;
    }
    for (std::vector<std::string_view> reached{"main"}; !reached.empty();) {
        const auto found = functions.find(reached.back());
        reached.pop_back();
        if (found == functions.end() || live.find(found->second) != std::string::npos) continue;
        live += found->second;
        const std::vector<std::string_view> words = wordsOf(found->second);
        reached.insert(reached.end(), words.begin(), words.end());
    }
    return live;
}

}  // namespace talus::test
