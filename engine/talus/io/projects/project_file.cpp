#include "talus/io/projects/project_file.hpp"

#include "talus/core/text.hpp"
#include "talus/io/projects/output_files.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/platform/staged_file.hpp"
#include "talus/project/format/node_json.hpp"
#include "talus/project/format/project_json.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxProjectBytes = std::size_t{3} << 30;

/// The folder that a project's relative paths start from.
fs::path folderOf(const fs::path& path) {
    return realPath(path).parent_path();
}

Result<> checkProjectSize(std::uintmax_t bytes) {
    if (bytes <= kMaxProjectBytes) return {};
    return fail(ErrorCode::TooLarge, "a project is at most {} GiB", kMaxProjectBytes >> 30);
}

template <class Parse>
auto readParsed(const fs::path& path, Parse parse) -> decltype(parse("", path)) {
    TALUS_TRY(checkProjectSize(stampOf(path).bytes));
    TALUS_ASSIGN(const InputFile file, InputFile::open(path));
    std::string storage;
    return parse(decodeText(file.bytes(), storage), folderOf(path));
}

Result<std::string> projectTextFor(const Project& project, const fs::path& path) {
    TALUS_ASSIGN(std::string text,
                 withContext(path.string(), formatProject(project, folderOf(path))));
    TALUS_TRY(withContext(path.string(), checkProjectSize(text.size())));
    return text;
}

}  // namespace

bool isProjectFile(const fs::path& path) {
    constexpr std::size_t kBytesLookedAt = 1024;
    const Result<InputFile> file = InputFile::open(path, kBytesLookedAt);
    if (!file) return false;
    std::string storage;
    const std::string_view start = trimmed(decodeText(file->bytes(), storage));
    // A headerless heightmap may begin with the byte '{', but not with JSON's quotes and colons.
    const bool text = std::ranges::none_of(start, [](unsigned char c) { return c < '\t'; });
    if (!text || file->extension() == ".talus") return text;
    if (!start.starts_with('{') || start.find("\":") == std::string::npos) return false;
    // Other JSON is most often a server's error, saved under the name of a map.
    return file->size() > kBytesLookedAt || file->extension() == ".json" ||
           lowerCase(start).find("talus") != std::string::npos;
}

Result<Project> loadProject(const fs::path& path) {
    return withContext(path.string(), readParsed(path, parseProject));
}

Result<Nodes> loadNodes(const fs::path& path) {
    return withContext(path.string(), readParsed(path, parseNodes));
}

Result<> saveNodes(const Nodes& nodes, const fs::path& path) {
    TALUS_ASSIGN(const std::string text,
                 withContext(path.string(), formatNodes(nodes, folderOf(path))));
    return writeAtomically(path, text);
}

Result<> saveProject(const Project& project, const fs::path& path) {
    TALUS_ASSIGN(const std::string text, projectTextFor(project, path));
    TALUS_TRY(OutputFiles(project).allows(path));
    return writeAtomically(path, text);
}

Result<OutputChanges> saveProjectWithBackup(const Project& project, const fs::path& path) {
    TALUS_ASSIGN(const std::string text, projectTextFor(project, path));
    OutputFiles outputs(project);
    TALUS_ASSIGN(StagedFile * file, outputs.add(path));
    TALUS_TRY(file->write(text));
    return outputs.commit({.named = path, .backsUpNamed = true});
}

}  // namespace talus
