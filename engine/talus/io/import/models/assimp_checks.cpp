#include "talus/io/import/models/assimp_checks.hpp"

namespace talus::model_import {
namespace {

Result<> visitSubtree(const Hierarchy& hierarchy, const std::string& node,
                      std::set<std::string_view>& ancestors, std::size_t& visited) {
    TALUS_TRY(checkLimit(++visited, kMaxNodes, "nodes"));
    const auto children = hierarchy.find(node);
    if (children == hierarchy.end()) return {};
    if (!ancestors.insert(node).second) return damagedModel("its nodes form a cycle");
    TALUS_TRY(checkLimit(ancestors.size(), kMaxDepth, "levels of nesting"));
    for (const std::string& child : children->second)
        TALUS_TRY(visitSubtree(hierarchy, child, ancestors, visited));
    ancestors.erase(node);
    return {};
}

}  // namespace

Result<> checkHierarchy(const Hierarchy& hierarchy, const std::string& root) {
    std::set<std::string_view> ancestors;
    std::size_t visited = 0;
    return visitSubtree(hierarchy, root, ancestors, visited);
}

}  // namespace talus::model_import
