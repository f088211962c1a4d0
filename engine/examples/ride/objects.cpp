#include "objects.hpp"

#include <array>

namespace ride {
namespace {

constexpr std::string_view kVertex = R"(
layout(location = 0) in vec3 aPosition;
layout(location = 2) in vec3 aColor;
uniform mat4 uEyeFromModel;
out vec3 vColor;
void main() {
    gl_Position = uEyeFromModel * vec4(aPosition, 1.0);
    vColor = aColor;
})";

constexpr std::string_view kGeometry = R"(
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
uniform mat4 uClipFromEye;
uniform vec4 uSun;
uniform float uBurst;
in vec3 vColor[];
out vec3 gColor;
// Each face flies off along its own normal, and then falls.
void main() {
    vec3 first = gl_in[0].gl_Position.xyz;
    vec3 across = cross(gl_in[1].gl_Position.xyz - first, gl_in[2].gl_Position.xyz - first);
    vec3 normal = across / max(length(across), 1e-12);
    vec3 flown = 7.0 * uBurst * normal - vec3(0.0, 3.0 * uBurst * uBurst, 0.0);
    for (int i = 0; i < 3; ++i) {
        gl_Position = uClipFromEye * vec4(gl_in[i].gl_Position.xyz + flown, 1.0);
        gColor = 0.3 * vColor[i] * (0.35 + 0.9 * max(dot(normal, uSun.xyz), 0.0));
        EmitVertex();
    }
})";

constexpr std::string_view kFragment = R"(
in vec3 gColor;
out vec4 oColor;
void main() { oColor = vec4(sqrt(max(gColor, 0.0)), 1.0); })";

}  // namespace

Object::Object(const talus::Model& model) : count_(static_cast<int>(model.vertices.size())) {
    using Vertex = talus::Model::Vertex;
    glBindVertexArray(layout_.name());
    talus::gpu::fill(vertices_, GL_ARRAY_BUFFER, model.vertices, GL_STATIC_DRAW);
    talus::gpu::attribute(0, 3, sizeof(Vertex), offsetof(Vertex, position));
    talus::gpu::attribute(2, 3, sizeof(Vertex), offsetof(Vertex, color));
}

void Object::draw(const talus::gpu::Program& program, const glm::mat4& eyeFromModel,
                  float burst) const {
    program.set("uEyeFromModel", eyeFromModel);
    program.set("uBurst", burst);
    glBindVertexArray(layout_.name());
    glDrawArrays(GL_TRIANGLES, 0, count_);
}

std::span<const talus::EmbeddedFile> objectShaders() {
    static constexpr std::array<talus::EmbeddedFile, 3> kFiles{
        {{"object.vert", kVertex}, {"object.geom", kGeometry}, {"object.frag", kFragment}}};
    return kFiles;
}

}  // namespace ride
