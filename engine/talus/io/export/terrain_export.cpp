#include "talus/io/export/terrain_export.hpp"

#include "talus/core/text.hpp"
#include "talus/graph/chain.hpp"
#include "talus/graph/evaluation/showing.hpp"
#include "talus/io/export/export_plan.hpp"
#include "talus/io/export/lines_writer.hpp"
#include "talus/io/export/map_layers.hpp"
#include "talus/io/export/meshes/mesh_writer.hpp"
#include "talus/io/export/placements_writer.hpp"
#include "talus/io/export/print_export.hpp"
#include "talus/io/export/tile_source.hpp"
#include "talus/io/projects/map_coordinates.hpp"
#include "talus/io/records/sidecar.hpp"
#include "talus/terrain/mesh/hole_cutter.hpp"
#include "talus/terrain/mesh/water_mesh.hpp"

namespace talus {
namespace {

constexpr double kBuildShare = 0.3;  // of the progress bar

/// An export, with its node made the project's land or colour.
struct Job {
    Project project;
    ExportOptions options;
    PortType type = PortType::Height;

    bool unitless() const { return type == PortType::Field || type == PortType::Mask; }
};

Result<Job> jobFor(const Project& project, const ProjectFiles& files,
                   const ExportOptions& options) {
    Job job{project, options};
    if (options.node.empty()) return job;
    job.project.terrain.rules.ownValues = true;
    const Result<PortType> type =
        showOutput(job.project.terrain, files.terrain, lowerCase(trimmed(options.node)));
    if (!type && type.error().code == ErrorCode::BadSetting) return tl::unexpected(type.error());
    if (!type)
        return failAbout(export_option::kNode, ErrorCode::BadOption, "{}", type.error().message);
    job.type = *type;
    if (job.unitless() && options.map != MapKind::Height)
        return failAbout(export_option::kNode, ErrorCode::BadOption,
                         "'{}' gives no heights, so only its own values can be written",
                         options.node);
    if (*type == PortType::Color && options.map == MapKind::Height)
        job.options.map = MapKind::Color;

    return job;
}

Result<ExportPlan> planFor(const Job& job, const ProjectFiles& files) {
    const auto& [project, options, type] = job;
    TALUS_ASSIGN(ExportPlan plan, planExport(options, samplesFor(project.terrain, files.terrain),
                                             sizeFor(project.terrain, files.terrain)));
    const Georeference* place = placeOfSource(project, files);
    // One that an earlier export has left would be taken for this one's.
    const bool earlier =
        stampOf(plan.pathWith(plan.tiles[0].suffix).replace_extension(".prj")).exists;
    plan.withProjection = plan.isText() && (earlier || (place != nullptr && !place->wkt.empty()));
    plan.withMaterial = plan.format == FileFormat::Obj && plan.map == MapKind::Height &&
                        (files.look.imagery || hasColor(project.terrain.graph));
    plan.materials = project.look.ground.ids();
    plan.unitless = job.unitless();
    plan.ofMask = type == PortType::Mask;
    return plan;
}

/// Fails unless the land has what a map shows.
Result<> checkChannels(MapKind map, const Terrain& terrain, const SeaOptions& sea) {
    if (erosionPartOf(map) && !terrain.erosion)
        return failAbout("erosion.enabled", ErrorCode::BadSetting,
                         "this map needs erosion, which is off, or does not lead to the land");
    if (map == MapKind::Biomes && !terrain.climate)
        return failAbout("biomes.enabled", ErrorCode::BadSetting,
                         "this map needs biomes, which are off, or do not lead to the land");
    const VectorFeatures& features = terrain.features;
    const bool ofWater = map == MapKind::FlowDirection || map == MapKind::Water ||
                         (map == MapKind::WaterDepth && !sea.enabled) ||
                         (map == MapKind::Lines && !features.roads);
    if (ofWater && !features.water)
        return failAbout("rivers.enabled", ErrorCode::BadSetting,
                         "this map needs rivers or lakes, which are off, or are followed by a node "
                         "that moves the land sideways");
    if (map == MapKind::Roads && !features.roads)
        return fail("this map needs a road or a site, and the land has neither");
    return {};
}

/// Writes the files of one export into a set.
class Exporter {
public:
    Exporter(const Project& project, const ProjectFiles& files, const ExportOptions& options,
             const ExportPlan& plan, OutputFiles& outputs)
        : project_(project), files_(files), options_(options), plan_(plan), outputs_(outputs) {}

