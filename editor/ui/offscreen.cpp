#include "ui/offscreen.hpp"

#include "talus/io/export/maps/image_writer.hpp"
#include "talus/lod/terrain_source.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/project/views/fly_through.hpp"
#include "talus/project/views/framing.hpp"
#include "talus/project/views/viewpoint.hpp"
#include "talus/render/renderer/renderer.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

Result<DrawablePtr> drawableOf(const TerrainOptions& options, const TerrainInputs& inputs,
                               const Progress& progress) {
    TALUS_ASSIGN(Terrain terrain, buildTerrain(options, inputs, progress));
    return makeDrawable(std::move(terrain), {gpu::capabilities().maxTextureSize}, progress);
}

Result<> writeFrames(const gpu::ContextSource& contexts, const Project& project,
                     const ProjectFiles& files, const FlightOptions& options,
                     const Progress& progress, FlightReport& report) {
    TALUS_ASSIGN(const auto context, contexts());
    Renderer renderer;
    OutputSet set{.pattern = options.first.stem().string() + "-*.png", .whole = options.files()};
    TerrainSource source(0);
    source.setWorld(project.terrain, files.terrain);
    for (int i = 0; i < options.frames; ++i) {
        TALUS_TRY(progress.reach(1.0 * i / options.frames));
        const Camera camera =
            flyThrough(project.bookmarks, 1.0 * i / std::max(options.frames - 1, 1));
        const glm::dvec2 focus(camera.position.x, camera.position.z);

        if (i == 0 || !TerrainSource::suits(renderer.terrain()->terrain, camera.position)) {
            TALUS_ASSIGN(DrawablePtr drawable,
                         source.around(camera.position, {gpu::capabilities().maxTextureSize},
                                       progress.aside()));
            renderer.setTerrain(std::move(drawable));
        }
        Frame frame{camera, project.sceneLook(), options.size, View::Shaded, i / 30.0, files.look};
        frame.camera.position.y =
            std::max(camera.position.y, renderer.terrain()->terrain.heightAt(focus) + 1.7);
        frame.camera = Relief(renderer.terrain()->terrain, frame.look).lifted(frame.camera, 1.7);
        TALUS_ASSIGN(const Grid<Color> picture,
                     renderer.picture(frame, progress.part(1.0 * i / options.frames,
                                                           (i + 1.0) / options.frames)));
        OutputFiles outputs(project, options.rules);
        TALUS_ASSIGN(StagedFile * file, outputs.add(set.whole[i]));
        TALUS_TRY(writePicture(picture, *file));
        set.unfinished = i + 1 < options.frames;
        TALUS_ASSIGN(const OutputChanges changes, outputs.commit(set));
        report.changes.append(changes);
        report.memoryNotice = renderer.budget().notice();
        ++report.frames;
    }
    return {};
}

}  // namespace

Result<> renderThumbnails(const gpu::ContextSource& contexts, std::span<const Project> projects,
                          const ProjectFiles& files, glm::ivec2 size,
                          const std::function<void(int, Grid<Color>)>& done,
                          const Progress& progress) {
    TALUS_ASSIGN(const auto context, contexts());
    Renderer renderer;
    for (int i = 0; i < std::ssize(projects); ++i) {
        TALUS_TRY(progress.check());
        Project project = projects[i];
        project.terrain.world.resolution =
            fitWithin(samplesFor(project.terrain, files.terrain), 257).x;
        TALUS_ASSIGN(const DrawablePtr drawable,
                     drawableOf(project.terrain, files.terrain, progress));
        renderer.setTerrain(drawable);
        project.look.render = {.quality = Quality::Draft, .supersample = 2};
        project.look.trees.enabled = project.look.rocks.enabled = project.look.water.reflections =
            false;
        if (project.cameraFollowsSeed && !project.terrain.world.endless)
            project.camera = bestView(project, drawable->terrain, 1.0 * size.x / size.y);
        const bool inView = !project.terrain.world.endless;
        TALUS_ASSIGN(Grid<Color> picture,
                     renderer.picture({inView ? aboveGround(project.camera, drawable->terrain)
                                              : overview(project.camera, drawable->terrain,
                                                         1.0 * size.x / size.y),
                                       project.sceneLook(), size, View::Shaded, 0, files.look}));
        done(i, std::move(picture));
    }
    return {};
}

std::vector<std::filesystem::path> FlightOptions::files() const {
    std::vector<std::filesystem::path> paths(frames);
    for (int i = 0; i < frames; ++i)
        paths[i] = first.parent_path() / fmt::format("{}-{:04}.png", first.stem().string(), i);
    return paths;
}

FlightReport renderFlight(const gpu::ContextSource& contexts, const Project& project,
                          const ProjectFiles& files, const FlightOptions& options,
                          const Progress& progress) {
    FlightReport report;
    report.outcome = writeFrames(contexts, project, files, options, progress, report);
    return report;
}

}  // namespace talus
