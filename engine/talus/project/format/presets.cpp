#include "talus/project/format/presets.hpp"

#include "talus/core/embedded_file.hpp"
#include "talus/core/text.hpp"
#include "talus/project/format/project_json.hpp"

namespace talus {

std::span<const EmbeddedFile> presetFiles();

std::span<const EmbeddedFile> graphFiles();

namespace {

std::vector<std::string_view> namesOf(std::span<const EmbeddedFile> files) {
    std::vector<std::string_view> names;
    for (const EmbeddedFile& file : files)
        names.push_back(file.name.substr(0, file.name.find('.')));
    return names;
}

}  // namespace

std::vector<std::string_view> presetNames() {
    return namesOf(presetFiles());
}

std::vector<std::string_view> exampleGraphNames() {
    return namesOf(graphFiles());
}

Result<Project> loadPreset(std::string_view name) {
    std::vector<EmbeddedFile> files(presetFiles().begin(), presetFiles().end());
    files.insert(files.end(), graphFiles().begin(), graphFiles().end());
    TALUS_ASSIGN(const int index, withContext("preset", parseChoice(name, namesOf(files))));
    return withContext(files[index].name, parseProject(files[index].bytes));
}

}  // namespace talus
