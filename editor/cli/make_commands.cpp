// The commands that write files. Each is one job.

#include <map>

#include "cli/commands.hpp"
#include "cli/terminal_job.hpp"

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

}  // namespace talus::cli
