# A project of its own, to copy. It uses an installed Talus, or fetches one given -DTALUS_GIT=URL.
cmake_minimum_required(VERSION 3.25)
project(viewer LANGUAGES CXX)

if(TALUS_GIT)
    include(FetchContent)
    FetchContent_Declare(talus GIT_REPOSITORY ${TALUS_GIT} GIT_TAG main)
    FetchContent_MakeAvailable(talus)
else()
    find_package(talus REQUIRED)
endif()
find_package(glfw3 REQUIRED)

add_executable(viewer viewer.cpp)
target_link_libraries(viewer PRIVATE talus::render glfw)
target_compile_definitions(viewer PRIVATE GLFW_INCLUDE_NONE)
