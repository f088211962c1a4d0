#include "talus/render/passes/object_pass.hpp"

namespace talus {

Result<> ObjectPass::draw(const PassContext& context, glm::dvec3 origin,
                          std::string_view fragmentShader) {
    using Vertex = SceneObject::Vertex;
    std::erase_if(meshes_, [](const auto& entry) { return entry.first.expired(); });
    if (context.frame.objects.empty()) return {};
    TALUS_ASSIGN(const gpu::Program* program, context.use({"objects/object.vert", fragmentShader}));
    context.bind(*program);
    for (const SceneObject& object : context.frame.objects) {
        if (!object.triangles) continue;
        const auto [entry, added] = meshes_.try_emplace(object.triangles);
        glBindVertexArray(entry->second.layout.name());
        if (added) {
            gpu::fill(entry->second.vertices, GL_ARRAY_BUFFER, *object.triangles, GL_STATIC_DRAW);
            gpu::attribute(0, 3, sizeof(Vertex), offsetof(Vertex, position));
            gpu::attribute(1, 3, sizeof(Vertex), offsetof(Vertex, normal));
            gpu::attribute(2, 3, sizeof(Vertex), offsetof(Vertex, color));
        }
        glm::mat4 eyeFromModel(object.axes);
        eyeFromModel[3] = {object.position - origin, 1};
        program->set("uEyeFromModel", eyeFromModel);
        glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(object.triangles->size()));
    }
    return {};
}

}  // namespace talus
