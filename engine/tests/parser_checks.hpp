#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace talus::test {

/// One of our parsers, for the seeded test and for libFuzzer.
struct ParserCheck {
    std::string_view name;
    std::vector<std::string> samples;  ///< Good inputs to start from.
    /// Returns whether `input` was accepted. Throws if the outcome is neither sound nor a clear
    /// error.
    bool (*run)(std::string_view input, const std::filesystem::path& scratchFolder);
};

std::span<const ParserCheck> parserChecks();

}  // namespace talus::test
