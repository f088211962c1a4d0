#include "app/probe.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

#include "talus/look/shading/relief.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/machine.hpp"

namespace talus {

Probe::Probe() : path_(environmentVariable("TALUS_PROBE")) {
    if (!path_.empty()) ui::recordPlacesIn(&places_);
}

void Probe::write(Session& session, const ViewState& state, const Viewport& viewport,
                  FrameFacts frame) {
    if (path_.empty()) return;
    idleFrames_ = frame.idle ? idleFrames_ + 1 : 0;
    nlohmann::json root{{"frame", ++frames_},
                        {"idle_frames", idleFrames_},
                        {"marks", frame.marks},
                        {"minimised", frame.minimised},
                        {"name", session.name()},
                        {"modified", session.modified()},
                        {"steps", session.history().current()},
                        {"view", kViewNames[static_cast<int>(state.view)]},
                        {"widgets", std::exchange(places_, {})},
                        {"errors", nlohmann::json::array()},
                        {"warnings", nlohmann::json::array()},
                        {"pointer", {ImGui::GetIO().MousePos.x, ImGui::GetIO().MousePos.y}},
                        {"pixels", {ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y}},
                        {"text_pixels", ImGui::GetFontSize()},
                        {"views_drawn", viewport.statistics().framesDrawn},
                        {"sharp", viewport.statistics().size == viewport.size()},
                        {"linking_ahead", viewport.renderer().linkingAhead()},
                        {"programs_linked", viewport.renderer().programsLinked()},
                        {"memory", viewport.renderer().budget().notice()},
                        {"interface_ms", state.interfaceMilliseconds},
                        {"clouds_hidden", state.cloudsHidden},
                        {"shown", session.land().shownOutput},
                        {"autosaved", !session.autosave().behind(session.document())}};
    for (const Warning& warning : session.warnings()) root["warnings"].push_back(warning.text);
    for (const Setting& setting : settingsOf(session.project()))
        root["settings"][setting.key] = valueText(setting);
    for (const Notices::Notice& notice : session.notices.shown) {
        if (notice.error) root["errors"].push_back(notice.text);
        if (!notice.error) notices_.insert(notice.text);
    }
    root["notices"] = notices_;
    if (const DrawableTerrain* drawable = viewport.terrain()) {
        const Heightfield& field = *drawable->terrain.heights;
        const glm::dvec3 eye = session.project().camera.position;
        root["terrain"] = {
            {"columns", field.samples().x},
            {"rows", field.samples().y},
            {"min", drawable->terrain.range.min},
            {"max", drawable->terrain.range.max},
            {"clearance",
             eye.y -
                 Relief(drawable->terrain, session.project().sceneLook()).heightAt({eye.x, eye.z})},
            {"colored", drawable->terrain.colors != nullptr},
            {"eroded", drawable->terrain.erosion != nullptr},
            {"triangles", viewport.statistics().triangles}};
    }
    std::ofstream(std::filesystem::path(path_ + ".new"))
        << root.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    renameOver(path_ + ".new", path_);
}

}  // namespace talus
