// Checks the XML of a Collada file, and cuts it down to what a still model needs.

#include <cpl_conv.h>
#include <cpl_minixml.h>

#include <algorithm>
#include <charconv>

#include "talus/core/text.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/models/assimp_checks.hpp"
#include "talus/platform/input_file.hpp"

namespace talus::model_import {
namespace {

using Elements = std::vector<CPLXMLNode*>;
using Names = std::initializer_list<std::string_view>;

bool isElement(const CPLXMLNode* node, Names names) {
    return node->eType == CXT_Element && std::ranges::find(names, node->pszValue) != names.end();
}

void collect(const CPLXMLNode* parent, Names names, Elements& found) {
    for (CPLXMLNode* child = parent->psChild; child != nullptr; child = child->psNext) {
        if (isElement(child, names)) found.push_back(child);
        collect(child, names, found);
    }
}

Elements descendants(const CPLXMLNode* parent, Names names) {
    Elements found;
    collect(parent, names, found);
    return found;
}

/// Returns whether there were any.
bool removeDescendants(CPLXMLNode* parent, Names names) {
    bool removed = false;
    for (CPLXMLNode** link = &parent->psChild; *link != nullptr;) {
        CPLXMLNode* child = *link;
        if (isElement(child, names)) {
            *link = std::exchange(child->psNext, nullptr);
            removed |= child->psChild != nullptr;
            CPLDestroyXMLNode(child);
        } else {
            removed |= removeDescendants(child, names);
            link = &child->psNext;
        }
    }
    return removed;
}

std::size_t depthOf(const CPLXMLNode* node) {
    std::size_t depth = 0;
    for (const CPLXMLNode* child = node->psChild; child != nullptr; child = child->psNext) {
        if (child->eType == CXT_Element) depth = std::max(depth, depthOf(child));
    }
    return depth + 1;
}

std::string_view xmlText(const CPLXMLNode* node, const char* path = "") {
    return trimmed(CPLGetXMLValue(node, path, ""));
}

/// Anything but a count is taken for one above every limit.
std::size_t countIn(std::string_view text) {
    std::uint32_t count = 0;
    const char* end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data(), end, count);
    return text.empty() || (parsed.ec == std::errc() && parsed.ptr == end) ? count : UINT32_MAX;
}

template <class Visit>
void forEachWord(std::string_view text, Visit visit) {
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
        end = std::min(text.find_first_of(" \t\r\n", at), text.size());
        if (end > at) visit(text.substr(at, end - at));
    }
}

Result<> checkSources(const CPLXMLNode* root) {
    std::map<std::string, std::size_t> lengths;
    for (const CPLXMLNode* array :
         descendants(root, {"float_array", "Name_array", "IDREF_array"})) {
        const std::size_t count = countIn(xmlText(array, "count"));
        if (count > xmlText(array).size()) return damagedModel("an array is cut short");
        const std::size_t numbers = isElement(array, {"float_array"}) ? count : 0;
        std::size_t& length =
            lengths.try_emplace(fmt::format("#{}", xmlText(array, "id")), numbers).first->second;
        length = std::min(length, numbers);
    }
    for (const CPLXMLNode* accessor : descendants(root, {"accessor"})) {
        const std::size_t count = countIn(xmlText(accessor, "count"));
        const std::size_t stride = std::max<std::size_t>(countIn(xmlText(accessor, "stride")), 1);
        const std::size_t parts = std::max<std::size_t>(descendants(accessor, {"param"}).size(), 1);
        if (count > 0 && countIn(xmlText(accessor, "offset")) + (count - 1) * stride + parts >
                             lengths[std::string(xmlText(accessor, "source"))])
            return damagedModel("it refers to data that it does not hold");
    }
    return {};
}

/// Returns how many triangles it makes.
Result<std::size_t> checkPrimitive(const CPLXMLNode* primitive) {
    constexpr std::size_t kMaxOffset = 64;
    std::size_t stride = 0;
    std::size_t vertexInputs = 0;
    for (const CPLXMLNode* input : descendants(primitive, {"input"})) {
        stride = std::max(stride, countIn(xmlText(input, "offset")) + 1);
        vertexInputs += xmlText(input, "semantic") == "VERTEX" ? 1 : 0;
    }
    if (vertexInputs != 1 || stride > kMaxOffset) return damagedModel("a mesh has wrong inputs");

    const std::size_t count = countIn(xmlText(primitive, "count"));
    const Elements lists = descendants(primitive, {"p"});
    std::size_t corners = 0;
    std::size_t smallest = SIZE_MAX;
    bool whole = true;
    for (const CPLXMLNode* list : lists) {
        std::size_t indices = 0;
        forEachWord(xmlText(list), [&](std::string_view word) {
            whole &= word == "-1" || countIn(word) != UINT32_MAX;
            ++indices;
        });
        whole &= indices % stride == 0;
        corners += indices / stride;
        smallest = std::min(smallest, indices / stride);
    }
    if (isElement(primitive, {"triangles"})) {
        whole &= lists.size() <= 1 && corners == 3 * count;
    } else if (isElement(primitive, {"polylist"})) {
        std::size_t polygons = 0;
        std::size_t declared = 0;
        forEachWord(xmlText(primitive, "vcount"), [&](std::string_view word) {
            whole &= countIn(word) > 0;
            declared += countIn(word);
            ++polygons;
        });
        whole &= lists.size() <= 1 && polygons == count && declared == corners;
    } else {
        whole &= smallest >= 3 && count <= corners;
    }
    if (!whole) return damagedModel("a mesh does not have the indices that it declares");
    return corners - std::min(corners, 2 * count);
}