    Result<> writeTile(const TileLand& land, glm::dvec2 range, const ExportTile& tile,
                       const Progress& progress) {
        const Terrain& terrain = land.terrain;
        if (plan_.map == MapKind::Placements) return writePlacements(land, tile, progress);
        TALUS_TRY(checkChannels(plan_.map, terrain, project_.terrain.sea));
        if (plan_.map == MapKind::Lines || plan_.map == MapKind::Water)
            return writeFeatures(terrain, progress);
        if (plan_.isMesh()) return writeMesh(land, range, tile, progress);
        const std::vector<MapLayer> layers =
            mapLayers(plan_.map, terrain, project_, land.images,
                      plan_.holdsMetres() ? glm::dvec2(0, 1) : range);
        const Heightfield& field = *terrain.heights;
        const auto count = static_cast<double>(layers.size());
        double done = 0;
        for (const MapLayer& layer : layers) {
            const std::filesystem::path path = plan_.pathWith(layer.suffix + tile.suffix);
            TALUS_ASSIGN(StagedFile * file, outputs_.add(path));
            TALUS_TRY(writeImage(imageOf(layer, field.samples(), tile.window, plan_.southFirst),
                                 placeOf(field, tile.window), range, *file,
                                 progress.part(done / count, (done + 1) / count)));

            if (plan_.map == MapKind::Height)
                TALUS_TRY(writeSidecar(path, field, tile.window, range));
            if (plan_.withProjection) {
                TALUS_ASSIGN(file,
                             outputs_.add(std::filesystem::path(path).replace_extension(".prj")));
                TALUS_TRY(file->write(projectionText(placeOf(field, tile.window))));
            }
            ++done;
        }
        return {};
    }

    std::size_t triangles() const { return triangles_; }

private:
    Georeference placeOf(const Heightfield& field, Window window) const {
        if (const Georeference* place = placeOfSource(project_, files_)) {
            const glm::dvec2 step = glm::dvec2(glm::max(files_.source->info.samples - 1, 1)) /
                                    glm::dvec2(plan_.samples - 1);
            // The field may be only a part of the map.
            const glm::dvec2 skipped = glm::round(
                (field.worldAt({0, 0}) + sizeFor(project_.terrain, files_.terrain) / 2.0) /
                field.cellSize());
            return place->resampled((skipped + glm::dvec2(window.first)) * step, step);
        }
        const glm::dvec2 corner = field.worldAt(glm::dvec2(window.first) - 0.5);
        return {{corner.x, field.cellSize().x, 0, -corner.y, 0, -field.cellSize().y}};
    }

    Result<> writeImage(const Image& image, Georeference where, glm::dvec2 range, StagedFile& file,
                        const Progress& progress) const {
        switch (plan_.format) {
        case FileFormat::Png:
            return encodePng(
                image, [&](std::string_view bytes) { return file.write(bytes); }, progress);
        case FileFormat::Bmp:
            return writeBmp(image, file, progress);
        case FileFormat::Exr:
            return writeExr(image, file, progress);
        case FileFormat::GeoTiff: {
            const bool heights = plan_.map == MapKind::Height;
            GeoTiffTags tags{std::move(where), heights && !plan_.unitless};
            if (plan_.integerTiff) tags.codeRange = heights ? range : glm::dvec2(0, 1);
            return writeGeoTiff(image, tags, file, progress);
        }
        case FileFormat::EsriGrid:
            return writeEsriGrid(image, where, file, progress);
        case FileFormat::Xyz:
            return writeXyz(image, where, file, progress);
        default:
            return writeRaw(image, plan_.format == FileFormat::Raw32, file, progress);
        }
    }

