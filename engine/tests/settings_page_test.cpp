#include "support.hpp"
#include "talus/core/text.hpp"
#include "talus/project/project.hpp"

namespace talus::test {
namespace {

constexpr std::string_view kIntroduction = R"(# Settings

The editor, project files and `--set KEY=VALUE` share these keys. The defaults are the `classic` preset,
and fill in whatever a project leaves out. `talus settings --preset NAME` lists a preset's own values.
Setting a key of the layer or bookmark after the last one adds it.

This page is generated from the code, by `TALUS_UPDATE_GOLDEN=1 ./run test -R SettingsPage`.
)";

/// The key with a placeholder for its material, biome or index, and the name that was there.
std::pair<std::string, std::string> pattern(const std::string& key) {
    const std::vector<std::string_view> parts = split(key, '.');
    const bool named = parts[0] == "materials" || parts[0] == "biomes";
    if (parts.size() < 3 || (!named && parts[1] != "0")) return {key, ""};
    return {fmt::format("{}.{}{}", parts[0], named ? "NAME" : "N",
                        key.substr(parts[0].size() + parts[1].size() + 1)),
            named ? std::string(parts[1]) : ""};
}

std::string settingsPage() {
    Project project;
    project.terrain.layers.emplace_back();
    project.bookmarks.emplace_back();
    const Settings settings = settingsOf(project);
    std::vector<std::string> groups;
    std::map<std::string, std::string> tables;
    std::set<std::string> done;
    for (const Setting& setting : settings) {
        const auto [key, name] = pattern(setting.key);
        if (!done.insert(key).second) continue;
        std::string defaults;
        bool alike = true;
        for (const Setting& other : settings) {
            if (pattern(other.key).first != key) continue;
            alike &= valueText(other) == valueText(setting);
            defaults += fmt::format("{}{} {}", defaults.empty() ? "" : ", ",
                                    pattern(other.key).second, valueText(other));
        }
        const std::string group(split(key, '.')[0]);
        if (!tables.contains(group)) groups.push_back(group);
        tables[group] +=
            fmt::format("| `{}` | {} | {} | {} |\n", key, alike ? valueText(setting) : defaults,
                        trimmed(fmt::format("{} {}", rangeText(setting), setting.info.unit)),
                        setting.info.help);
    }
    std::string page(kIntroduction);
    for (const std::string& group : groups)
        page += fmt::format("\n## {}\n\n| Key | Default | Range | Meaning |\n|---|---|---|---|\n{}",
                            group, tables[group]);
    return page;
}

TEST(SettingsPage, IsUpToDate) {
    const fs::path path = fs::path(TALUS_SOURCE_DIR) / "docs/settings.md";
    if (std::getenv("TALUS_UPDATE_GOLDEN") != nullptr) std::ofstream(path) << settingsPage();
    EXPECT_TRUE(contentsOf(path) == settingsPage()) << "run again with TALUS_UPDATE_GOLDEN=1";
}

}  // namespace
}  // namespace talus::test
