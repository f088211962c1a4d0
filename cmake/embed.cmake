# Script mode: writes OUTPUT, a C++ source whose FUNCTION returns the contents of FILES,
# each named by its path from FOLDER.
set(entries "")
foreach(path IN LISTS FILES)
    file(RELATIVE_PATH name "${FOLDER}" "${path}")
    file(SIZE "${path}" size)
    file(READ "${path}" bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND entries "        {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()

file(WRITE "${OUTPUT}" "#include \"talus/core/embedded_file.hpp\"
namespace talus {
std::span<const EmbeddedFile> ${FUNCTION}() {
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
}
")
