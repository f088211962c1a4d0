#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>

#include "talus/core/text.hpp"
#include "talus/io/import/readers.hpp"

namespace talus {
namespace {

/// The first channel called `name`, alone or in a layer such as "View.Combined.R"; or empty.
std::string findChannel(const Imf::ChannelList& channels, const std::string& name) {
    if (channels.findChannel(name) != nullptr) return name;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        if (("." + lowerCase(channel.name())).ends_with("." + lowerCase(name)))
            return channel.name();
    }
    return {};
}

/// The one channel, or the red, green and blue ones, that make the heights.
Result<std::vector<std::string>> chooseChannels(const Imf::ChannelList& channels, Channel wanted) {
    const std::string alpha = findChannel(channels, "A");
    TALUS_TRY(checkChannel(wanted, !alpha.empty()));
    if (wanted == Channel::Alpha) return std::vector{alpha};
    const std::vector rgb{findChannel(channels, "R"), findChannel(channels, "G"),
                          findChannel(channels, "B")};
    if (std::count(rgb.begin(), rgb.end(), "") == 0) return rgb;
    for (const std::string& name : {findChannel(channels, "Y"), rgb[0]}) {
        if (!name.empty()) return std::vector{name};
    }
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        if (channel.name() != alpha) return std::vector<std::string>{channel.name()};
    }
    return std::vector{alpha};
}

Result<Raster> decode(const ReadRequest& request) {
    Imf::Header::setMaxImageSize(kMaxSide, kMaxSide);
    Imf::Header::setMaxTileSize(kMaxSide, kMaxSide);
    Imf::InputFile file(request.file.path().string().c_str());
    if (!file.isComplete()) return truncated();
    const Imath::Box2i window = file.header().dataWindow();
    const int columns = window.max.x - window.min.x + 1;
    const int rows = window.max.y - window.min.y + 1;
    TALUS_ASSIGN(const auto names,
                 chooseChannels(file.header().channels(), request.options.channel));

    const int channels = static_cast<int>(names.size());
    std::vector<float> pixels(names.size() * columns);
    Imf::FrameBuffer buffer;
    for (int i = 0; i < channels; ++i) {
        // A row stride of zero lands every row in the same place.
        Imf::Slice slice = Imf::Slice::Make(Imf::FLOAT, &pixels[i], {window.min.x, 0}, columns, 1,
                                            channels * sizeof(float));
        slice.yStride = 0;
        buffer.insert(names[i], slice);
    }
    file.setFrameBuffer(buffer);
    // Both ends first, whichever the file stores last, so that a truncated one fails at once.
    file.readPixels(window.max.y);
    file.readPixels(window.min.y);

    TALUS_ASSIGN(Raster raster, Raster::create("OpenEXR", columns, rows));
    for (int row = 0; row < rows; ++row) {
        file.readPixels(window.min.y + row);
        raster.storeRow(row, pixels.data(), channels, request.options.channel);
        TALUS_TRY(request.progress.reach(1.0 * row / rows));
    }
    return raster;
}

}  // namespace

Result<Raster> readExr(const ReadRequest& request) {
    try {
        return decode(request);
    } catch (const Iex::BaseExc& error) {
        const std::string_view what = error.what();
        const std::size_t afterName = what.rfind("\". ");
        return fail("damaged, truncated or oversized OpenEXR: {}",
                    afterName == std::string_view::npos ? what : what.substr(afterName + 3));
    }
}

}  // namespace talus
