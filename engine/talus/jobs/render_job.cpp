#include "talus/jobs/render_job.hpp"

#include "talus/core/text.hpp"
#include "talus/gpu/context.hpp"
#include "talus/io/export/maps/still_writer.hpp"
#include "talus/jobs/contact_sheet.hpp"
#include "talus/jobs/film_job.hpp"
#include "talus/jobs/open_job.hpp"
#include "talus/jobs/sheets/lettering.hpp"
#include "talus/jobs/sheets/map_sheet.hpp"
#include "talus/lod/clipmap.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/platform/machine.hpp"
#include "talus/project/views/framing.hpp"
#include "talus/render/features.hpp"
#include "talus/render/renderer/renderer.hpp"

namespace talus {
namespace {

struct Wanted {
    bool colors = true;
    bool light = false;
};

Result<Still> drawPicture(Renderer& renderer, const Frame& frame, Wanted wanted,
                          const JobMonitor& monitor) {
    if (const gpu::Capabilities driver = gpu::capabilities(); driver.software && hasGraphicsCard())
        monitor.note(fmt::format(
            "drawing with {}, since no driver for the graphics card was found. See talus doctor.",
            driver.renderer));
    const bool slow =
        std::pow(samplesPerSide(frame), 2) * frame.size.x * frame.size.y > Renderer::kTileSamples;
    const auto stage = slow ? monitor.begin("Drawing") : std::make_unique<JobStage>();
    Still still;
    if (wanted.light) {
        TALUS_ASSIGN(still.light, renderer.linearPicture(frame, stage->progress()));
    }
    if (wanted.colors) {
        TALUS_ASSIGN(still.colors, renderer.picture(frame, stage->progress()));
        drawLegend(still.colors, legendOf(frame.view));
    }
    if (const std::string notice = renderer.budget().notice(); !notice.empty())
        monitor.note(notice);
    return still;
}

/// An endless world gives the region that it exports.
Result<Grid<Color>> renderMap(BuiltProject built, const RenderArguments& arguments) {
    if (!built.terrain.heights) {
        TALUS_ASSIGN(built.terrain,
                     buildTerrain(unstreamed(built.project.terrain, built.files.terrain),
                                  built.files.terrain));
    }
    return drawMapSheet(built.terrain, built.project, built.files, *arguments.map, arguments.size);
}

Result<Still> renderPicture(OpenedProject opened, const RenderArguments& arguments, Wanted wanted,
                            const JobMonitor& monitor) {
    TALUS_ASSIGN(BuiltProject built,
                 buildProject(std::move(opened), arguments.map ? Needs::Land : Needs::Everything,
                              1.0 * arguments.size.x / arguments.size.y, monitor, arguments.node));
    if (arguments.map)
        return renderMap(std::move(built), arguments).map([](Grid<Color> map) {
            return Still{std::move(map)};
        });
    Camera& camera = built.project.camera;
    if (const std::vector<double>& pose = arguments.camera; !pose.empty()) {
        camera = {
            {pose[0], pose[1], pose[2]}, std::fmod(pose[3], 360), pose[4], camera.fieldOfView};
        TALUS_TRY(validate(settingsOf(built.project)));
    }

    TALUS_ASSIGN(const auto context, gpu::headlessContext());
    const TerrainOptions& options = built.project.terrain;
    TALUS_ASSIGN(const DrawablePtr drawable,
                 isStreamed(options, built.files.terrain)
                     ? Clipmap(options, built.files.terrain).around(camera.position)
                     : makeDrawable(built.terrain, {gpu::capabilities().maxTextureSize}));
    if (arguments.camera.empty()) camera = aboveGround(camera, drawable->terrain);
    if (aboveGround(camera, drawable->terrain) != camera)
        monitor.note("--camera is under the ground.");
    camera = Relief(drawable->terrain, built.project.sceneLook()).lifted(camera);
    monitor.noteAll(built.files.holes());
    if (drawable->reduced()) monitor.note(drawable->reductionNotice());
    Renderer renderer;
    renderer.setTerrain(drawable);
    const Frame frame{camera,         built.project.sceneLook(), arguments.size, arguments.view,
                      arguments.time, built.files.look};
    return drawPicture(renderer, frame, wanted, monitor);
}

}  // namespace

Result<> renderJob(const ProjectRequest& request, const RenderArguments& arguments,
                   const BatchOptions& batch, const JobMonitor& monitor) {
    if (arguments.film && arguments.map) return fail("a film cannot show a map view");
    if (arguments.film)
        return filmJob(request, {arguments.output, arguments.size, arguments.view, batch.job},
                       monitor);
    const auto make = [&](const OpenedProject& opened, const std::filesystem::path& output,
                          const OutputRules& rules) -> Result<Made> {
        TALUS_ASSIGN(const StillFormat format, stillFormatOf(output));
        const bool linear = format == StillFormat::Exr;
        if (linear && arguments.map)
            return fail("{}: a map has no linear light; name a .png", output.string());
        OutputFiles outputs(opened.project, rules);
        TALUS_TRY(outputs.check(output));
        TALUS_ASSIGN(
            const Still still,
            renderPicture(opened, arguments, {!linear || batch.wanted(), linear}, monitor));
        TALUS_ASSIGN(StagedFile * file, outputs.add(output));
        TALUS_TRY(writeStill(still, format, *file));
        TALUS_ASSIGN(OutputChanges changes, outputs.commit({.named = output}));
        return Made{{output},
                    std::move(changes),
                    batch.wanted() ? thumbnailOf(still.colors) : Grid<Color>()};
    };
    return runItems(request, batch, {arguments.output, false, make, drawContactSheet}, monitor);
}

}  // namespace talus
