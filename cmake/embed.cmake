# Script mode: writes OUTPUT, a C++ source whose FUNCTION returns the contents of FILES, each named
# by its path from FOLDER, or without a FOLDER by its own name.
set(arrays "")
set(entries "")
set(number 0)
foreach(path IN LISTS FILES)
    cmake_path(GET path FILENAME name)
    if(FOLDER)
        file(RELATIVE_PATH name "${FOLDER}" "${path}")
    endif()
    file(SIZE "${path}" size)
    file(READ "${path}" bytes HEX)
    # Characters and not a string, since MSVC allows a string only 64 KiB.
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
    math(EXPR number "${number} + 1")
    string(APPEND arrays "    static constexpr char bytes${number}[] = {${bytes}0};\n")
    string(APPEND entries "        {\"${name}\", {bytes${number}, ${size}}},\n")
endforeach()

file(WRITE "${OUTPUT}" "#include \"talus/core/embedded_file.hpp\"
namespace talus {
std::span<const EmbeddedFile> ${FUNCTION}() {
${arrays}    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
}
")
