#include "talus/io/geo/coordinate_tables.hpp"

#include <ogr_spatialref.h>

#include "talus/io/geo/gdal_support.hpp"

namespace talus {

Result<std::string> checkCoordinateTables() {
    const GdalScope gdal;
    constexpr int kUtmZone31North = 32631;
    if (OGRSpatialReference().importFromEPSG(kUtmZone31North) != OGRERR_NONE)
        return fail("PROJ cannot read its proj.db, so elevation models may get a wrong scale");
    return fmt::format("GDAL {}", GDALVersionInfo("RELEASE_NAME"));
}

}  // namespace talus
