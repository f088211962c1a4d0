// libFuzzer on the parser that TALUS_FUZZ names. `.ci/sanitize fuzz` runs it.

#include <algorithm>
#include <cstdint>
#include <fstream>

#include "parser_checks.hpp"

namespace {

const talus::test::ParserCheck* check = nullptr;
std::filesystem::path scratch;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming,readability-non-const-parameter): libFuzzer's
// signatures

/// The last argument is the corpus folder, which gets the samples.
extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
    const char* name = std::getenv("TALUS_FUZZ");
    for (const auto& each : talus::test::parserChecks()) {
        if (name != nullptr && each.name == name) check = &each;
    }
    if (check == nullptr) throw std::invalid_argument("TALUS_FUZZ names no parser");
    scratch = std::filesystem::temp_directory_path() / ("talus-fuzz-" + std::string(name));
    std::filesystem::create_directories(scratch);
    const std::filesystem::path corpus = (*words)[*count - 1];
    for (std::size_t i = 0; is_directory(corpus) && i < check->samples.size(); ++i)
        std::ofstream(corpus / ("sample-" + std::to_string(i)), std::ios::binary)
            << check->samples[i];
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    check->run({reinterpret_cast<const char*>(bytes), size}, scratch);
    return 0;
}

// NOLINTEND(readability-identifier-naming,readability-non-const-parameter)
