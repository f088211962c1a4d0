// README.txt. Nothing that the user has named goes into it.

#include "talus/io/export/scene/readme.hpp"

namespace talus::exporting {
namespace {

std::string engineExtras(const BuiltScene& scene) {
    std::string text = "\nEach .glb of the scene goes at the origin, unturned and unscaled.\n";
    if (scene.hasWater()) text += "water.glb       the sea, lakes and rivers\n";
    if (scene.hasRoads) text += "roads.glb       the roads\n";
    if (scene.hasCliffs) text += "cliffs.glb      the rock of steep ground\n";
    if (scene.hasHoles)
        text += fmt::format("holes*.png      white where the ground is cut away: {}\n",
                            scene.profile().heightmap.useOfHoles);
    if (scene.hasObjects()) text += "objects.glb     the objects and markers, by name\n";
    if (scene.hasLines)
        text += "lines.json      rivers, roads, sites and lakes as points; widths are in metres\n";
    if (scene.hasPlants())
        text +=
            "plants.csv      a row for each plant: its model_NAME.glb, position, yaw about the up "
            "axis, scales and tint\n"
            "plant_*.glb     the same models at their real size, with levels of detail\n";
    text +=
        "density_*.png   where each plant grows, north up; manifest.json says what white stands "
        "for\n";
    const Json& camera = scene.manifest["cameras"][0];
    return text +
           fmt::format(
               "sky.hdr         the sky and its clouds, without the sun; east is in its middle\n\n"
               "Sun rotation      {}\nCamera position   {}\nCamera rotation   {}\nVertical "
               "field    {:g} degrees\n",
               listed(scene.manifest["sun"]["rotation"]), listed(camera["position"]),
               listed(camera["rotation"]), scene.project.camera.fieldOfView);
}

std::string gltfExtras(const BuiltScene& scene) {
    std::string text;
    if (scene.layout.levels > 1)
        text +=
            "\nland_lodN.glb has the same tiles with 4^N times the error. Tiles of any two levels "
            "join exactly.\n";
    if (scene.project.exporting.collision)
        text += "\ncollision.glb is a light mesh of the land, for physics.\n";
    return text;
}

}  // namespace

std::string listed(const Json& numbers) {
    std::string text;
    for (const double number : numbers)
        text +=
            fmt::format("{}{:.8g}", text.empty() ? "" : ", ", std::round(number * 1e6) / 1e6 + 0.0);
    return text;
}

std::string materialList(const Json& manifest) {
    std::string text;
    for (const Json& material : manifest["materials"])
        text +=
            fmt::format("{}{} {:g}", text.empty() ? "" : ", ", material["name"].get<std::string>(),
                        material["tile_metres"].get<double>());
    return fmt::format("   In this order, each repeating after so many metres:\n     {}\n", text);
}

std::string tileList(const Json& manifest, const char* label, const char* key) {
    std::string text;
    for (const Json& tile : manifest["tiles"]) {
        const std::string suffix = tile["suffix"];
        text += fmt::format("     {:<18}{}{}\n", label, listed(tile[key]),
                            suffix.empty() ? "" : "   for height" + suffix);
    }
    return text;
}

std::string readmeOf(const BuiltScene& scene) {
    std::string text = fmt::format("A Talus scene for {}: {:.6g} x {:.6g} m.\nPositions are {}.\n",
                                   scene.profile().title, scene.layout.size.x, scene.layout.size.y,
                                   scene.layout.axes.description());
    for (const std::string& note : scene.layout.notes) text += note + '\n';
    text += '\n';
    text += scene.profile().steps(scene);
    text += isEngine(scene.target()) ? engineExtras(scene) : gltfExtras(scene);
    if (!scene.terrain.named.empty())
        text +=
            "\nThe output_* files are the graph's named outputs, on the samples of the heights and "
            "north up.\n";
    return text +
           "\nmanifest.json has these numbers, the bookmarks and every file. Exporting here again "
           "replaces the files\n"
           "that it lists, and stops if you have changed one. Other files are left alone.\n";
}

}  // namespace talus::exporting
