#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>

#include "talus/core/text.hpp"
#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/raster/tile_names.hpp"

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

bool hasOtherData(const Imf::ChannelList& channels, const std::string& chosen) {
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        if (channel.name() != chosen && channel.name() != findChannel(channels, "A")) return true;
    }
    return false;
}

struct ChosenLayer {
    int part = 0;
    Imf::ChannelList channels{};
    std::string note{};
};

/// The layer that `source.layer` names, or one that is called height, or else all of the first
/// part.
Result<ChosenLayer> chooseExrLayer(const Imf::MultiPartInputFile& file,
                                   const ImportOptions& options) {
    const ChosenLayer whole{0, file.header(0).channels()};
    if (options.layer.empty() &&
        (!applies(ImportRule::ChoosesLayers, options) || options.channel != Channel::Luminance))
        return whole;
    std::vector<std::string> names;
    std::vector<std::pair<int, std::string>> places;
    for (int part = 0; part < file.parts(); ++part) {
        const Imf::Header& header = file.header(part);
        for (auto channel = header.channels().begin(); channel != header.channels().end();
             ++channel) {
            names.push_back((file.parts() > 1 ? header.name() + "." : "") + channel.name());
            places.emplace_back(part, channel.name());
        }
    }
    // A Z that goes with an X or with colours is a position or a depth.
    std::vector<std::string> candidates = names;
    for (std::string& name : candidates) {
        const bool z = name == "Z" || name.ends_with(".Z");
        if (options.layer.empty() && z &&
            (names.size() == 1 || !findChannel(whole.channels, "X").empty() ||
             !findChannel(whole.channels, "Y").empty() ||
             !findChannel(whole.channels, "R").empty()))
            name.pop_back();
        if (options.layer.empty() && heightLikelihood(name) < 2) name.clear();
    }
    TALUS_ASSIGN(const int index, chooseLayer(candidates, options.layer));
    if (index < 0) return whole;

    const std::string& name = names[index];
    const bool single =
        lowerCase(name) == lowerCase(options.layer) || name.rfind('.') != name.size() - 2;
    const std::string prefix = name.substr(0, name.size() - 1);
    ChosenLayer layer{places[index].first};
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (single ? names[i] == name : names[i].starts_with(prefix))
            layer.channels.insert(places[i].second, Imf::Channel());
    }
    if (options.layer.empty() && names.size() > 1)
        layer.note = fmt::format("Its layer '{}' was read; source.layer names another.",
                                 excerpt(single ? name : name.substr(0, name.size() - 2)));
    return layer;
}

Result<Raster> decode(const ReadRequest& request) {
    Imf::Header::setMaxImageSize(kMaxSide, kMaxSide);
    Imf::Header::setMaxTileSize(kMaxSide, kMaxSide);
    Imf::MultiPartInputFile parts(request.file.path().string().c_str());
    TALUS_ASSIGN(const ChosenLayer layer, chooseExrLayer(parts, request.options));
    if (!parts.partComplete(layer.part)) return truncated();
    Imf::InputPart file(parts, layer.part);
    const Imath::Box2i window = file.header().dataWindow();
    const int columns = window.max.x - window.min.x + 1;
    const int rows = window.max.y - window.min.y + 1;
    TALUS_ASSIGN(const auto names, chooseChannels(layer.channels, request.options.channel));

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
    if (!layer.note.empty()) raster.notes.push_back(layer.note);
    if (layer.note.empty() && request.options.layer.empty() && channels == 1 &&
        hasOtherData(layer.channels, names[0]))
        raster.notes.push_back(fmt::format(
            "Of its channels, '{}' was read; source.layer names another.", excerpt(names[0])));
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
