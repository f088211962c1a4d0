#pragma once

#include "talus/io/export/terrain_export.hpp"

/// The land as closed solids for a 3D printer: millimetres, z up, y north, standing on z = 0.
namespace talus {

/// The file of each piece, for a land of these samples and metres.
Result<std::vector<std::filesystem::path>> printFiles(const ExportOptions& options,
                                                      glm::ivec2 samples, glm::dvec2 size);

/// It needs `options.print`.
Result<ExportReport> exportPrint(const Project& project, const ProjectFiles& files,
                                 const ExportOptions& options, const Progress& progress);

}  // namespace talus
