#pragma once

#include <string>

/// Paths of this checkout and its build. CMake writes them into a source file of their own, so that
/// a compiler cache finds every test the same in every clone.
namespace talus::test {

extern const std::string kSourceFolder;

// Only the editor's tests have these.
extern const std::string kProgram;
extern const std::string kCompiler;
extern const std::string kFaultyDriver;

}  // namespace talus::test
