#pragma once

#include "talus/jobs/batch.hpp"

namespace talus {

struct ExportArguments {
    ExportOptions options;
    bool scene = false;  ///< Then only the options' path counts; the rest are `export.*` settings.
};

/// Writes heights, maps, a mesh, libnoise C++ or a scene, once or for each item of a batch.
Result<> exportJob(const ProjectRequest& request, const ExportArguments& arguments,
                   const BatchOptions& batch, const JobMonitor& monitor);

}  // namespace talus
