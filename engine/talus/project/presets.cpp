#include "talus/project/presets.hpp"

#include "talus/core/embedded_file.hpp"
#include "talus/core/text.hpp"
#include "talus/project/project_json.hpp"

namespace talus {

std::span<const EmbeddedFile> presetFiles();

std::vector<std::string_view> presetNames() {
    std::vector<std::string_view> names;
    for (const EmbeddedFile& file : presetFiles()) {
        names.push_back(file.name.substr(0, file.name.find('.')));
    }
    return names;
}

Result<Project> loadPreset(std::string_view name) {
    TALUS_ASSIGN(const int index, concerning("preset", parseChoice(name, presetNames())));
    const EmbeddedFile& file = presetFiles()[index];
    return concerning(file.name, parseProject(file.bytes));
}

}  // namespace talus
