#include "ui/tools/bench_window.hpp"

#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

/// One bar for each row. Times differ a hundredfold, so the scale is logarithmic.
void chart(const bench::Report& report) {
    double longest = 1;
    for (const bench::Row& row : report.rows) longest = std::max(longest, row.milliseconds);
    if (!ImGui::BeginTable("chart", 3, ImGuiTableFlags_SizingFixedFit)) return;
    ImGui::TableSetupColumn("name");
    ImGui::TableSetupColumn("bar", ImGuiTableColumnFlags_WidthStretch);
    ImGui::TableSetupColumn("time");
    ImGui::PushStyleColor(ImGuiCol_FrameBg, color(0, 0));
    for (const bench::Row& row : report.rows) {
        ImGui::TableNextColumn();
        ImGui::TextUnformatted(row.name.c_str());
        ImGui::TableNextColumn();
        ImGui::ProgressBar(static_cast<float>(std::log1p(row.milliseconds) / std::log1p(longest)),
                           {-FLT_MIN, ems(1)}, "");
        name("bar " + row.name);
        tooltip(bench::figuresText(row));
        ImGui::TableNextColumn();
        ImGui::Text("%.1f ms", row.milliseconds);
        for (const auto& [figure, value] : row.figures) {
            if (figure != "speedup") continue;
            ImGui::SameLine();
            ImGui::TextColored(color(kAccent), "%.1fx", value);
        }
    }
    ImGui::PopStyleColor();
    ImGui::EndTable();
    dimText(fmt::format("Shorter is faster, on a logarithmic scale. {}\nRenderer: {}",
                        report.method, report.renderer));
}

}  // namespace

void BenchWindow::draw(Workspace& workspace, bool& open) {
    if (auto report = task_.poll(); report && workspace.session.notices.check(*report))
        report_ = std::move(**report);
    if (!open) return task_.cancel();
    beginTool("Benchmarks", open, 36);

    const std::vector<std::string_view> names = bench::names();
    ImGui::SetNextItemWidth(ems(9));
    combo("##benchmark", chosen_, names);
    ImGui::SameLine();
    checkbox("Headline rows only", quick_);
    ImGui::SameLine();
    if (running()) {
        if (button("Stop")) task_.cancel();
        dimText("Running. Leave the view still, as drawing it would disturb the times.");
    } else if (button("Run")) {
        report_.reset();
        task_.start([name = names[chosen_], quick = quick_,
                     contexts = workspace.reserveContext()](const Progress& progress) {
            return bench::run(
                name, {.project = {}, .quick = quick, .progress = progress, .contexts = contexts});
        });
    }
    if (report_) {
        ImGui::SameLine();
        if (button("Copy as text")) ImGui::SetClipboardText(bench::asTable(*report_).c_str());
        chart(*report_);
    }
    ImGui::End();
}

}  // namespace talus::ui
