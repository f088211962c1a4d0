#pragma once

#include "talus/jobs/batch.hpp"
#include "talus/look/cartography.hpp"
#include "talus/render/frame.hpp"

/// What each command does, once its arguments are parsed. Results go to standard output.
namespace talus::cli {

struct RenderArguments {
    std::filesystem::path output;
    glm::ivec2 size{1280, 720};
    std::vector<double> camera;  ///< x, y, z, yaw and pitch; empty for the project's own.
    View view = View::Shaded;
    std::optional<MapStyle> map;  ///< Takes the place of the view and the camera.
    double time = 0;
    std::string node;  ///< An output to show in place of the result.
};

struct ExportArguments {
    ExportOptions options;
    bool scene = false;  ///< Then only the options' path counts; the rest are `export.*` settings.
};

/// What was assumed about a heightmap, and whether there are more tiles of it.
std::vector<std::string> notesOn(const ImportedMap& imported);

Result<> render(const ProjectRequest& request, const RenderArguments& arguments,
                const BatchOptions& batch);
Result<> exportFiles(const ProjectRequest& request, const ExportArguments& arguments,
                     const BatchOptions& batch);
Result<> newProject(const ProjectRequest& request, const std::filesystem::path& output);
Result<> info(const ProjectRequest& request, bool json, bool ofTerrain);
Result<> listSettings(const ProjectRequest& request, bool json);
Result<> listPresets(const ProjectRequest& request, bool graphs);
Result<> listNodes(bool json);
Result<> runDoctor(bool json);
Result<> bench(const ProjectRequest& request, std::string_view name, bool quick, bool json);

}  // namespace talus::cli
