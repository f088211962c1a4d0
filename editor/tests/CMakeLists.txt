pkg_check_modules(x11 REQUIRED IMPORTED_TARGET x11)

talus_tests(talus_editor_tests talus::app nlohmann_json::nlohmann_json PkgConfig::stb PkgConfig::x11)
target_compile_definitions(talus_editor_tests PRIVATE TALUS_PROGRAM="$<TARGET_FILE:talus>")
add_dependencies(talus_editor_tests talus talus_viewer talus_ride)

add_subdirectory(model)
