# Script mode: fails if a file under ROOT includes a header of a library that its own does not link.
# TABLE lists the libraries in the order that they were declared.
cmake_minimum_required(VERSION 3.25)
include(${TABLE})

foreach(layer IN LISTS layers)
    set(${layer}_headers ${${layer}_files})
    foreach(link IN LISTS ${layer}_links)
        if(NOT DEFINED ${link}_headers)
            message(SEND_ERROR "${layer} may not link ${link}, which is declared after it")
        endif()
        list(APPEND ${layer}_headers ${${link}_headers})
    endforeach()
    list(REMOVE_DUPLICATES ${layer}_headers)

    foreach(path IN LISTS ${layer}_files)
        file(STRINGS ${path} includes REGEX "^#include \".*\\.hpp\"")
        list(TRANSFORM includes REPLACE "^#include \"([^\"]*)\".*" "\\1")
        foreach(header IN LISTS includes)
            if(NOT "${ROOT}/engine/${header}" IN_LIST ${layer}_headers AND
               NOT "${ROOT}/editor/${header}" IN_LIST ${layer}_headers)
                message(SEND_ERROR "${path} may not include ${header}: ${layer} does not link its library")
            endif()
        endforeach()
    endforeach()
endforeach()
