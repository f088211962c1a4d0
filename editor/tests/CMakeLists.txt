find_package(X11 REQUIRED)

talus_tests(talus_editor_tests talus::app nlohmann_json::nlohmann_json talus_needs::stb
    talus_needs::libnoise talus_needs::highway talus_needs::dbus X11::X11
    LOCATIONS kProgram=$<TARGET_FILE:talus> kCompiler=${CMAKE_CXX_COMPILER}
    kFaultyDriver=$<TARGET_FILE:talus_faulty_driver>)
add_dependencies(talus_editor_tests talus talus_viewer talus_ride talus_faulty_driver)

add_subdirectory(driver)
add_subdirectory(model)
