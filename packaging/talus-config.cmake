# find_package(talus) gives talus::scene and talus::render. `COMPONENTS io` adds talus::io, which
# needs GDAL and the picture libraries.
include(${CMAKE_CURRENT_LIST_DIR}/draw.cmake)
talus_require_all()
include(${CMAKE_CURRENT_LIST_DIR}/talus-draw.cmake)

if("io" IN_LIST talus_FIND_COMPONENTS)
    include(${CMAKE_CURRENT_LIST_DIR}/files.cmake)
    talus_require_all()
    include(${CMAKE_CURRENT_LIST_DIR}/talus-files.cmake)
endif()
