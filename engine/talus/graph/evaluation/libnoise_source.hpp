#pragma once

#include "talus/graph/evaluation/plan.hpp"

namespace talus {

/// C++ that builds the output `link` from plain libnoise, as a struct `TalusGraph`. Fails, naming
/// the node, unless only libnoise nodes without masks lead to it.
Result<std::string> libnoiseSource(const Plan& plan, std::string_view link);

}  // namespace talus
