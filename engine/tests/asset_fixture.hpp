#pragma once

#include "scene_fixture.hpp"
#include "talus/io/export/maps/image_writer.hpp"
#include "talus/project/lists.hpp"

namespace talus::test {

template <class TexelAt>
std::string writePng(const Folder& folder, std::string_view name, int side, TexelAt texelAt,
                     int bits = 8) {
    Image image = imageOf<4>(glm::ivec2(side), texelAt);
    image.pngBits = bits;
    return folder.write(name, must(pngOf(image)));
}

inline std::string writePlainPng(const Folder& folder, std::string_view name, glm::vec3 color) {
    return writePng(folder, name, 8, [color](int, int) { return glm::vec4(color, 1); });
}

/// An upright card in the plane z = 0, from x = -1 to 3 and 4 m tall, whose material is `leaf`.
inline std::string writeCard(const Folder& folder, std::string_view picture = "") {
    folder.write("card.mtl", fmt::format("newmtl leaf\nKd 1 1 1\n{}{}\n",
                                         picture.empty() ? "" : "map_Kd ", picture));
    return folder.write("card.obj",
                        "mtllib card.mtl\nusemtl leaf\nv -1 0 0\nv 3 0 0\nv 3 4 0\nv -1 4 0\n"
                        "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
}

/// A level square of grass, 400 m wide, with nothing on it.
inline ProjectRequest meadow(const std::vector<std::string>& more) {
    std::vector<std::string> all{"world.size=400",
                                 "world.resolution=65",
                                 "nodes.flat.kind=libnoise.const",
                                 "graph.output=flat",
                                 "materials.grass.amount=1",
                                 "materials.displacement=0",
                                 "grass.enabled=false",
                                 "grass.wind=0",
                                 "render.adaptation=0",
                                 "render.surroundings=false",
                                 "sky.cirrus=0",
                                 "nodes.west.kind=mask.path",
                                 "nodes.west.points=-200:-200 -200:200",
                                 "nodes.west.reach=200"};
    all.insert(all.end(), more.begin(), more.end());
    return {"", "classic", all};
}

}  // namespace talus::test
