// No tool in particular: files in any format, and a scene for a glTF viewer.

#include "talus/io/export/scene/readme.hpp"

namespace talus::exporting {
namespace {

std::string stepsInViewer(const BuiltScene& scene) {
    std::string text =
        "Open scene.glb in a glTF viewer that has EXT_mesh_gpu_instancing, as three.js does, and "
        "choose its camera.\n"
        "Use sky.hdr, an equirectangular panorama, as the background and the environment, with "
        "ACES tone mapping.\n";
    if (scene.project.exporting.compress)
        text +=
            "The meshes need EXT_meshopt_compression: in three.js, call "
            "GLTFLoader.setMeshoptDecoder.\n";
    return text;
}

}  // namespace

TargetProfile anyProfile() {
    return {.title = "a glTF viewer", .fit = fitMesh, .steps = stepsInViewer};
}

}  // namespace talus::exporting
