# Links run one way: core <- terrain <- scene <- io, core <- gpu, and scene, gpu <- render.

set(json $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)  # only headers, so nothing to link later

talus_engine_library(core)
target_link_libraries(talus_core PUBLIC fmt::fmt tl::expected PRIVATE TBB::tbb)

talus_engine_library(terrain)
target_link_libraries(talus_terrain PUBLIC talus::core glm::glm PRIVATE libnoise hwy::hwy)

talus_engine_library(scene)
target_link_libraries(talus_scene PUBLIC talus::terrain PRIVATE ${json} PkgConfig::zstd)
file(GLOB presets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.talus)
talus_embed(talus_scene presetFiles ${presets})

talus_engine_library(gpu)
target_link_libraries(talus_gpu PUBLIC talus::core talus_glad glm::glm PRIVATE PkgConfig::egl)

talus_engine_library(render)
target_link_libraries(talus_render PUBLIC talus::scene PRIVATE talus::gpu Threads::Threads)
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
talus_embed(talus_render shaderFiles ${shaders})

if(TALUS_IO)
    talus_engine_library(io)
    target_link_libraries(talus_io PUBLIC talus::scene PRIVATE
        ${json} PkgConfig::spng PkgConfig::stb PkgConfig::webp OpenEXR::OpenEXR GDAL::GDAL
        PkgConfig::tinygltf PkgConfig::tinyobj)
endif()

if(TALUS_SANITIZE STREQUAL "thread")
    # oneTBB's templates hand memory between threads inside the library, where the sanitizer is blind.
    set_source_files_properties(talus/core/parallel.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)
elseif(TALUS_SANITIZE STREQUAL "address")
    file(GLOB parsers talus/core/setting.cpp talus/core/text.cpp talus/scene/project*.cpp
        talus/scene/edit_codec.cpp talus/io/heightmap_import.cpp talus/io/input_file.cpp
        talus/io/sidecar.cpp talus/io/import/*.cpp)
    set_source_files_properties(${parsers} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

if(TALUS_EDITOR)
    add_subdirectory(examples)
endif()
if(TALUS_TESTS)
    add_subdirectory(tests)
endif()
