#include "model/history.hpp"

namespace talus {
namespace {

std::string describeChange(Project before, Project after) {
    if (before.terrain.edits != after.terrain.edits) return "Hand edits";
    if (before.bookmarks != after.bookmarks) return "Bookmarks";
    const std::size_t layers = before.terrain.layers.size();
    if (layers != after.terrain.layers.size())
        return layers < after.terrain.layers.size() ? "Add a layer" : "Remove a layer";
    before.camera = after.camera;
    const Settings old = settingsOf(before);
    const Settings now = settingsOf(after);
    for (std::size_t i = 0; i < now.size(); ++i) {
        if (valueText(old[i]) != valueText(now[i]))
            return fmt::format("{} = {}", now[i].key, valueText(now[i]));
    }
    return "Change";
}

}  // namespace

bool sameWork(const Project& a, const Project& b) {
    return a.terrain == b.terrain && a.look == b.look && a.bookmarks == b.bookmarks;
}

void History::record(const Project& project, const ProjectFiles& files, std::string label) {
    if (!steps_.empty() && sameWork(steps_[current_].project, project)) return;
    Step step{std::move(label), project, files,
              sizeof(Step) + project.terrain.layers.size() * sizeof(Layer)};
    if (!steps_.empty()) {
        const Step& before = steps_[current_];
        if (step.label.empty()) step.label = describeChange(before.project, project);
        step.bytes += project.terrain.edits.bytesBeyond(before.project.terrain.edits);
        if (files.source && files.source != before.files.source)
            step.bytes += files.source->map->values.size() * sizeof(float);
        steps_.resize(current_ + 1);
    }
    steps_.push_back(std::move(step));
    for (std::size_t held = bytes(); held > budget && steps_.size() > 2; steps_.pop_front())
        held -= steps_.front().bytes;
    current_ = static_cast<int>(steps_.size()) - 1;
}

const History::Step& History::goTo(int index) {
    current_ = std::clamp(index, 0, static_cast<int>(steps_.size()) - 1);
    return steps_[current_];
}

std::size_t History::bytes() const {
    std::size_t total = 0;
    for (const Step& step : steps_) total += step.bytes;
    return total;
}

}  // namespace talus
