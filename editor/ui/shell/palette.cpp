#include "ui/shell/palette.hpp"

#include "talus/project/format/presets.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets/icons.hpp"

namespace talus::ui {

void Palette::add(SearchPopup::Entry entry, std::function<void()> deed) {
    entries_.push_back(std::move(entry));
    deeds_.push_back(std::move(deed));
}

void Palette::addCommands() {
    for (const ActionInfo& info : allActions()) {
        if (&info != &infoOf(info.action) || info.action == Action::Palette) continue;
        add({{fmt::format("{}{}", info.label, isTool(info.action) ? " tool" : "")},
             info.shortcut != nullptr ? info.shortcut : "",
             info.help,
             info.icon,
             "",
             std::string(obstacleTo(info.action, workspace_))},
            [this, action = info.action] { workspace_.requested.push_back(action); });
    }
    for (const GraphPane::CommandInfo& info : GraphPane::commands()) {
        add({{fmt::format("Graph: {}", info.label)},
             info.shortcut != nullptr ? info.shortcut : "",
             "",
             icon::kGraph,
             "",
             std::string(graph_.obstacleTo(info.command))},
            [this, command = info.command] {
                workspace_.session.preferences.layout.drawer = Drawer::Graph;
                graph_.perform(command);
            });
    }
    for (const std::string_view preset : presetNames())
        add({{fmt::format("Open {}", preset), "preset"}, "Preset", "", icon::kLand},
            [this, preset] { workspace_.toOpen = {.preset = std::string(preset)}; });
}

/// What a project may lack altogether, so that no setting of it could be found.
void Palette::addSwitches() {
    struct Switch {
        const char* label;
        std::string_view group;
        const char* icon;
        const char* help;
    };
    static constexpr auto kSwitches = std::to_array<Switch>({
        {"Add lakes", "lakes", icon::kLake, "Fills the land's closed basins with water."},
        {"Add rivers", "rivers", icon::kRiver, "Lets water run down the largest valleys."},
        {"Add a sea", "water", icon::kWater, "Floods the land below a level."},
        {"Add erosion", "erosion", icon::kFilter, "Lets rivers and rockfall shape the land."},
        {"Add trees", "trees", icon::kTree, "Grows forest where the ground suits it."},
        {"Add clouds", "clouds", icon::kCloud, "Puts a layer of cumulus in the sky."},
    });
    for (const Switch& each : kSwitches) {
        add({{each.label}, "", each.help, each.icon}, [this, group = each.group] {
            workspace_.session.set(fmt::format("{}.enabled", group), "true");
            state_.settingSearch = fmt::format("{}.", group);
            workspace_.session.preferences.layout.inspector = true;
        });
    }
}

void Palette::addContents() {
    for (const std::span<const WeatherLook> looks : {weathers(), timesOfDay()}) {
        for (const WeatherLook& look : looks)
            add({{fmt::format("Weather: {}", look.name)}, "", look.help, icon::kCloud},
                [this, look] { workspace_.session.applyWeather(look); });
    }
    Layout& layout = workspace_.session.preferences.layout;
    for (const OutlineItem& item : workspace_.outline.items()) {
        add({{"Select " + item.label, std::string(item.detail)},
             "In the project",
             "",
             iconOf(item)},
            [this, &layout, subject = item.subject] {
                workspace_.outline.select(subject);
                layout.inspector = true;
            });
    }
    for (const Setting& setting : settingsOf(workspace_.session.project())) {
        if (isWiring(setting)) continue;
        add({{std::string(setting.info.label), setting.key},
             setting.key,
             setting.info.help,
             icon::kSliders},
            [this, &layout, key = setting.key] {
                state_.settingSearch = key;
                layout.inspector = true;
            });
    }
}

void Palette::open() {
    work_ = workspace_.session.document().identity;
    deeds_.clear();
    addSwitches();
    addCommands();
    for (const NodeChoice& choice : nodeChoices(!workspace_.graph.group().empty())) {
        SearchPopup::Entry entry = entryOf(choice);
        entry.found.name = fmt::format("Add {} node", choice.name);
        add(std::move(entry), [this, choice] { addChoice(workspace_, choice); });
    }
    addContents();
    popup_.open(std::exchange(entries_, {}));
}

void Palette::draw() {
    if (popup_.isOpen() && work_.lock() != workspace_.session.document().identity) open();
    const std::optional<int> chosen =
        popup_.draw(std::bind_front(&Pictures::ofSample, &workspace_.pictures));
    if (chosen && !workspace_.session.beingReplaced()) deeds_[*chosen]();
}

}  // namespace talus::ui
