#include "ui/dialogs/export_dialog.hpp"

#include "talus/core/text.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

namespace fs = std::filesystem;

std::string extensionOf(const std::string& path) {
    return lowerCase(fs::path(path).extension().string());
}

void optionalMetres(const char* label, const char* help, bool& enabled, double& metres) {
    ImGui::PushID(label);
    rowLabel(label);
    checkbox("##enabled", enabled);
    tooltip(help);
    ImGui::SameLine();
    {
        const Disabled disabled(!enabled, "Tick the box beside it first.");
        ImGui::SetNextItemWidth(-FLT_MIN);
        ImGui::InputDouble("##metres", &metres, 0, 0, "%g m");
        name(label);
    }
    ImGui::PopID();
}

}  // namespace

void ExportDialog::open(const Session& session) {
    open_ = true;
    outcome_.reset();
    const fs::path project = suggestedOutput(session, "");
    if (std::exchange(project_, project) == project && !path_.empty()) return;
    const std::string extension = path_.empty() ? ".png" : extensionOf(path_);
    path_ =
        suggestedOutput(session, fmt::format("-{}{}", contentWord(options()), extension)).string();
}

ExportOptions ExportDialog::options() const {
    ExportOptions options{path_, static_cast<ExportTarget>(target_), static_cast<MapKind>(map_)};
    const std::string extension = extensionOf(path_);
    options.node = node_;
    if (printing_ && suitsPrinting()) {
        options.print = print_;
        if (inPieces_) options.print->bed = bed_;
        if (onLevel_) options.print->baseLevel = baseLevel_;
        return options;
    }
    if (adaptive_ && isMeshExtension(extension)) options.maxError = maxError_;
    if (solid_ && extension == ".stl") options.solidBase = base_;
    if (sixteenBits_ && offersBits()) options.bits = 16;
    if (tiles_ != glm::ivec2(1)) options.tiles = tiles_;
    return options;
}

bool ExportDialog::suitsPrinting() const {
    return static_cast<MapKind>(map_) == MapKind::Height &&
           static_cast<ExportTarget>(target_) == ExportTarget::Any;
}

bool ExportDialog::offersBits() const {
    return extensionOf(path_).starts_with(".tif") &&
           static_cast<MapKind>(map_) != MapKind::WaterDepth;
}

void ExportDialog::drawPrintOptions() {
    const auto number = [](const char* label, const char* format, double& value) {
        rowLabel(label);
        ImGui::PushID(label);
        ImGui::InputDouble("##number", &value, 0, 0, format);
        ImGui::PopID();
    };
    number("Print size", "%g mm", print_.size);
    tooltip("Along the longer side.");
    number("Exaggeration", "%g times", print_.exaggeration);
    number("Solid base", "%g mm", print_.base);
    number("Raised trails", "%g mm", print_.trails);
    optionalMetres("Base level",
                   "The height that lies on the base, so that separate prints match. Off takes the "
                   "lowest point.",
                   onLevel_, baseLevel_);
    rowLabel("Bed");
    checkbox("##in pieces", inPieces_);
    tooltip("Cuts the print into pieces that fit this width and depth.");
    ImGui::SameLine();
    {
        const Disabled disabled(!inPieces_, "Tick the box beside it first.");
        ImGui::SetNextItemWidth(-FLT_MIN);
        ImGui::InputScalarN("##bed", ImGuiDataType_Double, &bed_.x, 2, nullptr, nullptr, "%g mm");
        name("bed");
    }
}

void ExportDialog::drawMeshOptions(std::string_view extension) {
    if (!isMeshExtension(extension)) return;
    optionalMetres("Largest error",
                   "Uses as few triangles as this vertical error allows. Off writes the full grid.",
                   adaptive_, maxError_);
    if (extension == ".stl")
        optionalMetres("Solid base", "Closes the mesh for printing.", solid_, base_);
}

/// True if another was chosen. A plain chain has no wires to show, so it is not asked about.
bool ExportDialog::chooseNode(const Nodes& graph) {
    std::vector<std::string> links{"the whole graph"};
    for (const Node& node : isPlainChain(graph) ? std::span<const Node>() : std::span(graph)) {
        for (int port = 0; node.enabled && port < std::ssize(outputsOf(node)); ++port)
            links.push_back(linkTo(node, port));
    }
    int index = static_cast<int>(std::ranges::find(links, node_) - links.begin()) %
                static_cast<int>(links.size());
    if (links.size() > 1) {
        rowLabel("Node");
        combo("##export node", index, std::vector<std::string_view>(links.begin(), links.end()));
        tooltip("Writes one node's own heights, values or colours.");
    }
    const std::string before = std::exchange(node_, index == 0 ? "" : links[index]);
    return before != node_;
}

