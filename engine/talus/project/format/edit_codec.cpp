#include "talus/project/format/edit_codec.hpp"

#include <zstd.h>

#include <cmath>
#include <cstring>
#include <set>

#include "talus/graph/chain.hpp"

namespace talus {
namespace {

constexpr std::string_view kDigits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
using Header = std::array<std::int32_t, 4>;

bool isSound(const EditSheet::Tile& tile) {
    constexpr float kLargestAmount = 1e12F;
    return std::ranges::all_of(tile,
                               [](float amount) { return std::abs(amount) < kLargestAmount; });
}

std::string toBase64(std::string_view bytes) {
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += 3) {
        const std::size_t count = std::min<std::size_t>(bytes.size() - i, 3);
        std::uint32_t bits = 0;
        for (std::size_t k = 0; k < count; ++k)
            bits |= std::uint32_t{static_cast<unsigned char>(bytes[i + k])} << (16 - 8 * k);
        for (std::size_t k = 0; k < 4; ++k)
            text += k <= count ? kDigits[bits >> (18 - 6 * k) & 63] : '=';
    }
    return text;
}

/// Skips whatever is not a digit. Damage shows in the frames' checksums.
std::string fromBase64(std::string_view text) {
    std::array<int, 256> values{};
    for (std::size_t i = 0; i < kDigits.size(); ++i)
        values[static_cast<unsigned char>(kDigits[i])] = static_cast<int>(i) + 1;
    std::string bytes;
    std::uint32_t bits = 0;
    int held = 0;
    for (const unsigned char digit : text) {
        if (values[digit] == 0) continue;
        bits = bits << 6 | (values[digit] - 1);
        if ((held += 6) >= 8) bytes += static_cast<char>(bits >> (held -= 8));
    }
    return bytes;
}

}  // namespace

Result<> checkLattice(const EditSheet& sheet) {
    constexpr double kFinestMetres = 1e-9;
    constexpr double kFurthestMetres = 1e12;
    const double largest = std::max(
        {std::abs(sheet.origin.x), std::abs(sheet.origin.y), sheet.spacing.x, sheet.spacing.y});
    if (std::min(sheet.spacing.x, sheet.spacing.y) >= kFinestMetres && largest <= kFurthestMetres)
        return {};
    return fail("a sheet's origin or spacing is impossible");
}

Result<> checkEdits(const Nodes& graph, const Nodes& checked) {
    std::set<const EditSheet::Tile*> sound;
    for (const EditSheet* sheet : sheetsIn(checked)) {
        for (const auto& [key, tile] : sheet->tiles) sound.insert(tile.get());
    }
    const std::vector<const EditSheet*> sheets = sheetsIn(graph);
    if (sheets.size() > kMaxEditSheets)
        return fail(ErrorCode::TooLarge,
                    "a project can be sculpted at no more than {} sizes and resolutions",
                    kMaxEditSheets);
    std::size_t tiles = 0;
    for (const EditSheet* sheet : sheets) {
        TALUS_TRY(checkLattice(*sheet));
        tiles += sheet->tiles.size();
        for (const auto& [key, tile] : sheet->tiles) {
            if (!sound.contains(tile.get()) && !isSound(*tile))
                return fail(ErrorCode::TooLarge, "the ground has been moved impossibly far");
        }
    }
    if (tiles > kMaxEditTiles)
        return fail(ErrorCode::TooLarge, "there are too many tiles of hand edits");
    return {};
}

std::string encodeTiles(const EditSheet& sheet) {
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> zstd(ZSTD_createCCtx(),
                                                                    ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(zstd.get(), ZSTD_c_checksumFlag, 1);
    std::string bytes;
    std::string frame(ZSTD_compressBound(sizeof(EditSheet::Tile)), '\0');
    for (const auto& [key, tile] : sheet.tiles) {
        const std::size_t size =
            ZSTD_compress2(zstd.get(), frame.data(), frame.size(), tile->data(), sizeof(*tile));
        const Header header{key[0], key[1], key[2], static_cast<std::int32_t>(size)};
        bytes.append(reinterpret_cast<const char*>(header.data()), sizeof(header))
            .append(frame, 0, size);
    }
    return toBase64(bytes);
}

Result<> decodeTiles(std::string_view text, EditSheet& sheet, int& tilesLeft) {
    const std::string bytes = fromBase64(text);
    const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> zstd(ZSTD_createDCtx(),
                                                                    ZSTD_freeDCtx);
    for (std::string_view rest = bytes; !rest.empty();) {
        if (--tilesLeft < 0) return fail("there are too many tiles of hand edits");
        Header header{};
        rest.remove_prefix(rest.copy(reinterpret_cast<char*>(header.data()), sizeof(header)));
        const auto [channel, x, y, size] = header;
        const auto tile = std::make_shared<EditSheet::Tile>();
        if (size <= 0 || static_cast<std::size_t>(size) > rest.size() || channel < 0 ||
            (channel > kHoleChannel && !isListChannel(channel)) ||
            ZSTD_decompressDCtx(zstd.get(), tile->data(), sizeof(*tile), rest.data(), size) !=
                sizeof(*tile) ||
            !isSound(*tile)) {
            return fail("the hand edits are damaged");
        }
        sheet.tiles[{channel, x, y}] = tile;
        rest.remove_prefix(size);
    }
    return {};
}

}  // namespace talus
