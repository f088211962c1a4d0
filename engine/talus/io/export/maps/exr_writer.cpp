#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>

#include <array>

#include "talus/io/export/maps/image_writer.hpp"

namespace talus {
namespace {

/// Always as float RGB: Godot's Terrain3D does not read a grey EXR.
/// `target` is a file's name, or a stream.
template <class Target>
Result<> encode(const Image& image, Target&& target, const Progress& progress) {
    constexpr std::array kNames{"R", "G", "B"};
    Imf::Header header(image.size.x, image.size.y);
    header.zipCompressionLevel() = 1;
    std::vector<float> line(std::size_t{1} * image.size.x * image.channels);
    Imf::FrameBuffer buffer;
    for (int i = 0; i < 3; ++i) {
        header.channels().insert(kNames[i], Imf::Channel(Imf::FLOAT));
        buffer.insert(kNames[i],
                      Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(&line[i % image.channels]),
                                 image.channels * sizeof(float), 0));
    }
    Imf::OutputFile output(std::forward<Target>(target), header);
    output.setFrameBuffer(buffer);
    return forEachRow(image, progress, [&](int, std::span<const float> values) -> Result<> {
        std::ranges::copy(values, line.begin());
        output.writePixels();
        return {};
    });
}

/// OpenEXR writes its last bytes in a destructor, which hides a full disk. Reading them back tells.
void checkWhole(const Image& image, const StagedFile& file) {
    Imf::InputFile written(file.temporaryPath().string().c_str());
    const char* bytes = nullptr;
    int size = 0;
    written.rawPixelData(image.size.y - 1, bytes, size);
}

}  // namespace

Result<std::string> exrOf(const Image& image, const Progress& progress) {
    Imf::StdOSStream stream;
    TALUS_TRY(encode(image, stream, progress));
    return stream.str();
}

Result<> writeExr(const Image& image, StagedFile& file, const Progress& progress) {
    try {
        TALUS_TRY(encode(image, file.temporaryPath().string().c_str(), progress));
        checkWhole(image, file);
        return {};
    } catch (const Iex::BaseExc& error) {
        const std::string_view what = error.what();
        return failAbout(file.target().string(), ErrorCode::CannotWrite, "cannot be written:{}",
                         what.substr(what.rfind("\".") + 2));
    }
}

}  // namespace talus
