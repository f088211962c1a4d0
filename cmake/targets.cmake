# The subfolder of system calls that this build uses, and the one that it leaves out.
if(WIN32)
    set(TALUS_SYSTEM windows)
    set(TALUS_OTHER_SYSTEM posix)
else()
    set(TALUS_SYSTEM posix)
    set(TALUS_OTHER_SYSTEM windows)
endif()

# Gives one of our targets the project's warnings and code generation flags.
function(talus_compile_options target)
    if(MSVC)
        target_compile_options(${target} PRIVATE /W3 /utf-8 /bigobj /Zc:preprocessor)
    else()
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion -Wold-style-cast -Wnon-virtual-dtor
            -Wimplicit-fallthrough $<$<BOOL:${TALUS_STRICT}>:-Werror>
            # GCC 12 warns falsely about concatenating strings (its bug 105651), and takes every file
            # of a unity build for a header.
            $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-subobject-linkage>
            $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>
            # Lets loops that call sqrt or compare floats vectorise. Neither flag changes a result.
            -fno-math-errno -fno-trapping-math)
    endif()
    target_compile_options(${target} PRIVATE $<$<BOOL:${TALUS_ASSERTS}>:-UNDEBUG -D_GLIBCXX_ASSERTIONS>)
    target_compile_definitions(${target} PRIVATE TALUS_WHOLE_LIBNOISE=$<BOOL:${TALUS_WHOLE_LIBNOISE}>)
    if(WIN32)
        target_compile_definitions(${target} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN _WIN32_WINNT=0x0A00)
    endif()
    # Most of a file's compile time goes on the headers and templates that its neighbours use too.
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${TALUS_UNITY} UNITY_BUILD_BATCH_SIZE 16)
endfunction()

# Declares the static library talus::<name> from the files in a folder, less those that an earlier
# library has taken. WITHOUT leaves a subfolder out.
function(talus_library name folder)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
    cmake_parse_arguments(arg "" WITHOUT "" ${ARGN})
    list(FILTER files EXCLUDE REGEX "/${folder}/${TALUS_OTHER_SYSTEM}/")
    if(arg_WITHOUT)
        list(FILTER files EXCLUDE REGEX "/${folder}/${arg_WITHOUT}/")
    endif()
    get_property(taken GLOBAL PROPERTY TALUS_LAYERED_FILES)
    list(REMOVE_ITEM files ${taken} "")
    add_library(talus_${name} STATIC ${files})
    add_library(talus::${name} ALIAS talus_${name})
    target_include_directories(talus_${name}
        PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
               $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)  # for the GLSL files that also compile as C++
    set_target_properties(talus_${name} PROPERTIES EXPORT_NAME ${name})
    target_compile_features(talus_${name} PUBLIC cxx_std_20)
    talus_compile_options(talus_${name})
    talus_add_layer(talus_${name} ${files})
endfunction()

# Compiles files into a target, as `std::span<const EmbeddedFile> talus::<function>()`. Each is
# named by its path from `folder`.
function(talus_embed target function folder)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DOUTPUT=${output} -DFOLDER=${folder}
                "-DFILES=${ARGN}" -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
        DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
    # clang-tidy reads the batches before anything is generated.
    set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# Declares a test program from the sources in the current folder, linked with the other arguments.
# LOCATIONS gives values to the constants of engine/tests/locations.hpp, each as NAME=PATH.
function(talus_tests target)
    cmake_parse_arguments(arg "" "" LOCATIONS ${ARGN})
    list(APPEND arg_LOCATIONS kSourceFolder=${PROJECT_SOURCE_DIR})
    list(TRANSFORM arg_LOCATIONS REPLACE "^([A-Za-z]+)=(.*)" "const std::string talus::test::\\1 = \"\\2\"")
    set(locations ${CMAKE_CURRENT_BINARY_DIR}/locations.cpp)
    file(GENERATE OUTPUT ${locations} CONTENT "#include \"locations.hpp\"\n${arg_LOCATIONS};\n")

    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${target} ${sources} ${locations})
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/engine/tests)
    target_link_libraries(${target} PRIVATE GTest::gtest_main GTest::gmock ${arg_UNPARSED_ARGUMENTS})
    talus_compile_options(${target})
    target_compile_options(${target} PRIVATE -O1)  # the tests take longer to compile than to run
    # Each file stays apart, so that it can name its helpers freely.
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
    target_precompile_headers(${target} PRIVATE <gmock/gmock.h> <gtest/gtest.h> <fmt/format.h>
        <glm/glm.hpp> <tl/expected.hpp> <filesystem> <fstream> <functional> <future> <map> <variant>)
    set(seconds 300)
    if(TALUS_SANITIZE)
        set(seconds 900)
    endif()
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT ${seconds}
        ENVIRONMENT TALUS_CACHE=${PROJECT_BINARY_DIR}/overviews)
endfunction()
