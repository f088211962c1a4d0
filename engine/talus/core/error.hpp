#pragma once

#include <fmt/format.h>
#include <tl/expected.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace talus {

/// What kind of failure it was. Later releases may add kinds.
enum class ErrorCode : std::uint8_t {
    Failed,  ///< None of the others, such as a damaged file.
    Cancelled,
    NotFound,
    NeedsImportSetting,  ///< A heightmap that another `source.*` setting may let be read.
    BadSetting,          ///< The subject is its key.
    BadOption,           ///< The subject is an option of an export.
    TooLarge,
    CannotWrite,
    InUse,          ///< Another process holds it, or the project reads it.
    AlreadyExists,  ///< Nobody has agreed to replace it.
    DriverReset,    ///< The OpenGL context is lost, with all that it held. Make a new one.
};

/// A failure the user can act on. Programs look at its code and subject, never at its message.
struct Error {
    std::string message;     ///< For people: the subject, a colon, and the cause.
    bool cancelled = false;  ///< The caller asked to stop; nothing went wrong.
    ErrorCode code = ErrorCode::Failed;
    std::string subject{};  ///< The file, setting or option; empty if there is none.
};

template <class T = void>
using Result = tl::expected<T, Error>;

template <class... Args>
[[nodiscard]] tl::unexpected<Error> fail(fmt::format_string<Args...> format, Args&&... args) {
    return tl::unexpected(Error{fmt::format(format, std::forward<Args>(args)...)});
}

template <class... Args>
[[nodiscard]] tl::unexpected<Error> fail(ErrorCode code, fmt::format_string<Args...> format,
                                         Args&&... args) {
    return tl::unexpected(
        Error{.message = fmt::format(format, std::forward<Args>(args)...), .code = code});
}

template <class... Args>
[[nodiscard]] tl::unexpected<Error> failAbout(std::string_view subject, ErrorCode code,
                                              fmt::format_string<Args...> format, Args&&... args) {
    return tl::unexpected(Error{
        .message = fmt::format("{}: {}", subject, fmt::format(format, std::forward<Args>(args)...)),
        .code = code,
        .subject = std::string(subject)});
}

/// Makes `subject` (a file name or a setting key) that of a failure, and puts it before the
/// message. An empty one changes nothing.
template <class T>
[[nodiscard]] Result<T> withContext(std::string_view subject, Result<T> result) {
    if (!result && !result.error().cancelled && !subject.empty()) {
        result.error().message = fmt::format("{}: {}", subject, result.error().message);
        result.error().subject = subject;
    }
    return result;
}

/// The name that `withContext` was released under.
template <class T>
[[nodiscard]] Result<T> concerning(std::string_view subject, Result<T> result) {
    return withContext(subject, std::move(result));
}

}  // namespace talus

/// Returns from the enclosing function if the Result holds an error.
#define TALUS_TRY(...)                                            \
    do {                                                          \
        if (auto talusTried = (__VA_ARGS__); !talusTried)         \
            return tl::unexpected(std::move(talusTried.error())); \
    } while (false)

/// Like TALUS_TRY, and keeps the value: `TALUS_ASSIGN(auto text, readText(path));`.
#define TALUS_ASSIGN(target, ...) TALUS_ASSIGN_AT(__LINE__, target, __VA_ARGS__)
#define TALUS_ASSIGN_AT(line, ...) TALUS_ASSIGN_NAMED(line, __VA_ARGS__)
// NOLINTBEGIN(bugprone-macro-parentheses): `target` is a declaration
#define TALUS_ASSIGN_NAMED(line, target, ...)                                            \
    auto talusResult##line = (__VA_ARGS__);                                              \
    if (!talusResult##line) return tl::unexpected(std::move(talusResult##line.error())); \
    target = std::move(*talusResult##line)
// NOLINTEND(bugprone-macro-parentheses)
