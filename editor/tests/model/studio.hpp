#pragma once

#include "faulty_disk.hpp"
#include "model/session.hpp"
#include "random_actor.hpp"

namespace talus::test {

/// A session at work in a folder, and beside it a plain record of what its user has been promised.
/// Each action checks its own outcome against that record, and `check` holds the disk to it.
class Studio : public RandomActor {
public:
    explicit Studio(int seed);

    /// Does one thing at random, and then checks every promise. Throws if one is broken.
    void step();

private:
    /// One piece of work, from being opened on.
    struct Work {
        std::string name;
        Project opened;
        std::string file{};  ///< Its name in the folder, once it has one.
    };
    struct Moment {
        std::shared_ptr<Work> work;
        Project project;
    };

    // What a user does: studio_actions.cpp.
    void edit();
    void nameFile();
    void mendWarning();
    void sculpt();
    void travel();
    void open();
    void expectOpening(Work work, bool recovering);
    void save();
    void startExport();
    void cancel();
    void tamper();
    void fillDisk();
    void answerRecovery();
    void quit();
    void kill();

    // The editor's loop, and the promises: studio.cpp.
    void start();
    void frame();
    void endGesture();
    void autosaveAndPollFiles();
    void settle();
    void noteOpening();
    void finishExport(const Result<ExportReport>& report);
    void check();
    /// The work folder, without backups and the hidden record of what Talus has written.
    Files workIn(const DiskImage& image) const;
    void checkCopies(const DiskImage& image);
    void checkShown();
    void checkWarnings();

    /// The same project, naming copies of its files that nothing ever touches.
    Project pristine(Project project) const;
    const Project& parsed(const std::string& text, const fs::path& folder);
    std::vector<const Project*> crashCopies(const DiskImage& image);
    bool intact(const std::string& path) const;
    std::string pathOf(std::string_view name) const { return work_ / name; }

    Folder root_;
    Folder untouched_;
    fs::path work_ = root_.path() / "work";
    fs::path state_ = root_.path() / "state";
    FaultyDisk disk_{root_.path()};
    bool diskFull_ = false;
    Files inputs_;
    ProjectLoader pristineLoader_;
    std::map<std::string, Project> parsed_;

    Files files_;  ///< What the work folder must hold.
    std::optional<Files>
        exporting_;  ///< What a running export must write, if it can succeed at all.
    bool exportMayFail_ = false;
    std::vector<Moment> moments_;
    int now_ = 0;
    std::optional<Work> opening_;
    bool recovering_ = false;
    Project givenUp_;  ///< As it was when the user asked to open something else.
    bool editedSinceOpening_ = false;
    bool mustOpen_ = false;  ///< Nothing has happened that could rightly stop it.
    std::shared_ptr<const Identity> identity_;
    /// The last state that was seen autosaved, and every one since: a crash copy must hold one.
    std::vector<Project> autosaved_;
    std::vector<Project> owed_;  ///< Left by kills, and neither recovered nor discarded.

    std::optional<Session> session_;
    std::optional<ExportJob> job_;
};

}  // namespace talus::test
