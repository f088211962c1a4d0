#include "ui/tools/about_window.hpp"

#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

void showReport(const doctor::Report& report) {
    fact("Renderer", report.driver.renderer);
    fact("OpenGL", report.driver.version);
    fact("Display", report.display);
    std::string limits;
    for (const auto& [limit, value] : report.limits)
        limits += fmt::format("{}{} {}", limits.empty() ? "" : ", ", limit, value);
    std::ranges::replace(limits, '_', ' ');
    fact("Limits", limits);
    ImGui::Separator();
    for (const doctor::Check& check : report.checks) {
        constexpr unsigned kPassedColor = 0x8fcf7a;
        ImGui::TextColored(color(check.passed ? kPassedColor : kErrorColor),
                           check.passed ? "ok" : "failed");
        ImGui::SameLine(ems(3.4F));
        fact(check.name, check.detail);
    }
    ImGui::Separator();
    if (button("Copy")) ImGui::SetClipboardText(report.text().c_str());
    ImGui::SameLine();
    dimText("Paste it into a bug report.");
}

}  // namespace

void AboutWindow::draw(Workspace& workspace, bool& open) {
    if (auto done = task_.poll()) report_ = std::move(done);
    if (!open) return report_.reset();
    if (!report_ && !running()) {
        task_.start([display = display_, first = workspace.reserveContext(),
                     second = workspace.reserveContext()](const Progress&) {
            return doctor::examine(display, first, second);
        });
    }
    beginTool("About", open, 36);
    boldText("Talus " TALUS_VERSION);
    dimText("A terrain engine and editor, under the MIT licence.");
    ImGui::Separator();
    if (!report_) {
        dimText("Checking this machine...");
    } else {
        *report_ ? showReport(**report_) : errorText(report_->error().message);
    }
    ImGui::End();
}

}  // namespace talus::ui
