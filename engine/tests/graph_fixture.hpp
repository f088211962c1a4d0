#pragma once

#include "support.hpp"
#include "talus/core/text.hpp"
#include "talus/graph/evaluation/showing.hpp"
#include "talus/project/format/presets.hpp"

namespace talus::test {

/// Applies lines of the form "ID KIND NAME=VALUE ...", or "KEY=VALUE ..." for any other keys.
inline void addLines(Project& project, std::initializer_list<std::string_view> lines) {
    for (const std::string_view line : lines) {
        const std::vector<std::string_view> words = split(line, ' ');
        std::vector<std::string> assignments(words.begin(), words.end());
        if (words[0].find('=') == std::string_view::npos) {
            assignments[1] = "kind=" + assignments[1];
            assignments.erase(assignments.begin());
            for (std::string& assignment : assignments)
                assignment.insert(0, fmt::format("nodes.{}.", words[0]));
        }
        must(setValues(project, assignments));
    }
}

/// A blank project, 1000 m wide with a sample every 10 m and 100 m high, and then the lines.
inline Project graphOf(std::initializer_list<std::string_view> lines) {
    Project project = must(loadPreset(kBlankPreset));
    project.terrain.world = {.size = 1000, .height = 100, .resolution = 101};
    addLines(project, lines);
    return project;
}

/// One output's own values.
inline Terrain outputOf(const Project& project, std::string_view link,
                        const TerrainInputs& inputs = {}) {
    TerrainOptions options = project.terrain;
    options.rules.ownValues = true;
    must(showOutput(options, inputs, link));
    return must(buildTerrain(options, inputs));
}

inline Grid<float> valuesOf(const Project& project, std::string_view link,
                            const TerrainInputs& inputs = {}) {
    return outputOf(project, link, inputs).heights->metres.copy();
}

}  // namespace talus::test
