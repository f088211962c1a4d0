// Blender.

#include "talus/io/export/export_plan.hpp"
#include "talus/io/export/scene/readme.hpp"

namespace talus::exporting {
namespace {

double clipEndFor(glm::dvec2 size) {
    return 3 * std::max(size.x, size.y);
}

std::string forBlender(const ExportedHeights& n) {
    return fmt::format(
        "In Blender: File > Import > {}\n  Scale      1 (one unit is a metre)\n"
        "  Clip End   {:.0f} m or more (sidebar > View)\n",
        n.plan.format == FileFormat::Glb   ? "glTF 2.0"
        : n.plan.format == FileFormat::Obj ? "Wavefront"
                                           : "STL",
        clipEndFor(n.size));
}

std::string stepsInBlender(const BuiltScene& scene) {
    return fmt::format(
        "In Blender 3.4 or later, open open_in_blender.py in the Scripting workspace and run it; "
        "or start\n"
        "    blender --python open_in_blender.py\n"
        "It makes a new scene with the land and its tiled materials, water, every plant as an "
        "instance, sky, haze, sun and "
        "cameras.\n"
        "F12 renders it.\n\n"
        "File > Import > glTF 2.0 of scene.glb works too. Distant plants are then flat cards. Set "
        "the World's\n"
        "Color to an Environment Texture of sky.hdr, and the view's Clip End to {:.0f} m or "
        "more.\n",
        clipEndFor(scene.layout.size));
}

}  // namespace

TargetProfile blenderProfile() {
    constexpr double kLumensPerWatt = 683;  // by which its importer divides lux
    TargetProfile blender{.title = "Blender",
                          .fit = fitMesh,
                          .steps = stepsInBlender,
                          .scripts = "blender",
                          .planMore = planTiledMaterials};
    blender.coordinates = {.description = "metres from the land's centre: X east, Y north, Z up",
                           .axes = {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                           .rotation = [](double bearing, double pitch) {
                               return glm::dvec3(90 + pitch, 0, -bearing);
                           }};
    blender.file = {.extensions = {".glb", ".obj", ".stl"}, .instructions = forBlender};
    blender.heightmap.packings = {{"albedo_height", true, [](const MaterialTexel& t) {
                                       return glm::vec4(t.color, t.height);
                                   }}};
    blender.gltf = {.readsMeshopt = false, .readsInstances = false, .sunUnits = kLumensPerWatt};
    return blender;
}

}  // namespace talus::exporting
