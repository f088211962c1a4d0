// The 3D Manufacturing Format: a zip that holds a mesh as XML.

#include <fmt/compile.h>

#include "talus/io/export/meshes/mesh_writer.hpp"
#include "talus/io/export/meshes/zip_writer.hpp"

namespace talus {
namespace {

constexpr std::string_view kXmlDeclaration = R"(<?xml version="1.0" encoding="UTF-8"?>)";

constexpr std::string_view kContentTypes =
    R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
    R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
    R"(<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>)";

constexpr std::string_view kRelationships =
    R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">)"
    R"(<Relationship Target="/3D/3dmodel.model" Id="model" )"
    R"(Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)";

std::string modelXml(const SurfaceMesh& mesh) {
    const Solid solid(mesh, 0);
    std::string xml(kXmlDeclaration);
    xml +=
        R"(<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">)"
        R"(<resources><object id="1" name="Terrain" type="model"><mesh><vertices>)";
    for (std::size_t i = 0; i < solid.vertexCount(); ++i) {
        const glm::vec3 at = solid.position(i);
        xml += fmt::format(FMT_COMPILE("\n<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>"), at.x, 0 - at.z,
                           at.y);
    }
    xml += "</vertices><triangles>";
    for (std::size_t i = 0; i < solid.triangleCount(); ++i) {
        const glm::uvec3 corners = solid.triangle(i);
        xml += fmt::format(FMT_COMPILE("\n<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>"), corners.x,
                           corners.y, corners.z);
    }
    return xml +
           R"(</triangles></mesh></object></resources><build><item objectid="1"/></build></model>)";
}

}  // namespace

Result<> write3mf(const SurfaceMesh& mesh, StagedFile& file, const Progress& progress) {
    const std::array<ZipEntry, 3> parts{
        {{"[Content_Types].xml", fmt::format("{}{}", kXmlDeclaration, kContentTypes)},
         {"_rels/.rels", fmt::format("{}{}", kXmlDeclaration, kRelationships)},
         {"3D/3dmodel.model", modelXml(mesh)}}};
    return writeZip(parts, file, progress);
}

}  // namespace talus
