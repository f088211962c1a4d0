#pragma once

#include "model/brush_settings.hpp"
#include "model/document/assets.hpp"
#include "model/document/autosave.hpp"
#include "model/document/history.hpp"
#include "model/document/preferences.hpp"
#include "model/graph/graph_facts.hpp"
#include "model/notices.hpp"
#include "model/work/export_job.hpp"
#include "model/work/shown_land.hpp"
#include "talus/core/stopwatch.hpp"
#include "talus/project/lists.hpp"
#include "talus/project/weather_looks.hpp"

namespace talus {

/// A project on its way into the editor. It replaces the current one only once its source has
/// loaded.
struct Candidate {
    OpenedProject opened;
    Identity identity;                 ///< Without its `original`.
    std::filesystem::path askedFor{};  ///< The file that the user chose, if any.
    std::shared_ptr<CrashCopy> recovering{};
};

/// A heightmap that the user can still rescue, by finding it or saying how to read it.
struct ImportProblem {
    Candidate candidate;
    Error error;
    bool ofOpenProject = false;  ///< The candidate stands only for a change to the source.
};

/// Something that is wrong now, and is shown for as long as it is.
struct Warning {
    std::string text;
    std::optional<FileReference> file{};
    std::string node{};  ///< The path of the one that is the cause, if any.
    bool markedOnLand = false;

    bool operator==(const Warning&) const = default;
};

struct SessionOptions {
    int maxTextureSize = DrawableOptions{}.maxTextureSize;
    std::filesystem::path stateFolder{};     ///< For crash copies.
    double millisecondsBetweenPolls = 2000;  ///< Autosaving, and looking for changes on disk.
};

/// Keeps the document, its files, its land, its history and its crash copy in step. Panels edit
/// `project()` directly, and `update` notices what changed. It uses neither OpenGL nor widgets.
class Session {
public:
    explicit Session(const SessionOptions& options);

    /// Opens in the background, giving up any unsaved work: ask first. On failure, or if the
    /// current project is edited meanwhile, that project stays.
    void open(const ProjectRequest& request);
    /// Tries `problem` again, after the user has changed its candidate.
    void retryProblem();
    bool save(const std::filesystem::path& path);
    /// The user is leaving, and has saved the work or given it up.
    void close() { autosave_.removeCopies(); }

    /// The editor cannot go on. Brings the crash copy up to date at once.
    void keepForRecovery() { autosave_.writeNow(document_); }

    /// Call once a frame. Returns a terrain that has just become ready to draw, or null.
    DrawablePtr update(double viewAspect);
    /// Autosaves and watches the disk. Call it often, with or without frames, but not during a
    /// stroke.
    void autosaveAndPollFiles();

    /// The project as it is shown. Fails while a needed file is being read, or is missing.
    Result<Snapshot> snapshot(Needs needs);
    /// The project's, with the sun of its skybox.
    SceneLook shownLook() const;
    std::vector<Warning> warnings() const;

    /// Sets a setting of the project or of the brush, and reports a failure.
    void set(std::string_view key, std::string_view text);
    /// One of `lookNames`, for a project with a heightmap.
    void applyLook(std::string_view name);
    void applyWeather(const WeatherLook& look);
    /// The rest of the set, while the source is the one tile that was opened.
    std::span<const std::string> otherTiles() const;
    void joinOtherTiles();
    /// Adds the lines of a GeoJSON or GPX file, and returns the names of their nodes.
    std::vector<std::string> importPaths(const std::filesystem::path& path);
    /// Makes what has changed since the last step one step of the history. Call it between
    /// gestures.
    void finishStep();
    /// Undoes (negative) or redoes that many steps.
    void travel(int steps);

    /// Why the terrain cannot be sculpted now; empty if it can.
    std::string_view sculptingObstacle() const;
    /// The node that strokes go to, by its path. Empty for the hand edits that nothing follows.
    std::string strokeTarget;

    /// The output that a brush is shown: empty for the result, if only water and roads follow.
    std::string sculptedOutput() const;
    bool strokesAreLocked() const;
    /// `brushEntry`, if it suits the brush in hand.
    std::optional<ListEntry> paintedEntry() const;
    /// What that node holds, and whether it is land or a mask.
    EditsNode strokes() const;

