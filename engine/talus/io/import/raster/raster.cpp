#include "talus/io/import/raster/raster.hpp"

namespace talus {

Result<Raster> Raster::create(std::string format, std::int64_t columns, std::int64_t rows) {
    TALUS_TRY(checkSize(columns, rows));
    return Raster{std::move(format), {static_cast<int>(columns), static_cast<int>(rows)}};
}

void Raster::markTransparent(int column, int row) {
    channels.transparent.resize(values.size());
    channels.transparent[std::size_t{1} * row * values.columns() + column] = true;
}

void noteOnce(std::vector<std::string>& notes, std::string note) {
    if (std::ranges::count(notes, note) == 0) notes.push_back(std::move(note));
}

Result<> checkSize(std::int64_t columns, std::int64_t rows) {
    if (columns >= 1 && rows >= 1 && columns <= kMaxSide && rows <= kMaxSide) return {};
    return fail("its header claims {}x{} samples, and the limit is 1 to {} a side", columns, rows,
                kMaxSide);
}

Result<> checkChannel(Channel channel, bool hasAlpha) {
    if (channel == Channel::Alpha && !hasAlpha) {
        return fail(ErrorCode::NeedsImportSetting,
                    "source.channel is alpha, but the picture has no alpha");
    }
    return {};
}

}  // namespace talus
