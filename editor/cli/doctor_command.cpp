#include "app/display.hpp"
#include "cli/commands.hpp"
#include "cli/json_output.hpp"
#include "doctor/doctor.hpp"
#include "talus/platform/machine.hpp"

namespace talus::cli {
namespace {

/// Draws as the editor would, and where that cannot be, as `talus render` would.
doctor::Report examineThisSession() {
    const auto withoutDisplay = [] {
        return doctor::examine("none", gpu::headlessContext, gpu::headlessContext);
    };
    if (desktop() == Desktop::None) return withoutDisplay();

    // Before there is any window, since a driver may not allow both at once.
    const auto offscreen = gpu::headlessContext().map(
        [](const gpu::Context&) { return "talus render uses " + gpu::capabilities().renderer; });
    const Result<std::unique_ptr<Display>> display = Display::open();
    doctor::Report report =
        display ? doctor::examine(std::string((*display)->name()), (*display)->reserveContext(),
                                  (*display)->reserveContext())
                : withoutDisplay();
    report.checks.push_back(doctor::Check::from("offscreen context", offscreen));
    if (!display) report.checks.push_back({"window", false, display.error().message});
    return report;
}

}  // namespace

Result<> runDoctor(bool json) {
    const doctor::Report report = examineThisSession();
    if (json) {
        Json root{{"renderer", report.driver.renderer},
                  {"vendor", report.driver.vendor},
                  {"opengl", report.driver.version},
                  {"display", report.display},
                  {"limits", Json::object()}};
        for (const auto& [name, value] : report.limits) root["limits"][name] = value;
        for (const auto& [name, passed, detail] : report.checks)
            root["checks"].push_back({{"name", name}, {"passed", passed}, {"detail", detail}});
        printJson(root);
    } else {
        fmt::print("{}", report.text());
    }
    if (report.passed()) return {};
    std::fflush(stdout);
    return fail("some checks failed");
}

}  // namespace talus::cli
