# Script mode: gathers the product from SOURCE, BUILD and PREFIX, and writes the zip and the installer.
cmake_minimum_required(VERSION 3.25)
set(folder ${BUILD}/pack/Talus)
file(REMOVE_RECURSE ${BUILD}/pack)
file(COPY ${BUILD}/talus.exe ${BUILD}/talus.com ${BUILD}/libnoise.dll ${BUILD}/proj
    ${SOURCE}/README.md ${SOURCE}/docs ${PREFIX}/licences DESTINATION ${folder})

# PREFIX has the licences of what was built from source. These are of what came ready, and Debian's
# notices refer to the common texts.
file(COPY_FILE ${SOURCE}/LICENSE ${folder}/licences/talus.txt)
foreach(package fonts-inter fonts-material-design-icons-iconfont
        libcli11-dev libexpected-dev libglm-dev libstb-dev
        libz-mingw-w64-dev nlohmann-json3-dev python3-glad mingw-w64-common gcc-mingw-w64-base)
    file(COPY_FILE /usr/share/doc/${package}/copyright ${folder}/licences/${package}.txt)
endforeach()
file(COPY /usr/share/common-licenses DESTINATION ${folder}/licences
    FILES_MATCHING REGEX "/(.*-[0-9.]+|BSD|Artistic)$")
# The LGPL asks for the source of libnoise.dll.
file(COPY ${PREFIX}/include/libnoise ${SOURCE}/third_party/windows/plain/noise_gradients.cpp
    DESTINATION ${folder}/licences/libnoise-source)

execute_process(COMMAND_ERROR_IS_FATAL ANY WORKING_DIRECTORY ${BUILD}/pack
    COMMAND ${CMAKE_COMMAND} -E tar cf ${BUILD}/talus-${VERSION}-windows.zip --format=zip Talus)

# The uninstaller removes exactly these, and so nothing that the user has put beside them.
file(GLOB_RECURSE entries LIST_DIRECTORIES true RELATIVE ${folder} ${folder}/*)
list(SORT entries ORDER DESCENDING)
set(removals "")
foreach(entry IN LISTS entries)
    string(REPLACE / \\ native ${entry})
    if(IS_DIRECTORY ${folder}/${entry})
        string(APPEND removals "RMDir \"$INSTDIR\\${native}\"\n")
    else()
        string(APPEND removals "Delete \"$INSTDIR\\${native}\"\n")
    endif()
endforeach()
file(WRITE ${BUILD}/pack/removals.nsh "${removals}")
execute_process(COMMAND_ERROR_IS_FATAL ANY
    COMMAND makensis -V2 -WX -DPACK=${BUILD}/pack -DVERSION=${VERSION} -DICON=${ICON}
            -DOUTPUT=${BUILD}/talus-${VERSION}-setup.exe ${CMAKE_CURRENT_LIST_DIR}/installer.nsi)
