#pragma once

#include <memory>

#include "talus/graph/node.hpp"

namespace noise::module {
class Module;
}

namespace talus::bench {

/// A graph of libnoise nodes, put together from the library's own modules. Its Voronoi is
/// libnoise's search over hashes that wrap. It exists only in a build that has the whole library.
class LibnoiseGraph {
public:
    /// Every link must lead to a libnoise node. Bypassed ones are left out.
    explicit LibnoiseGraph(const Nodes& nodes);
    LibnoiseGraph(const LibnoiseGraph&) = delete;
    LibnoiseGraph& operator=(const LibnoiseGraph&) = delete;
    ~LibnoiseGraph();

    const ::noise::module::Module& operator[](const std::string& id) const {
        return *named_.at(id);
    }

private:
    const ::noise::module::Module& build(const Nodes& nodes, const std::string& id);

    std::vector<std::unique_ptr<::noise::module::Module>> modules_;
    std::map<std::string, const ::noise::module::Module*> named_;
};

}  // namespace talus::bench