    Result<> writeSidecar(const std::filesystem::path& path, const Heightfield& field,
                          Window window, glm::dvec2 range) {
        const bool wide = plan_.format == FileFormat::Png || plan_.format == FileFormat::Raw16 ||
                          plan_.integerTiff;
        const Sidecar sidecar{
            .samples = window.samples,
            .size = field.cellSize() * glm::dvec2(window.samples - 1),
            .centre = field.worldAt(glm::dvec2(window.first + window.last()) / 2.0),
            .minMetres = range.x,
            .maxMetres = range.y,
            .normalized = !plan_.holdsMetres(),
            .type = wide                              ? RawType::Uint16
                    : plan_.format == FileFormat::Bmp ? RawType::Uint8
                                                      : RawType::Float32,
            .southFirst = plan_.southFirst};
        TALUS_ASSIGN(StagedFile * file, outputs_.add(sidecarPath(path)));
        return file->write(formatSidecar(sidecar));
    }

    Result<> writePlacements(const TileLand& land, const ExportTile& tile,
                             const Progress& progress) {
        TALUS_ASSIGN(StagedFile * file, outputs_.add(plan_.pathWith(tile.suffix)));
        const Heightfield& field = *land.terrain.heights;
        TALUS_TRY(writePlacementsCsv(
            land.terrain, project_.sceneLook(), land.images, field.worldAt(tile.window.first),
            field.worldAt(glm::min(tile.window.last(), field.samples() - 1)), *file, progress));
        return {};
    }

    Result<> writeFeatures(const Terrain& terrain, const Progress& progress) {
        TALUS_ASSIGN(StagedFile * file, outputs_.add(plan_.path));
        if (plan_.map == MapKind::Lines)
            return writeLines(terrain.features, project_, files_, *file);
        const Water& water = *terrain.features.water;
        const Heightfield levels{water.level.copy(), terrain.heights->size};
        const SurfaceMesh mesh{levels, {{0, 0}, levels.samples()}, waterTriangles(water), true};
        triangles_ = mesh.triangleCount();
        if (triangles_ == 0)
            return fail("this land has no river and no lake, so there is no mesh to write");
        return plan_.format == FileFormat::Glb ? writeGlb(mesh, {}, *file, progress)
                                               : writeObj(mesh, {}, *file, progress);
    }

    Result<std::string> bakeColor(const TileLand& land, Window window,
                                  const Progress& progress) const {
        return pngOf(meshColors(land.terrain, project_, land.images, window), progress);
    }

    Result<> writeMaterial(const TileLand& land, const ExportTile& tile, const Progress& progress) {
        const auto [material, color] = plan_.materialFiles(tile);
        TALUS_ASSIGN(const std::string png, bakeColor(land, tile.window, progress));
        TALUS_ASSIGN(StagedFile * file, outputs_.add(material));
        TALUS_TRY(file->write(objMaterial(color.filename().string())));
        TALUS_ASSIGN(file, outputs_.add(color));
        return file->write(png);
    }

