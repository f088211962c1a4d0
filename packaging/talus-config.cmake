# find_package(talus) gives talus::scene and talus::render. It gives talus::io too where GDAL is
# installed; `COMPONENTS io` insists on that.
include(${CMAKE_CURRENT_LIST_DIR}/draw.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/talus-draw.cmake)

find_package(GDAL CONFIG QUIET)
if(GDAL_FOUND OR "io" IN_LIST talus_FIND_COMPONENTS)
    include(${CMAKE_CURRENT_LIST_DIR}/files.cmake)
    include(${CMAKE_CURRENT_LIST_DIR}/talus-files.cmake)
endif()
