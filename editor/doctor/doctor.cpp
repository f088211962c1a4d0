#include "doctor/doctor.hpp"

#include <glad/gl.h>

#include <future>
#include <random>

#include "doctor/known_answers.hpp"
#include "talus/io/geo/coordinate_tables.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/platform/machine.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus::doctor {
namespace {

namespace fs = std::filesystem;

Result<std::string> checkLimits(Report& report) {
    struct Limit {
        const char* name;
        GLenum query;
        int least;  ///< What OpenGL 4.1 promises.
    };
    std::string wanting;
    for (const Limit& limit : {Limit{"texture_size", GL_MAX_TEXTURE_SIZE, 16384},
                               {"tessellation_level", GL_MAX_TESS_GEN_LEVEL, 64},
                               {"texture_units", GL_MAX_TEXTURE_IMAGE_UNITS, 16},
                               {"uniform_block_bytes", GL_MAX_UNIFORM_BLOCK_SIZE, 16384}}) {
        GLint value = 0;
        glGetIntegerv(limit.query, &value);
        report.limits.emplace_back(limit.name, value);
        if (value < limit.least)
            wanting += fmt::format("{} is {}, and must be {}. ", limit.name, value, limit.least);
    }
    if (!wanting.empty()) return fail("{}", wanting);
    return std::string("all that OpenGL 4.1 promises");
}

Result<std::string> checkWorker(const gpu::ContextSource& source) {
    return std::async(std::launch::async,
                      [&]() -> Result<std::string> {
                          TALUS_ASSIGN(const gpu::Context context, source());
                          Renderer renderer;
                          TALUS_TRY(checkHeights(renderer));
                          return std::string("a second thread draws too");
                      })
        .get();
}

void checkDrawing(const gpu::ContextSource& first, const gpu::ContextSource& second,
                  Report& report) {
    const Result<gpu::Context> context = first();
    report.checks.push_back(Check::from("driver", context.map([&](const gpu::Context&) {
        report.driver = gpu::capabilities();
        return std::string(
            !report.driver.software ? "a graphics card draws"
            : hasGraphicsCard()
                ? "the processor draws, slowly; install the driver of your graphics card"
                : "the processor draws, slowly");
    })));
    if (!context) return;
    report.checks.push_back(Check::from("limits", checkLimits(report)));
    Renderer renderer;
    report.checks.push_back(Check::from("tessellation", checkTessellation(renderer)));
    report.checks.push_back(Check::from("heights", checkHeights(renderer)));
    report.checks.push_back(Check::from("shadow", checkShadow(renderer)));
    report.checks.push_back(Check::from("depth", checkDepth(renderer)));
    report.checks.push_back(Check::from("worker context", checkWorker(second)));
}

/// Writes a file and replaces it, as a save does.
Result<std::string> checkFolder(const fs::path& folder) {
    if (folder.empty()) return fail("this user has no home folder");
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) return cannotWrite(folder, error);
    const fs::path file = folder / fmt::format("doctor-{:08x}", std::random_device()());
    const Result<std::string> text = writeAtomically(file, "first")
                                         .and_then([&] { return writeAtomically(file, "second"); })
                                         .and_then([&] { return readText(file, 16); });
    fs::remove(file, error);
    TALUS_TRY(text);
    if (*text != "second")
        return fail("{}: a file does not keep what is written to it", folder.string());
    return folder.string();
}

}  // namespace

bool Report::passed() const {
    return std::ranges::all_of(checks, &Check::passed);
}

std::string Report::text() const {
    std::string lines;
    const auto fact = [&](std::string_view name, std::string_view value) {
        lines += fmt::format("{:<21}{}\n", name, value);
    };
    fact("talus", TALUS_VERSION);
    fact("display", display);
    fact("renderer", driver.renderer);
    if (!limits.empty()) {
        fact("vendor", driver.vendor);
        fact("opengl", driver.version);
        fact("precise_depth", driver.clipControl ? "yes" : "no");
        fact("reports_resets", driver.reportsResets ? "yes" : "no");
    }
    for (const auto& [name, value] : limits) fact(name, std::to_string(value));
    lines += '\n';
    for (const Check& check : checks)
        lines += fmt::format("{:<8}{:<20}{}\n", check.passed ? "ok" : "FAILED", check.name,
                             check.detail);
    return lines;
}

Report examine(std::string display, const gpu::ContextSource& first,
               const gpu::ContextSource& second) {
    Report report{.display = std::move(display)};
    checkDrawing(first, second, report);
    report.checks.push_back(Check::from("settings folder", checkFolder(configFolder())));
    report.checks.push_back(Check::from("autosave folder", checkFolder(stateFolder())));
    report.checks.push_back(Check::from("projections", checkCoordinateTables()));
    return report;
}

}  // namespace talus::doctor