    Result<> writeMesh(const TileLand& land, glm::dvec2 range, const ExportTile& tile,
                       const Progress& progress) {
        SurfaceMesh mesh{*land.terrain.heights, tile.window};
        const HoleCutter holes(land.terrain, mesh.field);
        if (options_.maxError) {
            TALUS_ASSIGN(mesh.adaptive,
                         triangulate(mesh.field.metres, tile.window,
                                     holes.pinning({*options_.maxError}), progress.part(0, 0.7)));
        }
        if (land.terrain.hasHoles() && plan_.format != FileFormat::Stl) {
            if (!mesh.adaptive) mesh.adaptive = mesh.listed();
            mesh.adaptive->triangles = holes.trianglesLeft(*mesh.adaptive);
        }
        triangles_ += mesh.triangleCount();
        const Progress writing = progress.part(options_.maxError ? 0.7 : 0, 1);
        TALUS_ASSIGN(StagedFile * file, outputs_.add(plan_.pathWith(tile.suffix)));
        if (plan_.format == FileFormat::Glb) {
            TALUS_ASSIGN(const std::string png, bakeColor(land, tile.window, writing.part(0, 0.5)));
            TALUS_TRY(writeGlb(mesh, png, *file, writing.part(0.5, 1)));
        } else if (plan_.format == FileFormat::Obj) {
            TALUS_TRY(writeObj(
                mesh, plan_.withMaterial ? plan_.materialFiles(tile)[0].filename().string() : "",
                *file, writing));
            if (plan_.withMaterial) TALUS_TRY(writeMaterial(land, tile, writing.part(1, 1)));
        } else {
            std::optional<float> floor;
            if (options_.solidBase) floor = static_cast<float>(range.x - *options_.solidBase);
            TALUS_TRY(writeStl(mesh, floor, *file, writing));
        }
        return {};
    }

