# Built with the tests, or on request: cmake --build build --target talus_viewer talus_ride
add_executable(talus_viewer EXCLUDE_FROM_ALL viewer/viewer.cpp)
target_link_libraries(talus_viewer PRIVATE talus::render glfw)

add_executable(talus_ride EXCLUDE_FROM_ALL ride/game.cpp ride/main.cpp ride/mount.cpp ride/objects.cpp)
target_link_libraries(talus_ride PRIVATE talus::render talus::gpu talus::io glfw)

foreach(example talus_viewer talus_ride)
    target_compile_definitions(${example} PRIVATE GLFW_INCLUDE_NONE)
    talus_compile_options(${example})
    set_target_properties(${example} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
