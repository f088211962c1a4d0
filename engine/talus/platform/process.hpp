#pragma once

#include <string>
#include <vector>

/// For a program's `main`. No library code calls these.
namespace talus {

/// Readies the standard streams and signals. Returns the arguments as UTF-8, the program's name
/// first.
std::vector<std::string> startProgram(int count, char** words);

/// Has Ctrl-C, or a request to terminate, call `handler` instead of ending the program. Null puts
/// that back.
void onInterrupt(void (*handler)());

bool standardErrorIsTerminal();

/// On Windows, lets go of the console, so that closing it or pressing Ctrl-C there ends nothing.
void leaveConsole();

/// Writes a line to standard error, or shows it in a box if a desktop gave the program none.
void reportFailure(const std::string& message);

}  // namespace talus
