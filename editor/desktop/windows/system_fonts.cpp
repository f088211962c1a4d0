#include "desktop/system_fonts.hpp"

#include <windows.h>

#include "talus/platform/machine.hpp"

namespace talus::native {

std::vector<FontFile> fontsFor(std::span<const char32_t> /*characters*/) {
    const std::filesystem::path folder =
        std::filesystem::path(environmentVariable("WINDIR")) / "Fonts";
    std::vector<FontFile> files;
    // The user's language decides between the Chinese, Japanese and Korean forms of a character.
    const int language = PRIMARYLANGID(GetUserDefaultUILanguage());
    if (language == LANG_JAPANESE) files.push_back({folder / "YuGothM.ttc"});
    if (language == LANG_KOREAN) files.push_back({folder / "malgun.ttf"});
    // All of these come with Windows 10.
    for (const char* name :
         {"segoeui.ttf", "msyh.ttc", "YuGothM.ttc", "malgun.ttf", "msjh.ttc", "seguisym.ttf"})
        files.push_back({folder / name});
    return files;
}

}  // namespace talus::native
