#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>

#include "talus/core/error.hpp"

namespace talus {

/// A file written under a temporary name beside its target, which it replaces in one step on
/// `commit`. Destroying it before then leaves no trace. Errors name the target.
class StagedFile {
public:
    static Result<StagedFile> create(const std::filesystem::path& target);

    Result<> write(std::string_view bytes);

    template <class T>
    Result<> writeValues(std::span<T> values) {
        return write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
    }

    /// Closes the file once it is safely on disk. Finish every file of a set before committing any.
    Result<> finish();

    Result<> commit();

    const std::filesystem::path& target() const { return target_; }

    /// For libraries that insist on opening the file themselves.
    const std::filesystem::path& temporaryPath() const { return *temporary_; }

private:
    struct Close {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };
    struct Remove {
        void operator()(std::filesystem::path* path) const;
    };

    tl::unexpected<Error> systemFailure() const;

    std::filesystem::path target_;
    std::filesystem::path resolved_;
    std::unique_ptr<std::filesystem::path, Remove> temporary_;
    std::unique_ptr<std::FILE, Close> file_;
};

/// Replaces `target` with `bytes`, whole or not at all.
Result<> writeAtomically(const std::filesystem::path& target, std::string_view bytes);

}  // namespace talus
