#include "talus/io/import/models/source_scene.hpp"

#include <algorithm>
#include <charconv>

#include "talus/core/text.hpp"
#include "talus/platform/portable_path.hpp"

namespace talus::model_import {

int SourceScene::pictureAt(const std::filesystem::path& path) {
    const auto found = std::ranges::find_if(pictures, [&](const SourcePicture& picture) {
        return !picture.embedded && picture.path == path;
    });
    const auto index = static_cast<int>(found - pictures.begin());
    if (found == pictures.end()) pictures.push_back({path.filename().string(), path});
    return index;
}

glm::dmat3 uprightFromAxis(int axis) {
    if (axis == 0) return {0, 1, 0, -1, 0, 0, 0, 0, 1};
    return axis == 2 ? glm::dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0) : glm::dmat3(1);
}

std::filesystem::path locateFile(const std::filesystem::path& owner, std::string_view name) {
    constexpr std::size_t kLongestName = 1024;
    std::string slashed(name.substr(0, kLongestName));
    std::ranges::replace(slashed, '\\', '/');
    const std::string base = slashed.substr(slashed.rfind('/') + 1);
    const bool remote = slashed.starts_with("//") || slashed.starts_with("/?") ||
                        slashed.find("://") != std::string::npos;
    const bool absolute = slashed.starts_with('/') || slashed.find(':') != std::string::npos;

    const std::filesystem::path folder = owner.parent_path();
    for (const std::string& candidate :
         {remote ? base : slashed, base, "textures/" + base, "../textures/" + base,
          owner.stem().string() + ".fbm/" + base}) {
        std::filesystem::path path = fileNamed(folder, candidate);
        if (std::error_code error; is_regular_file(path, error)) return path;
    }
    return fileNamed(folder, absolute ? base : slashed);
}

std::string decodeUri(std::string_view uri) {
    constexpr std::string_view kScheme = "file://";
    if (uri.starts_with(kScheme)) {
        uri.remove_prefix(kScheme.size());
        if (uri.starts_with('/') && uri.find(':') == 2) uri.remove_prefix(1);  // "/C:/"
    }
    std::string text;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        const char* digits = uri.data() + i + 1;
        unsigned char code = 0;
        const bool escaped = uri[i] == '%' && i + 2 < uri.size() &&
                             std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        text += escaped ? static_cast<char>(code) : uri[i];
        if (escaped) i += 2;
    }
    return text;
}

tl::unexpected<Error> damagedModel(std::string_view why) {
    constexpr std::size_t kLongestCause = 200;
    std::string line(trimmed(why).substr(0, kLongestCause));
    std::ranges::replace_if(
        line, [](unsigned char c) { return c < ' '; }, ' ');
    return fail("damaged model: {}", line);
}

Result<> checkLimit(std::size_t count, std::size_t limit, std::string_view what) {
    if (count <= limit) return {};
    std::string digits = std::to_string(limit);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
    return fail(ErrorCode::TooLarge, "a model has at most {} {}", digits, what);
}

}  // namespace talus::model_import
