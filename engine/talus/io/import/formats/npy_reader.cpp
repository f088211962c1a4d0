// NumPy arrays. The header is Python source, and is only searched.

#include <regex>

#include "talus/core/text.hpp"
#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/infer/raw_layout.hpp"

namespace talus {
namespace {

Result<SampleType> typeIn(const std::string& header) {
    static const std::regex kType(R"('descr' ?: ?'([<>|=]?)(f[248]|[iu][1248])')");
    std::smatch match;
    if (!std::regex_search(header, match, kType))
        return fail("this NumPy array does not hold plain numbers; save it with astype('float32')");
    const std::string name = match[2];
    return SampleType{name[0] == 'f'   ? SampleType::Float
                      : name[0] == 'i' ? SampleType::Signed
                                       : SampleType::Unsigned,
                      name[1] - '0', match[1] == ">"};
}

/// Rows, then columns. Further axes must have one element.
Result<std::array<std::int64_t, 2>> shapeIn(const std::string& header) {
    static const std::regex kShape(R"('shape' ?: ?\(([0-9, L]{0,80})\))");
    std::smatch match;
    if (!std::regex_search(header, match, kShape))
        return fail("damaged NumPy array: its header has no shape");
    const std::string text = match[1];
    std::vector<std::int64_t> sides;
    for (const std::string_view part : split(text, ',')) {
        if (!trimmed(part).empty())
            sides.push_back(std::strtoll(std::string(part).c_str(), nullptr, 10));
    }
    if (sides.size() > 2) std::erase(sides, 1);
    if (sides.size() != 2)
        return fail("this NumPy array has the shape ({}); save one of rows and columns", text);
    return std::array{sides[0], sides[1]};
}

}  // namespace

Result<Raster> readNpy(const ReadRequest& request) {
    constexpr std::size_t kLongestHeader = 4096;
    const std::string_view bytes = request.file.bytes();
    const int lengthBytes = readInteger(bytes, 6, 1, false) == 1 ? 2 : 4;
    const std::size_t first =
        std::size_t{8} + lengthBytes + readInteger(bytes, 8, lengthBytes, false);
    if (first > bytes.size()) return truncated();
    const std::string header(bytes.substr(0, std::min(first, kLongestHeader)));
    TALUS_ASSIGN(const SampleType type, typeIn(header));
    TALUS_ASSIGN(const auto shape, shapeIn(header));
    TALUS_TRY(checkSize(shape[1], shape[0]));
    if (bytes.size() - first < std::size_t{1} * shape[0] * shape[1] * type.bytes)
        return truncated();

    TALUS_ASSIGN(Raster raster, Raster::create("NumPy array", shape[1], shape[0]));
    const bool byColumn = header.find("True") != std::string::npos;
    parallelFor(raster.values.rows(), [&](int row) {
        for (int column = 0; column < raster.values.columns(); ++column) {
            const std::size_t index = byColumn ? column * shape[0] + row : row * shape[1] + column;
            raster.values(column, row) = type.decode(&bytes[first + index * type.bytes]);
        }
    });
    raster.step = type.kind == SampleType::Float ? 0 : 1;
    if (type.kind == SampleType::Unsigned && type.bytes <= 2)
        raster.fullScale = std::exp2(8 * type.bytes) - 1;
    return raster;
}

}  // namespace talus
