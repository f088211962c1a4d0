# Links run one way: model <- bench, doctor, desktop <- ui <- app <- cli. The model knows neither ImGui nor OpenGL.

talus_library(model model)
target_link_libraries(talus_model
    PUBLIC talus::io talus::lod Threads::Threads PRIVATE nlohmann_json::nlohmann_json)

talus_library(bench bench)
target_link_libraries(talus_bench PUBLIC talus::model talus::study talus::gpu PRIVATE talus_needs::libnoise talus_needs::highway)
target_compile_definitions(talus_bench PRIVATE TALUS_VERSION="${PROJECT_VERSION}")

talus_library(doctor doctor)
target_link_libraries(talus_doctor PUBLIC talus::io talus::render talus::gpu)
target_compile_definitions(talus_doctor PUBLIC TALUS_VERSION="${PROJECT_VERSION}")

talus_library(desktop desktop)
target_link_libraries(talus_desktop PUBLIC talus::platform)
if(WIN32)
    target_link_libraries(talus_desktop PRIVATE ole32 shell32 uuid)
else()
    target_link_libraries(talus_desktop PRIVATE talus_needs::dbus talus_needs::fontconfig)
endif()

talus_library(ui ui)
target_link_libraries(talus_ui
    PUBLIC talus::bench talus::desktop talus::doctor talus::jobs talus_needs::imgui glfw ${CMAKE_DL_LIBS} PRIVATE talus_needs::stb)
talus_embed(talus_ui iconFiles "" ${TALUS_FONT_ICONS})
file(GLOB pictures CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/pictures/*.jpg)
talus_embed(talus_ui presetPictureFiles ${PROJECT_SOURCE_DIR}/presets/pictures ${pictures})
target_compile_definitions(talus_ui PUBLIC GLFW_INCLUDE_NONE)

talus_library(app app)
target_link_libraries(talus_app PUBLIC talus::ui PRIVATE nlohmann_json::nlohmann_json)

file(GLOB commands CONFIGURE_DEPENDS cli/*.cpp)
add_executable(talus ${commands})
target_link_libraries(talus PRIVATE talus::app CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(talus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
talus_compile_options(talus)

# These only call the engine and Dear ImGui, so optimising them further buys nothing but build time.
foreach(target talus_jobs talus_model talus_doctor talus_ui talus_app talus)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

if(WIN32)
    # A desktop program opens no console. Its entry point is still main.
    set_target_properties(talus PROPERTIES WIN32_EXECUTABLE ON)
    target_link_options(talus PRIVATE $<$<BOOL:${MSVC}>:/ENTRY:mainCRTStartup>)
endif()

# These drive the editor from Linux, under Wine too.
if(TALUS_TESTS AND NOT WIN32)
    add_subdirectory(tests)
endif()
