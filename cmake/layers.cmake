# Links run one way: a library may include only its own headers and those of the libraries that it
# links. All share one include path, so the compiler cannot tell, and the build checks it.

function(talus_add_layer target)
    set_property(GLOBAL APPEND PROPERTY TALUS_LAYERS ${target})
    set_property(GLOBAL APPEND PROPERTY TALUS_LAYERED_FILES ${ARGN})
    set_property(TARGET ${target} PROPERTY TALUS_FILES ${ARGN})
endfunction()

# Call once, after the last library has been linked.
function(talus_check_layers)
    get_property(layers GLOBAL PROPERTY TALUS_LAYERS)
    get_property(all_files GLOBAL PROPERTY TALUS_LAYERED_FILES)
    set(table "set(layers ${layers})\n")
    foreach(layer IN LISTS layers)
        get_target_property(files ${layer} TALUS_FILES)
        get_target_property(links ${layer} LINK_LIBRARIES)
        list(FILTER links INCLUDE REGEX "^talus::")
        list(TRANSFORM links REPLACE "::" "_")
        string(APPEND table "set(${layer}_files \"${files}\")\nset(${layer}_links ${links})\n")
    endforeach()
    set(folder ${PROJECT_BINARY_DIR}/layers)
    file(CONFIGURE OUTPUT ${folder}/table.cmake CONTENT "${table}" @ONLY)

    set(script ${PROJECT_SOURCE_DIR}/cmake/check_layers.cmake)
    add_custom_command(OUTPUT ${folder}/checked
        COMMAND ${CMAKE_COMMAND} -DTABLE=${folder}/table.cmake -DROOT=${PROJECT_SOURCE_DIR} -P ${script}
        COMMAND ${CMAKE_COMMAND} -E touch ${folder}/checked
        DEPENDS ${all_files} ${folder}/table.cmake ${script}
        COMMENT "Checking that includes follow the links"
        VERBATIM)
    add_custom_target(talus_layers DEPENDS ${folder}/checked)
    add_dependencies(talus talus_layers)
endfunction()
