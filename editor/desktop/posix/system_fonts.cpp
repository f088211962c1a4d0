#include "desktop/system_fonts.hpp"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <memory>

namespace talus::native {
namespace {

template <auto destroy, class T>
auto owned(T* object) {
    return std::unique_ptr<T, decltype(destroy)>(object, destroy);
}

bool isSet(const FcPattern* font, const char* property) {
    FcBool value = FcFalse;
    return FcPatternGetBool(font, property, 0, &value) == FcResultMatch && value != FcFalse;
}

}  // namespace

std::vector<FontFile> fontsFor(std::span<const char32_t> characters) {
    const auto config = owned<FcConfigDestroy>(FcInitLoadConfigAndFonts());
    if (!config) return {};
    // The user's language decides between the Chinese, Japanese and Korean forms of a character.
    const auto wanted =
        owned<FcPatternDestroy>(FcNameParse(reinterpret_cast<const FcChar8*>("sans-serif")));
    FcConfigSubstitute(config.get(), wanted.get(), FcMatchPattern);
    FcDefaultSubstitute(wanted.get());
    FcResult result{};
    const auto sorted =
        owned<FcFontSetDestroy>(FcFontSort(config.get(), wanted.get(), FcFalse, nullptr, &result));

    std::vector<FontFile> files;
    for (int i = 0; sorted && i < sorted->nfont; ++i) {
        const FcPattern* font = sorted->fonts[i];
        FcCharSet* has = nullptr;
        FcChar8* path = nullptr;
        int index = 0;
        FcPatternGetInteger(font, FC_INDEX, 0, &index);
        if (isSet(font, FC_OUTLINE) && !isSet(font, FC_COLOR) &&
            FcPatternGetCharSet(font, FC_CHARSET, 0, &has) == FcResultMatch &&
            FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch &&
            std::ranges::any_of(
                characters, [&](char32_t each) { return FcCharSetHasChar(has, each) != FcFalse; }))
            files.push_back(
                {reinterpret_cast<const char*>(path), index & UINT16_MAX});  // less its variation
    }
    return files;
}

}  // namespace talus::native