Result<> checkNodes(const CPLXMLNode* root) {
    const auto keyOf = [](const CPLXMLNode* node) {
        return std::to_string(reinterpret_cast<std::uintptr_t>(node));
    };
    Hierarchy hierarchy;
    for (const CPLXMLNode* node : descendants(root, {"visual_scene", "node"})) {
        // An instance may name either.
        for (const std::string_view name : std::set{xmlText(node, "id"), xmlText(node, "name")})
            hierarchy[fmt::format("#{}", name)].push_back(keyOf(node));
        std::vector<std::string>& children = hierarchy[keyOf(node)];
        for (const CPLXMLNode* child = node->psChild; child != nullptr; child = child->psNext) {
            if (isElement(child, {"node"})) children.push_back(keyOf(child));
            if (isElement(child, {"instance_node"})) children.emplace_back(xmlText(child, "url"));
        }
    }
    for (const CPLXMLNode* scene : descendants(root, {"instance_visual_scene"}))
        hierarchy["scene"].emplace_back(xmlText(scene, "url"));
    return checkHierarchy(hierarchy, "scene");
}

/// A sampler names a surface, which names an image.
Result<> checkSamplers(const CPLXMLNode* root) {
    for (const CPLXMLNode* effect : descendants(root, {"effect"})) {
        Hierarchy references;
        for (const CPLXMLNode* parameter : descendants(effect, {"newparam"})) {
            const std::string name = fmt::format("#{}", xmlText(parameter, "sid"));
            references["effect"].push_back(name);
            references[name].emplace_back("#");  // what Assimp takes for a missing reference
            for (const CPLXMLNode* target : descendants(parameter, {"source", "init_from"}))
                references[name].push_back(fmt::format("#{}", xmlText(target)));
            for (const CPLXMLNode* target : descendants(parameter, {"instance_image", "sampler2D"}))
                references[name].emplace_back(xmlText(target, "url"));
        }
        if (!checkHierarchy(references, "effect")) return damagedModel("its samplers form a cycle");
    }
    return {};
}

/// Puts each skinned or morphed mesh in place of its controller.
void bypassControllers(const CPLXMLNode* root) {
    std::map<std::string, std::string> sources;
    for (const CPLXMLNode* controller : descendants(root, {"controller"})) {
        for (const CPLXMLNode* kind : descendants(controller, {"skin", "morph"}))
            sources[fmt::format("#{}", xmlText(controller, "id"))] = xmlText(kind, "source");
    }
    for (CPLXMLNode* instance : descendants(root, {"instance_controller"})) {
        std::string url(xmlText(instance, "url"));
        for (int step = 0; step < 2 && sources.contains(url); ++step) url = sources[url];
        CPLSetXMLValue(instance, "#url", url.c_str());
        CPLFree(std::exchange(instance->pszValue, CPLStrdup("instance_geometry")));
    }
}

}  // namespace

Result<CheckedCollada> checkCollada(std::string_view bytes) {
    constexpr std::size_t kMaxElements = 5'000'000;
    TALUS_TRY(checkLimit(std::ranges::count(bytes, '<') / 2, kMaxElements, "XML elements"));
    const GdalScope gdal;
    std::string storage;
    const CPLXMLTreeCloser tree(CPLParseXMLString(std::string(decodeText(bytes, storage)).c_str()));
    CPLXMLNode* root = tree ? CPLGetXMLNode(tree.get(), "=COLLADA") : nullptr;
    if (root == nullptr) return damagedModel("its XML cannot be read as Collada");
    TALUS_TRY(checkLimit(depthOf(root), kMaxDepth, "levels of nesting"));

    CheckedCollada result;
    bypassControllers(root);
    result.wasAnimated = removeDescendants(root, {"library_animations", "library_controllers"});
    removeDescendants(root, {"library_animation_clips", "library_cameras", "library_lights",
                             "instance_camera", "instance_light", "lines", "linestrips"});
    TALUS_TRY(checkSources(root));
    TALUS_TRY(checkNodes(root));
    TALUS_TRY(checkSamplers(root));
    std::size_t triangles = 0;
    for (const CPLXMLNode* primitive :
         descendants(root, {"triangles", "polylist", "polygons", "tristrips", "trifans"})) {
        TALUS_ASSIGN(const std::size_t more, checkPrimitive(primitive));
        TALUS_TRY(checkLimit(triangles += more, kMaxTriangles, "triangles"));
    }
    for (const CPLXMLNode* image : descendants(root, {"image"})) {
        for (const char* path : {"init_from", "init_from.ref"}) {
            if (const std::string_view uri = xmlText(image, path); !uri.empty())
                result.pictures.insert(decodeUri(uri));
        }
    }
    TALUS_TRY(checkLimit(result.pictures.size(), kMaxPictures, "pictures"));

    result.metresPerUnit = CPLAtofM(CPLGetXMLValue(root, "asset.unit.meter", "1"));
    const std::string_view up = xmlText(root, "asset.up_axis");
    result.upAxis = up == "X_UP" ? 0 : up == "Z_UP" ? 2 : 1;
    removeDescendants(root, {"asset"});
    CPLDestroyXMLNode(std::exchange(root->psNext, nullptr));
    const std::unique_ptr<char, decltype(&VSIFree)> xml(CPLSerializeXMLTree(root), VSIFree);
    if (!xml) throw std::bad_alloc();
    result.xml = xml.get();
    return result;
}

}  // namespace talus::model_import
