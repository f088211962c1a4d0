# Uses ccache and mold where they are installed. A second clone, in any folder, compiles only what
# differs from the first.
if(NOT PROJECT_IS_TOP_LEVEL OR NOT CMAKE_HOST_UNIX)
    return()
endif()

find_program(TALUS_CCACHE ccache)
if(TALUS_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The sloppiness is what ccache asks for with precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
        CCACHE_INODECACHE=1 CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
        ${TALUS_CCACHE})
    set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
    add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=
        $<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>
        "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

if(TALUS_TESTS AND NOT WIN32 AND NOT TALUS_SANITIZE)
    include(CheckLinkerFlag)
    check_linker_flag(CXX -fuse-ld=mold TALUS_HAS_MOLD)
    if(TALUS_HAS_MOLD)
        add_link_options(-fuse-ld=mold)
    endif()
endif()
