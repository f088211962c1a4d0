# What `./run windows` makes of the program: a zip and an installer with the same files.
enable_language(RC)
set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(out ${PROJECT_BINARY_DIR})

set(icons "")
foreach(side 16 32 48 256)
    list(APPEND icons ${side}.png)
    add_custom_command(OUTPUT ${side}.png DEPENDS ../talus.svg VERBATIM
        COMMAND rsvg-convert -w ${side} -h ${side} -o ${side}.png ${here}/../talus.svg)
endforeach()
add_custom_command(OUTPUT talus.ico DEPENDS ${icons} COMMAND icotool -c -o talus.ico ${icons} VERBATIM)
configure_file(talus.rc.in talus.rc @ONLY)
add_library(talus_resources OBJECT ${CMAKE_CURRENT_BINARY_DIR}/talus.rc)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/talus.rc PROPERTIES
    OBJECT_DEPENDS "${CMAKE_CURRENT_BINARY_DIR}/talus.ico;${here}/talus.manifest")
target_link_libraries(talus PRIVATE talus_resources)
target_link_options(talus PRIVATE -s -Wl,--gc-sections)

add_executable(talus_console console.cpp)
talus_compile_options(talus_console)
target_link_options(talus_console PRIVATE -s)
set_target_properties(talus_console PROPERTIES OUTPUT_NAME talus SUFFIX .com RUNTIME_OUTPUT_DIRECTORY ${out})

# Beside the program, so that it runs from the build folder too.
configure_file(${TALUS_WINDOWS_PREFIX}/bin/libnoise.dll ${out}/libnoise.dll COPYONLY)
configure_file(${TALUS_WINDOWS_PREFIX}/share/proj/proj.db ${out}/proj/proj.db COPYONLY)

add_custom_target(talus_windows DEPENDS talus talus_console VERBATIM
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DBUILD=${out} -DVERSION=${PROJECT_VERSION}
            -DPREFIX=${TALUS_WINDOWS_PREFIX} -DICON=${CMAKE_CURRENT_BINARY_DIR}/talus.ico -P ${here}/pack.cmake)
