#include "talus/platform/portable_path.hpp"

#include <algorithm>

#include "talus/core/text.hpp"
#include "talus/platform/disk.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

std::string withSlashes(const fs::path& path) {
    std::string text = path.string();
    std::ranges::replace(text, static_cast<char>(fs::path::preferred_separator), '/');
    return text;
}

/// Empty if `folder` has no such entry in any case.
fs::path entryIgnoringCase(const fs::path& folder, const fs::path& name) {
    std::error_code error;
    if (exists(folder / name, error)) return folder / name;
    for (const fs::path& entry : entriesOf(folder)) {
        if (lowerCase(entry.filename().string()) == lowerCase(name.string())) return entry;
    }
    return {};
}

}  // namespace

std::string portablePath(const fs::path& folder, const fs::path& path) {
    // Only the folder is resolved, so that a link to a file stays a link.
    const fs::path whole = absolutePath(path);
    const fs::path real = realPath(whole.parent_path()) / whole.filename();
    const fs::path start = realPath(folder);
    const fs::path relative = real.lexically_relative(start);
    return withSlashes(!relative.empty() && pathFrom(start, relative) == real ? relative : whole);
}

fs::path fileNamed(const fs::path& folder, std::string_view name) {
    try {
        fs::path path = pathFrom(folder, name);
        std::error_code error;
        if (exists(path, error)) return path;
        std::string slashed(name);
        std::ranges::replace(slashed, '\\', '/');
        fs::path found = folder;
        for (const fs::path& part : fs::path(slashed)) {
            found = entryIgnoringCase(found, part);
            if (found.empty()) return path;
        }
        return pathFrom({}, found);
    } catch (const std::system_error&) {
        return {};  // on Windows, a name that is not UTF-8
    }
}

}  // namespace talus
