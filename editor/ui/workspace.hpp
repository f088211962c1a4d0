#pragma once

#include "model/outline.hpp"
#include "model/whole_land.hpp"
#include "talus/gpu/context.hpp"
#include "ui/actions.hpp"
#include "ui/pictures.hpp"
#include "ui/prompts/file_browser.hpp"
#include "ui/prompts/replace_prompt.hpp"

namespace talus::ui {

constexpr std::string_view kOpeningReason = "Another project is being opened.";
constexpr std::string_view kFullReason = "The project has as many nodes as it can hold.";
constexpr std::string_view kLockedReason = "It is locked. Unlock it in the outliner.";

/// What every panel is given: the session, its selection, and the questions that a panel may ask.
struct Workspace {
    Session& session;
    /// Call it on the main thread, for each worker that draws.
    std::function<gpu::ContextSource()> reserveContext;
    FileBrowser browser{};
    ReplacePrompt replacing{};
    GraphEditor graph{session};
    ProjectOutline outline{session, graph};
    Pictures pictures{};
    WholeLand wholeLand{};
    /// What panels have asked for, which the main loop then carries out.
    std::vector<Action> requested{};
    std::optional<ProjectRequest> toOpen{};
    BackgroundTask<FoundAssets> assetSearch{};
    std::optional<Asset> dragged{};            ///< From the library, on its way to the land.
    std::string_view libraryShelf{};           ///< The one to turn to, unless it is empty.
    std::optional<glm::dvec2> middleOfPlan{};  ///< World x and z, while the plan is on show.

    Terrain wholeOf(const Terrain& shown) {
        return wholeLand.of(shown, session.project().terrain, session.files());
    }
};

/// The ground in the middle of the view, or else under the camera, as world x and z.
glm::dvec2 groundInView(const Workspace& workspace);

/// Why an action cannot be carried out now; empty if it can.
std::string_view obstacleTo(Action action, Workspace& workspace);

/// Such as `FOLDER/island-height.png`: beside the project, or else its heightmap, or else in the
/// working folder.
std::filesystem::path suggestedOutput(const Session& session, std::string_view ending);

/// A row with a path to write to, and a button to browse for it.
void outputRow(const char* id, std::string& path, FileBrowser& browser);

}  // namespace talus::ui
