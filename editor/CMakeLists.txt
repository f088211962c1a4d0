file(GLOB_RECURSE sources CONFIGURE_DEPENDS app/*.cpp bench/*.cpp cli/*.cpp panels/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$")

# All but main, so that the tests can link it.
add_library(talus_editor STATIC ${sources})
target_include_directories(talus_editor PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(talus_editor
    PUBLIC talus::io talus::render talus::gpu nlohmann_json::nlohmann_json
    PRIVATE PkgConfig::imgui glfw libnoise Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(talus_editor PUBLIC GLFW_INCLUDE_NONE TALUS_VERSION="${PROJECT_VERSION}")
talus_embed(talus_editor fontFiles ${TALUS_FONT_REGULAR} ${TALUS_FONT_BOLD})
talus_compile_options(talus_editor)

add_executable(talus cli/main.cpp)
target_link_libraries(talus PRIVATE talus_editor CLI11::CLI11)
set_target_properties(talus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
talus_compile_options(talus)

if(TALUS_TESTS)
    add_subdirectory(tests)
endif()
