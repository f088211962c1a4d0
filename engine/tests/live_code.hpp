#pragma once

#include <set>
#include <string>

namespace talus::test {

/// The names that a GLSL source tests with #ifdef, #ifndef or defined().
std::set<std::string> switchesIn(const std::string& source);

/// What is left of a source under these defines, without the functions that `main` never reaches.
/// Variants that leave the same are the same shader.
std::string liveCode(const std::string& source, std::set<std::string> defines);

}  // namespace talus::test
