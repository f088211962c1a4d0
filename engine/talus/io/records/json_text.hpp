#pragma once

#include <glm/vec3.hpp>
#include <nlohmann/json.hpp>

namespace talus::exporting {

using Json = nlohmann::ordered_json;

template <int Length, class T>
Json jsonOf(glm::vec<Length, T> vector) {
    Json array = Json::array();
    for (int i = 0; i < Length; ++i) array.push_back(vector[i] + T{0});
    return array;
}

/// Bytes that are not UTF-8, as a name may have, are replaced.
inline std::string textOf(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace talus::exporting
