#pragma once

#include <tiny_gltf.h>
#include <nlohmann/json.hpp>

#include "export_fixture.hpp"
#include "talus/core/text.hpp"
#include "talus/io/export/scene/scene_export.hpp"

namespace talus::test {

/// A glTF file as tinygltf reads it.
struct Gltf : tinygltf::Model {
    explicit Gltf(const std::string& path) {
        std::string error;
        if (!tinygltf::TinyGLTF().LoadBinaryFromFile(this, &error, &error, path))
            throw std::runtime_error(path + ": " + error);
    }

    const tinygltf::Node& node(const std::string& name) const {
        const auto found = std::ranges::find(nodes, name, &tinygltf::Node::name);
        if (found == nodes.end()) throw std::runtime_error("no node is called " + name);
        return *found;
    }

    const tinygltf::Primitive& primitive(const std::string& name) const {
        return meshes.at(node(name).mesh).primitives.at(0);
    }

    template <class T>
    std::vector<T> values(int index) const {
        const tinygltf::Accessor& accessor = accessors.at(index);
        const tinygltf::BufferView& view = bufferViews.at(accessor.bufferView);
        const std::size_t stride = std::max(view.byteStride, sizeof(T));
        std::vector<T> all(view.byteLength / stride);
        EXPECT_EQ(all.size(), accessor.count);
        for (std::size_t i = 0; i < all.size(); ++i)
            std::memcpy(&all[i],
                        &buffers.at(view.buffer)
                             .data.at(view.byteOffset + accessor.byteOffset + i * stride),
                        sizeof(T));
        return all;
    }

    std::vector<glm::vec3> vectors(const std::string& name,
                                   const std::string& attribute = "POSITION") const {
        return values<glm::vec3>(primitive(name).attributes.at(attribute));
    }
};

/// A small land with no symmetry, and with a sea, rivers, a road and trees.
struct SceneExporting : Exporting {
    explicit SceneExporting(const std::vector<std::string>& more = {})
        : Exporting({"", "classic", withUsual(more)}) {}

    static std::vector<std::string> withUsual(const std::vector<std::string>& more) {
        std::vector<std::string> all{
            "world.resolution=129", "world.size=2000",        "world.height=120",
            "noise.frequency=0.9",  "water.enabled=true",     "water.level=-25",
            "trees.enabled=true",   "trees.conifers=1",       "trees.spacing=25",
            "rivers.enabled=true",  "export.texture_size=256"};
        all.insert(all.end(), more.begin(), more.end());
        return all;
    }

    Result<ExportReport> attemptScene(const Progress& progress = {}) const {
        return exportScene(project, files, {folder / "scene"}, progress);
    }

    /// Returns the manifest.
    nlohmann::json writeScene(const std::vector<std::string>& assignments = {}) {
        must(setValues(project, assignments));
        must(attemptScene());
        return nlohmann::json::parse(contentsOf(file("manifest.json")));
    }

    std::string file(const std::string& name) const { return folder / ("scene/" + name); }

    /// The rows of a CSV file, without its header.
    static std::vector<std::vector<std::string>> rowsOf(const std::string& path) {
        std::vector<std::vector<std::string>> rows;
        const std::string text = contentsOf(path);
        for (const std::string_view line : split(trimmed(text), '\n')) {
            const std::vector<std::string_view> cells = split(line, ',');
            rows.emplace_back(cells.begin(), cells.end());
        }
        return {rows.begin() + 1, rows.end()};
    }

    /// By the plain export: x, y, z and yaw of each.
    std::vector<glm::dvec4> placements() const {
        std::vector<glm::dvec4> all;
        for (const auto& row : rowsOf(write("placements.csv")))
            all.emplace_back(std::stod(row[1]), std::stod(row[2]), std::stod(row[3]),
                             std::stod(row[4]));
        return all;
    }
};

}  // namespace talus::test