void ExportDialog::drawOptions(Workspace& workspace) {
    const ExportOptions before = options();
    rowLabel("For");
    bool changed = combo("##export for", target_, kExportTargetNames);
    tooltip(
        "Picks a size, format and row order that the tool accepts, and lists the numbers to type "
        "into it.");
    changed |= chooseNode(workspace.session.project().terrain.graph);
    rowLabel("Content");
    changed |= combo("##export content", map_, kMapNames);
    if (suitsPrinting()) {
        rowLabel("3D print");
        changed |= checkbox("##print", printing_);
        tooltip("A closed model at a size in millimetres.");
    }

    const std::vector<std::string_view> extensions = suitableExtensions(options());
    const Result<int> current = parseChoice(extensionOf(path_), extensions);
    int format = current.value_or(0);
    rowLabel("Format");
    if (combo("##export format", format, extensions) || (changed && !current)) {
        path_ = fs::path(path_).replace_extension(extensions[format]).string();
    }
    path_ = renamedForContent(options(), before).string();
    if (options().path != before.path) outcome_.reset();
    if (options().print) {
        drawPrintOptions();
    } else {
        drawMeshOptions(extensionOf(path_));
        if (offersBits()) {
            rowLabel("16 bits");
            checkbox("##sixteen bits", sixteenBits_);
            tooltip("Integers over the height range, for tools that read no floats.");
        }
        rowLabel("Tiles");
        ImGui::InputInt2("##tiles", &tiles_.x);
        tooltip("Columns and rows. Neighbours share their edge samples and one height range.");
    }

    outputRow("##export path", path_, workspace.browser);
}

void ExportDialog::drawOutcome() {
    if (!outcome_) return;
    ImGui::Separator();
    if (!*outcome_) {
        const Error& error = outcome_->error();
        return error.cancelled ? dimText("Cancelled. Nothing was written.")
                               : errorText(error.message);
    }
    const std::string& summary = (*outcome_)->summary;
    for (const std::string_view line : split(trimmed(summary), '\n')) {
        // Indented lines are a field's name and its value.
        const std::size_t gap =
            line.starts_with("  ") ? line.find("  ", 2) : std::string_view::npos;
        gap == std::string_view::npos
            ? text(line)
            : fact(trimmed(line.substr(0, gap)), trimmed(line.substr(gap)));
    }
    for (const std::string& note : (*outcome_)->changes.notes()) text(note);
    if (button("Copy these numbers")) ImGui::SetClipboardText(summary.c_str());
}

void ExportDialog::start(Workspace& workspace) {
    outcome_.reset();
    const ExportOptions chosen = options();
    const Result<Snapshot> snapshot = workspace.session.snapshot(needsOf(chosen));
    const auto existing =
        snapshot.and_then([&](const Snapshot& taken) { return filesToReplace(taken, chosen); });
    if (!existing) {
        outcome_ = tl::unexpected(existing.error());
        return;
    }
    forecast_ = exportForecast(snapshot->project, snapshot->files, chosen);
    workspace.replacing.ask(
        *existing, [this, snapshot = *snapshot, chosen](const ReplacePrompt::Files& agreed) {
            job_.start(snapshot, chosen, agreed);
        });
}

void ExportDialog::poll() {
    if (auto outcome = job_.poll()) outcome_ = std::move(outcome);
    if (outcome_ && *outcome_) (*outcome_)->land = {};
}

void ExportDialog::draw(Workspace& workspace) {
    if (!beginDialog("Export", 34)) return;
    {
        const Disabled disabled(running(), "An export is running.");
        drawOptions(workspace);
    }
    if (running()) std::ranges::for_each(forecast_, [](const std::string& note) { text(note); });
    drawOutcome();
    const JobAnswer answer = jobButtons(running() ? std::optional(job_.fraction()) : std::nullopt,
                                        outcome_ && *outcome_);
    if (answer == JobAnswer::Cancel) job_.cancel();
    if (answer == JobAnswer::Start) start(workspace);
    if (answer == JobAnswer::Close) open_ = false;
    ImGui::EndPopup();
}

}  // namespace talus::ui
