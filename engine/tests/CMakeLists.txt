# libnoise, GDAL, OpenEXR, stb and tinygltf give the independent answers.
# Debian's Draco exports a tinygltf of its own, which reads no files, so ours is linked first.
talus_tests(talus_engine_tests talus_needs::tinygltf talus::io talus::study talus::gpu talus_needs::libnoise
    talus_needs::highway talus_needs::gdal talus_needs::openexr talus_needs::stb talus_needs::webp
    talus_needs::meshoptimizer nlohmann_json::nlohmann_json)

# An object library in other builds, where it is only checked.
if(TALUS_SANITIZE STREQUAL "address")
    add_executable(talus_fuzz fuzz/main.cpp parser_checks.cpp)
    target_link_options(talus_fuzz PRIVATE -fsanitize=fuzzer)
else()
    add_library(talus_fuzz OBJECT fuzz/main.cpp)
endif()
target_include_directories(talus_fuzz PRIVATE .)
target_link_libraries(talus_fuzz PRIVATE talus::io)
talus_compile_options(talus_fuzz)