    const Project& project_;
    const ProjectFiles& files_;
    const ExportOptions& options_;
    const ExportPlan& plan_;
    OutputFiles& outputs_;
    std::size_t triangles_ = 0;
};

std::string summarise(const ExportPlan& plan, const ExportReport& report, std::size_t triangles,
                      glm::dvec2 size, glm::dvec2 range) {
    std::string text = fmt::format("Wrote {}", report.files[0].string());
    if (report.files.size() == 2) text += fmt::format(" and {}", report.files[1].string());
    if (report.files.size() > 2) text += fmt::format(" and {} more files", report.files.size() - 1);
    if (plan.map == MapKind::Lines) return text + '\n';
    text += plan.isMesh() ? fmt::format("\n{} triangles", triangles)
                          : fmt::format("\n{} x {} samples", plan.samples.x, plan.samples.y);
    return text + fmt::format(" over {:.1f} x {:.1f} m, {} {:.3f} to {:.3f}{}\n", size.x, size.y,
                              plan.unitless ? "values" : "heights", range.x, range.y,
                              plan.unitless ? "" : " m");
}

/// How many places an export tries for a tree or a rock.
double placesTried(const ExportPlan& plan, const Project& project, const ProjectFiles& files) {
    if (plan.map != MapKind::Placements) return 0;
    const glm::dvec2 size = sizeFor(project.terrain, files.terrain);
    double places = 0;
    for (const Storey storey : storeysInPlacements(project.look))
        places += size.x * size.y / std::pow(spacingOf(project.look, storey), 2);
    return places * static_cast<double>(plan.tiles.size()) /
           static_cast<double>(plan.tiles.size() + plan.otherTiles.size());
}

constexpr double kMostPlaces = 1e9;

std::string placesText(double places) {
    constexpr double kBytesPerLine = 50;
    return fmt::format(
        "the land has places for {:.0f} million plants and rocks, which would take up to {}; a "
        "wider trees.spacing, a lower density, a crop or a single tile has fewer",
        places / 1e6, bytesText(places * kBytesPerLine));
}

/// Fails unless the project has what the map is made from.
Result<> checkMap(MapKind map, const Project& project, const TerrainInputs& inputs) {
    const Plan plan(project.terrain, inputs);
    const bool ofErosion = erosionPartOf(map).has_value();
    if (ofErosion || map == MapKind::Biomes) TALUS_TRY(plan.check(plan.results()));
    if (ofErosion && project.terrain.world.endless)
        return failAbout("world.endless", ErrorCode::BadSetting,
                         "this map needs erosion, which needs a bounded world");
    if (map == MapKind::Placements && !project.look.hasPlants() && project.look.objects.empty())
        return failAbout("trees.enabled", ErrorCode::BadSetting,
                         "there is nothing to place while it and rocks.enabled are off, and there "
                         "is no scatter or object");
    return {};
}

}  // namespace

Needs needsOf(const ExportOptions& options) {
    const std::string extension = lowerCase(options.path.extension().string());
    if (extension == ".obj") return Needs::LandAndImagery;
    if (extension == ".csv" || options.map == MapKind::Placements) return Needs::LandAndModels;
    const bool glb =
        extension == ".glb" || (extension.empty() && suitableExtensions(options)[0] == ".glb");
    return options.map == MapKind::Color || (options.map == MapKind::Height && glb)
               ? Needs::LandAndColours
               : Needs::Land;
}

Result<std::vector<std::filesystem::path>> exportedFiles(const Project& project,
                                                         const ProjectFiles& files,
                                                         const ExportOptions& options) {
    TALUS_ASSIGN(const Job job, jobFor(project, files, options));
    if (options.print)
        return printFiles(job.options, samplesFor(project.terrain, files.terrain),
                          sizeFor(project.terrain, files.terrain));
    TALUS_ASSIGN(const ExportPlan plan, planFor(job, files));
    return plan.files();
}

std::vector<std::string> exportForecast(const Project& project, const ProjectFiles& files,
                                        const ExportOptions& options) {
    constexpr double kManyPlaces = 1e7;
    const Result<ExportPlan> plan = planFor({project, options}, files);
    const double places = plan ? placesTried(*plan, project, files) : 0;
    if (places < kManyPlaces || places > kMostPlaces) return {};
    return {fmt::format("This will take a while, as {}.", placesText(places))};
}

Result<ExportReport> exportTerrain(const Project& project, const ProjectFiles& files,
                                   const ExportOptions& options, const Progress& progress) {
    // What matters to a node is what leads to it, and the plan says which of that is missing.
    TALUS_TRY(files.require(options.node.empty() ? needsOf(options) : Needs::Source));
    const glm::dvec2 size = sizeFor(project.terrain, files.terrain);
    TALUS_ASSIGN(const Job job, jobFor(project, files, options));
    if (options.print) return exportPrint(job.project, files, job.options, progress);
    TALUS_ASSIGN(const ExportPlan plan, planFor(job, files));
    TALUS_TRY(checkMap(plan.map, job.project, files.terrain));
    if (const double places = placesTried(plan, project, files); places > kMostPlaces)
        return failAbout(plan.path.string(), ErrorCode::TooLarge,
                         "{}, and the limit is {:.0f} million", placesText(places),
                         kMostPlaces / 1e6);
    OutputFiles outputs(project, options.rules);
    const std::vector<std::filesystem::path> targets = plan.files();
    for (const std::filesystem::path& target : targets) TALUS_TRY(outputs.allows(target));
    TALUS_TRY(outputs.check(targets[0]));
    Exporter exporter(job.project, files, job.options, plan, outputs);

    TALUS_ASSIGN(TileSource source, TileSource::create(job.project, files, job.options, plan,
                                                       progress.part(0, kBuildShare)));
    const glm::dvec2 range = source.range();
    const double share = (1 - kBuildShare) / static_cast<double>(plan.tiles.size());
    double done = kBuildShare;
    for (ExportTile tile : plan.tiles) {
        TALUS_ASSIGN(const TileLand land, source.landFor(tile, progress.part(done, done)));
        TALUS_TRY(exporter.writeTile(land, range, tile, progress.part(done, done + share)));
        done += share;
    }
    TALUS_TRY(progress.reach(1));
    assert(outputs.targets() == targets);
    TALUS_TRY(refuseOverwriteIfIncomplete(targets, files.holes()));
    ExportReport report{.files = targets, .land = source.whole()};
    TALUS_ASSIGN(report.changes, outputs.commit(plan.outputSet()));
    report.summary = summarise(plan, report, exporter.triangles(), size, range) +
                     importInstructions(options.target, plan, size, range);
    if (plan.format == FileFormat::Stl && report.land.hasHoles())
        report.summary +=
            "An STL is for printing, so its holes are closed. OBJ and GLB have them.\n";
    return report;
}

}  // namespace talus