    /// Shows one output in place of the graph's result; empty for the result.
    void showOutput(std::string link) { land_.shownOutput = std::move(link); }

    /// It lasts until the next call.
    const Plan& plan() const { return facts_.planOf(project().terrain, files().terrain); }
    const NodePreviews& nodePictures() {
        return facts_.picturesOf(project().terrain, files().terrain);
    }

    /// Takes up a finished stroke, which `drawable` already shows.
    void keepStroke(HandEdits edits, DrawablePtr drawable, bool onTop = false);
    /// Those that a stroke on a road or a site joins. Empty if it goes where any other would.
    std::optional<HandEdits> strokesOnTop() const;

    /// Looks for work that a crash left behind. It is offered a copy at a time, newest first.
    void findRecoverable();
    const CrashCopy* recoverable() const {
        return abandoned_.empty() ? nullptr : &abandoned_.front();
    }
    /// Opens the offered copy, like `open`.
    void recover();
    void discardRecoverable();
    void recoverLater() { abandoned_.clear(); }

    Project& project() { return document_.project; }
    const Project& project() const { return document_.project; }
    const Document& document() const { return document_; }
    /// What resetting a setting goes back to: the project as opened, at the scale of its source
    /// now.
    Project original() const;
    const std::filesystem::path& path() const { return document_.identity->path; }
    const std::string& name() const { return document_.identity->name; }
    bool modified() const { return document_.modified(); }
    const ProjectFiles& files() const { return assets_.files(); }
    const DrawableTerrain* terrain() const { return land_.terrain(); }
    /// Of the land on show, or 0 to 1 until there is any.
    HeightRange heightRange() const {
        return terrain() != nullptr ? terrain()->terrain.range : HeightRange{0, 1};
    }
    bool isLocked(std::string_view path) const;
    const ShownLand& land() const { return land_; }
    const History& history() const { return history_; }
    const Autosave& autosave() const { return autosave_; }

    bool busy() const {
        return loading() || land_.busy() || facts_.busy() || viewSearch_.running();
    }
    bool loading() const { return beingReplaced() || assets_.state() == LoadState::Loading; }
    bool beingReplaced() const { return opening_.running(); }
    float fraction() const;
    void cancelLoading();
    void limitTextureSize(int samples) { land_.limitTextureSize(samples); }
    void retryLoading() { assets_.retry(); }

    Notices notices;
    Preferences preferences;
    Brush brush;
    /// The added material or the scatter that the brush paints, while that exists.
    std::optional<ListEntry> brushEntry;
    std::string stampPath;
    std::string stampShape = "mountain";  ///< One of `kStampShapes`, for when there is no path.
    std::optional<ImportProblem> problem;

private:
    struct Loaded {
        OpenedProject opened;
        ProjectFiles files;
        std::vector<std::string> otherTiles{};
    };

    void open(Candidate candidate);
    void finishOpening(Result<Loaded> loaded);
    void finishSourceChange(const Assets::SourceChange& change);
    /// The node that strokes go to; null if the first stroke will add it.
    const Node* strokeNode() const;
    void sayNewNotes();
    void sayIfNoLake(const Terrain& terrain);
    void placeCamera(const Terrain& terrain, double viewAspect);

    Document document_;
    Assets assets_;
    ShownLand land_;
    mutable GraphFacts facts_;
    History history_;
    Autosave autosave_;
    std::vector<CrashCopy> abandoned_;
    double millisecondsBetweenChores_;
    Stopwatch sinceDiskCheck_;

    std::string openedTile_;
    std::vector<std::string> otherTiles_;

    Candidate candidate_;
    Project givenUp_;  ///< The project as it was when the user agreed to leave it.
    BackgroundTask<Loaded> opening_;

    enum class Placement { None, Lift, Frame } placement_ = Placement::None;
    std::vector<std::string> cameraAssignments_;
    int viewedSeed_ = 0;  ///< Of the land that the camera was last placed in.
    /// Where the camera was when each seed was left, so that undo brings it back with the land.
    std::map<int, Camera> cameraOfSeed_;
    BackgroundTask<Camera> viewSearch_;  ///< For the best view of a new seed.
    Camera searchedFrom_;
    bool lacksLakes_ = false;
    std::vector<std::string> saidNotes_;
};

}  // namespace talus
