// The commands that write files. Each is one job.

#include <map>

#include "cli/commands.hpp"
#include "cli/json_output.hpp"
#include "cli/terminal_job.hpp"
#include "talus/core/text.hpp"
#include "talus/io/projects/collect.hpp"

namespace talus::cli {
namespace {

JobMonitor terminalMonitor() {
    return {.note = [](const std::string& sentence) { fmt::print(stderr, "note: {}\n", sentence); },
            .report =
                [](const std::string& lines) {
                    fmt::print("{}", lines);
                    std::fflush(stdout);
                },
            .begin = [](const std::string& label) { return std::make_unique<TerminalJob>(label); }};
}

/// The same error in the words of the command line.
Error withFlags(Error error) {
    static const std::map<std::string_view, std::string_view> kFlags{
        {export_option::kMaxError, "--max-error"},
        {export_option::kSolidBase, "--base"},
        {export_option::kTiles, "--tiles"},
        {export_option::kOnlyTile, "--tile"},
        {export_option::kRange, "--range"},
        {export_option::kNode, "--node"},
        {export_option::kPrintSize, "--print-size"},
        {export_option::kExaggeration, "--exaggeration"},
        {export_option::kBed, "--bed"},
        {export_option::kBaseLevel, "--base-level"},
        {export_option::kTrails, "--raise-trails"},
        {export_option::kBits, "--bits"}};
    if (error.code == ErrorCode::BadOption) {
        const std::string_view flag = kFlags.at(error.subject);
        error.message.replace(error.message.find(error.subject + ':'), error.subject.size(), flag);
        error.subject = flag;
    }
    if (error.code == ErrorCode::TooLarge && error.subject == "world.resolution")
        error.message += " (see --tiles)";
    return error;
}

std::filesystem::path collectedProjectFile(const ProjectRequest& request,
                                           const std::filesystem::path& output) {
    if (lowerCase(output.extension().string()) == ".talus") return output;
    const std::string name = request.file.empty() ? request.preset : request.file.stem().string();
    return output / ((name.empty() || name.starts_with('.') ? "project" : name) + ".talus");
}

/// The project as `talus new` would save it: fitted to a new heightmap, with its camera framed.
Result<Project> projectToCollect(const ProjectRequest& request, const JobMonitor& monitor) {
    TALUS_ASSIGN(OpenedProject opened, readProject(request));
    if (opened.newSource || opened.newSeed) {
        TALUS_ASSIGN(BuiltProject built,
                     buildProject(std::move(opened), Needs::Land, kFramingAspect, monitor));
        return std::move(built.project);
    }
    TALUS_TRY(ProjectLoader().fit(opened));
    return std::move(opened.project);
}

}  // namespace

Result<> render(const ProjectRequest& request, const RenderArguments& arguments,
                const BatchOptions& batch) {
    return renderJob(request, arguments, batch, terminalMonitor());
}

Result<> exportFiles(const ProjectRequest& request, const ExportArguments& arguments,
                     const BatchOptions& batch) {
    return exportJob(request, arguments, batch, terminalMonitor()).map_error(withFlags);
}

Result<> newProject(const ProjectRequest& request, const std::filesystem::path& output) {
    return saveJob(request, output, terminalMonitor());
}

Result<> collect(const ProjectRequest& request, const std::filesystem::path& output, bool json) {
    const JobMonitor monitor = terminalMonitor();
    const std::filesystem::path file = collectedProjectFile(request, output);
    TALUS_ASSIGN(const Project project, projectToCollect(request, monitor));
    TALUS_ASSIGN(const CollectReport report,
                 collectProject(project, file, TerminalJob("Collecting").progress()));
    if (json) {
        printJson({{"project", file.string()},
                   {"files", report.files},
                   {"bytes", report.bytes},
                   {"notes", report.notes}});
        return {};
    }
    monitor.noteAll(report.notes);
    monitor.report(fmt::format("{}: {} {}, {}\n", file.string(), report.files,
                               report.files == 1 ? "file" : "files",
                               bytesText(static_cast<double>(report.bytes))));
    return {};
}

}  // namespace talus::cli
