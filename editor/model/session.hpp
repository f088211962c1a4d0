#pragma once

#include "model/background_task.hpp"
#include "model/brush_settings.hpp"
#include "model/builder.hpp"
#include "model/history.hpp"
#include "model/notices.hpp"
#include "model/preferences.hpp"
#include "talus/io/project_loader.hpp"

namespace talus {

/// A project on its way into the editor. It replaces the current one only once its files have
/// loaded.
struct Candidate {
    OpenedProject opened;
    std::filesystem::path path{};  ///< Of its project file, if it has one.
    std::string name{};
    std::vector<std::string> assignments{};
    bool replaces = true;  ///< False if it is the current project with other import settings.
    bool unsaved =
        false;  ///< It differs from its file: it was recovered, or a moved file was found.
};

/// A candidate that the user can still rescue, by finding its heightmap or saying how to read it.
struct ImportProblem {
    Candidate candidate;
    std::string message;
};

/// The open project, and the work that keeps its terrain up to date. Panels edit `project`
/// directly; `update` notices what changed. It uses neither OpenGL nor widgets.
class Session {
public:
    explicit Session(int maxTextureSize) : builder_(maxTextureSize) {}

    /// Opens in the background. On failure the current project stays.
    void open(const ProjectRequest& request);
    void open(Candidate candidate);

    bool save(const std::filesystem::path& path);

    /// Call once a frame. Returns a terrain that has just become ready to draw, or null.
    DrawablePtr update(double viewAspect);

    /// The newest terrain of this project, which may be a preview; null until it has one.
    const DrawableTerrain* terrain() const { return terrain_.get(); }

    /// The project as it was opened: what resetting a setting goes back to.
    const Project& original() const { return original_; }
    const ProjectFiles& files() const { return files_; }
    const std::filesystem::path& path() const { return path_; }
    const std::string& name() const { return name_; }

    /// Whether it differs from its file in more than the camera.
    bool modified() const;

    /// Whether `terrain` is the full map of the project as it now is.
    bool upToDate() const {
        return terrain_ && !busy() && !buildFailed_ && requested_ == project.terrain;
    }

    /// Makes what has changed since the last step one step of the history. Call it between
    /// gestures.
    void finishStep();

    /// Undoes (negative) or redoes that many steps.
    void travel(int steps);
    const History& history() const { return history_; }

    /// Why the terrain cannot be sculpted now; empty if it can.
    std::string_view sculptingObstacle() const;
    /// Takes up a finished stroke, which `drawable` already shows.
    void keepStroke(HandEdits edits, DrawablePtr drawable);

    /// Sets a setting of the project or of the brush, and reports a failure.
    void set(std::string_view key, std::string_view text);

    bool busy() const { return loading() || builder_.busy(); }
    bool loading() const { return loading_.running(); }
    /// Another project is on its way in, and edits made now would be lost with this one.
    bool beingReplaced() const { return loading() && replacing_; }
    float fraction() const { return loading() ? loading_.fraction() : builder_.fraction(); }
    void cancelLoading() { loading_.cancel(); }

    Project project;
    Notices notices;
    Preferences preferences;
    Brush brush;
    std::string stampPath;
    std::optional<ImportProblem> problem;
    std::string fileWantedFor;  ///< The key of a setting that the user wants to browse for.

private:
    struct Loaded {
        Candidate candidate;
        Result<ProjectFiles> files;
        ProjectLoader loader;
    };

    void accept(Loaded loaded);
    void followEdits();

    Project original_;
    std::optional<Project> saved_;
    History history_;
    std::filesystem::path path_;
    std::string name_;

    ProjectFiles files_;
    ProjectLoader loader_;
    BackgroundTask<Loaded> loading_;
    bool replacing_ = false;
    std::optional<std::vector<ImportOptions>> filesWanted_;  ///< Of the last load started.
    std::vector<ImportOptions> filesLoaded_;

    Builder builder_;
    DrawablePtr terrain_;
    bool buildFailed_ = false;
    std::optional<TerrainOptions> requested_;
    enum class Placement { None, Lift, Frame } placement_ = Placement::None;
    std::vector<std::string> cameraAssignments_;
    int firstRequest_ = 0;  ///< Outputs of earlier requests belong to an earlier project.
};

}  // namespace talus
