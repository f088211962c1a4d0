#pragma once

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "talus/core/setting.hpp"

namespace talus::cli {

using Json = nlohmann::ordered_json;

inline void printJson(const Json& json) {
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

/// Its key, type, range and help, with its value as the default.
Json describeInJson(const Setting& setting);

}  // namespace talus::cli
