#include "ui/widgets/fonts.hpp"

#include <imgui_internal.h>
#include <stb_truetype.h>

#include <map>
#include <set>

#include "desktop/system_fonts.hpp"
#include "talus/jobs/sheets/lettering.hpp"
#include "talus/platform/input_file.hpp"
#include "ui/widgets/icons.hpp"

namespace talus {

std::span<const EmbeddedFile> iconFiles();

namespace ui {
namespace {

/// Latin, Greek, Cyrillic, Vietnamese and punctuation: the scripts that Inter has.
constexpr std::array<ImWchar, 9> kInterRanges{0x20,   0x24f,  0x370,  0x52f, 0x1e00,
                                              0x1eff, 0x2010, 0x2026, 0};

/// A font, and pairs of first and last characters to take from it. The atlas points into both.
struct GlyphSource {
    std::string_view bytes;
    int index = 0;
    std::vector<ImWchar> ranges{0};

    void add(char32_t character) {
        ranges.insert(ranges.end() - 1, 2, static_cast<ImWchar>(character));
    }
};

struct Fallbacks {
    std::set<char32_t> needed;
    std::vector<char32_t> unsought;
    std::map<std::pair<std::filesystem::path, int>, std::pair<InputFile, GlyphSource>> fonts;
} fallbacks;

template <class Visit>
void forEachCharacter(std::string_view utf8, Visit visit) {
    for (const char *at = utf8.data(), *end = at + utf8.size(); at < end;) {
        unsigned character = static_cast<unsigned char>(*at);
        at += character < 0x80 ? 1 : std::max(ImTextCharFromUtf8(&character, at, end), 1);
        visit(static_cast<char32_t>(character));
    }
}

bool isBuiltIn(char32_t character) {
    for (std::size_t i = 0; kInterRanges[i] != 0; i += 2) {
        if (character >= kInterRanges[i] && character <= kInterRanges[i + 1]) return true;
    }
    const bool ofPrivateUse = character >= 0xe000 && character <= 0xf8ff;  // as icons are
    return character < kInterRanges[0] || ofPrivateUse;
}

const GlyphSource& iconSource() {
    static const GlyphSource kIcons = [] {
        GlyphSource icons{iconFiles()[0].bytes};
#define TALUS_ICON(name, text) text
        forEachCharacter(TALUS_ICONS(TALUS_ICON), [&](char32_t each) { icons.add(each); });
#undef TALUS_ICON
        return icons;
    }();
    return kIcons;
}

/// Gives each new character to the first font that has it.
void seekFallbacks() {
    std::vector<char32_t> missing = std::exchange(fallbacks.unsought, {});
    const auto take = [&](const native::FontFile& font, const InputFile& file) {
        const auto* bytes = reinterpret_cast<const unsigned char*>(file.bytes().data());
        const int offset = stbtt_GetFontOffsetForIndex(bytes, font.index);
        stbtt_fontinfo face;
        if (offset < 0 || stbtt_InitFont(&face, bytes, offset) == 0) return;
        std::erase_if(missing, [&](char32_t character) {
            if (stbtt_FindGlyphIndex(&face, static_cast<int>(character)) == 0) return false;
            fallbacks.fonts
                .try_emplace({font.path, font.index}, file, GlyphSource{file.bytes(), font.index})
                .first->second.second.add(character);
            return true;
        });
    };
    for (const auto& [key, open] : fallbacks.fonts) take({key.first, key.second}, open.first);
    if (missing.empty()) return;
    for (const native::FontFile& font : native::fontsFor(missing)) {
        if (missing.empty()) break;
        if (const Result<InputFile> file = InputFile::open(font.path)) take(font, *file);
    }
}

void addFont(std::string_view bytes, float pixels, const ImWchar* ranges, ImFontConfig config) {
    config.FontDataOwnedByAtlas = false;
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(bytes.data()),
                                               static_cast<int>(bytes.size()), std::round(pixels),
                                               &config, ranges);
}

}  // namespace

void loadFonts(float scale) {
    constexpr float kTextPixels = 16;
    constexpr float kLargeIconPixels = 24;
    seekFallbacks();
    ImGui::GetIO().Fonts->Clear();
    ImFontConfig plain;
    plain.OversampleH = 2;
    ImFontConfig merged = plain;
    merged.MergeMode = true;
    ImFontConfig onBaseline = merged;
    onBaseline.GlyphOffset.y = std::round(3 * scale);
    const GlyphSource& icons = iconSource();
    for (const EmbeddedFile& font : fontFiles()) {
        addFont(font.bytes, kTextPixels * scale, kInterRanges.data(), plain);
        addFont(icons.bytes, kTextPixels * scale, icons.ranges.data(), onBaseline);
        for (const auto& [key, fallback] : fallbacks.fonts) {
            merged.FontNo = fallback.second.index;
            addFont(fallback.second.bytes, kTextPixels * scale, fallback.second.ranges.data(),
                    merged);
        }
    }
    addFont(icons.bytes, kLargeIconPixels * scale, icons.ranges.data(), plain);
}

void needGlyphsOf(std::string_view utf8) {
    forEachCharacter(utf8, [](char32_t character) {
        if (!isBuiltIn(character) && character <= IM_UNICODE_CODEPOINT_MAX &&
            fallbacks.needed.insert(character).second)
            fallbacks.unsought.push_back(character);
    });
}

bool fontsAreStale() {
    return !fallbacks.unsought.empty();
}

ImFont* boldFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

ImFont* largeIconFont() {
    return ImGui::GetIO().Fonts->Fonts[2];
}

}  // namespace ui
}  // namespace talus
