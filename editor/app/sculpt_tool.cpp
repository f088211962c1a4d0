#include "app/sculpt_tool.hpp"

#include "model/graph/samples.hpp"

namespace talus {

bool SculptTool::begin(Session& session, glm::dvec2 at) {
    if (const std::string_view why = session.sculptingObstacle(); !why.empty()) {
        session.notices.say(std::string(why));
        return false;
    }
    Brush& brush = session.brush;
    const std::string& stamp = session.stampPath.empty() ? session.stampShape : session.stampPath;
    if (brush.kind == BrushKind::Stamp && (!brush.stamp || stamp_ != stamp)) {
        const Result<std::shared_ptr<const SourceMap>> map =
            session.stampPath.empty()
                ? stampOfShape(stamp)
                : importHeightmap({stamp}).map([](const ImportedMap& image) { return image.map; });
        if (!session.notices.check(map)) return false;
        brush.stamp = *map;
        stamp_ = stamp;
    }
    const std::optional<ListEntry> entry = session.paintedEntry();
    brush.channel = entry ? std::optional(listChannel(entry->name())) : std::nullopt;
    const EditsNode strokes = session.strokes();
    if (std::exchange(target_, session.strokeTarget) != session.strokeTarget) live_.reset();
    if (!live_)
        live_.emplace(*session.terrain(), strokes.edits,
                      strokes.ofMask ? Strokes::Mask : Strokes::Land);
    if (const std::optional<HandEdits> onTop = session.strokesOnTop())
        live_->canvas().keepOnTopOfRoads(*onTop);
    live_->canvas().begin(brush, at);
    start_ = last_ = at;
    return true;
}

void SculptTool::update(Session& session, Viewport& viewport, std::optional<glm::dvec3> ground,
                        bool pressed, bool held, double seconds) {
    if (!stroking_ && live_ && live_->drawable().get() != session.terrain()) live_.reset();
    if (ground) last_ = {ground->x, ground->z};
    if (stroking_) {
        constexpr double kLongestFrame = 0.5;
        live_->canvas().advance(last_, std::min(seconds, kLongestFrame));
    } else if (!pressed || !ground || viewport.renderer().uploading() || !begin(session, last_)) {
        return;
    }
    stroking_ = held;
    if (Canvas& canvas = live_->canvas(); !stroking_) {
        HandEdits edits = canvas.end();
        session.keepStroke(std::move(edits), live_->drawable(), canvas.wentOnTop());
    }
    viewport.showEdit(live_->drawable(), live_->refresh(!stroking_));
}

}  // namespace talus
