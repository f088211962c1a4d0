# Gives one of our targets the project's warnings and code generation flags.
function(talus_compile_options target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion -Wold-style-cast -Wnon-virtual-dtor
        -Wimplicit-fallthrough $<$<BOOL:${TALUS_STRICT}>:-Werror>
        # GCC 12 warns falsely about concatenating strings (its bug 105651).
        $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
        $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>
        # Lets loops that call sqrt or compare floats vectorise. Neither flag changes a result.
        -fno-math-errno -fno-trapping-math)
endfunction()

# Declares the static library talus::<name> from the sources in engine/talus/<name>.
function(talus_engine_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS talus/${name}/*.cpp)
    add_library(talus_${name} STATIC ${sources})
    add_library(talus::${name} ALIAS talus_${name})
    target_include_directories(talus_${name}
        PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/engine>
               $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)  # for the GLSL files that also compile as C++
    set_target_properties(talus_${name} PROPERTIES EXPORT_NAME ${name})
    target_compile_features(talus_${name} PUBLIC cxx_std_20)
    talus_compile_options(talus_${name})
endfunction()

# Compiles files into a target, as `std::span<const EmbeddedFile> talus::<function>()`.
function(talus_embed target function)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DOUTPUT=${output} "-DFILES=${ARGN}"
                -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
        DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
    set_source_files_properties(${output} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()

# Declares a test program from the sources in the current folder.
function(talus_tests target)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${target} ${sources})
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/engine/tests)
    target_link_libraries(${target} PRIVATE GTest::gtest_main GTest::gmock ${ARGN})
    target_compile_definitions(${target} PRIVATE TALUS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    talus_compile_options(${target})
    target_compile_options(${target} PRIVATE -O1)  # the tests take longer to compile than to run
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 300)
endfunction()
