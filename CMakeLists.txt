cmake_minimum_required(VERSION 3.25)
project(talus VERSION 0.2.0 DESCRIPTION "Terrain engine and editor" LANGUAGES C CXX)

# As part of another project, Talus builds only what draws, and needs only those packages.
option(TALUS_IO "Build talus::io, which reads and writes files" ${PROJECT_IS_TOP_LEVEL})
option(TALUS_EDITOR "Build the talus program and the examples; needs TALUS_IO" ${PROJECT_IS_TOP_LEVEL})
option(TALUS_TESTS "Build the tests; needs TALUS_EDITOR" OFF)
option(TALUS_STRICT "Treat compiler warnings as errors" OFF)
option(TALUS_ASSERTS "Keep assertions in an optimised build" OFF)
option(TALUS_UNITY "Compile several source files at a time" ON)
option(TALUS_WHOLE_LIBNOISE "Off where libnoise is only its gradients, with nothing to compare with" ON)
set(TALUS_SANITIZE "" CACHE STRING "Empty, address or thread")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # so that the libraries can go into a plugin
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # a library need not wait for those that it links

include(cmake/build_speed.cmake)
include(cmake/layers.cmake)
include(cmake/targets.cmake)
include(cmake/sanitizers.cmake)
include(third_party/dependencies.cmake)

if(TALUS_TESTS)
    enable_testing()
    include(GoogleTest)
endif()

add_subdirectory(engine)
if(TALUS_EDITOR)
    add_subdirectory(editor)
    talus_check_layers()
endif()
if(PROJECT_IS_TOP_LEVEL AND TALUS_EDITOR AND TALUS_WINDOWS_PREFIX)
    add_subdirectory(packaging/windows)
elseif(PROJECT_IS_TOP_LEVEL AND TALUS_EDITOR AND NOT WIN32)
    add_subdirectory(packaging)
endif()
