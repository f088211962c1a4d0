#include "talus/io/export/maps/still_writer.hpp"

#include "talus/core/text.hpp"

namespace talus {

Result<StillFormat> stillFormatOf(const std::filesystem::path& output) {
    const std::string extension = lowerCase(output.extension().string());
    if (extension == ".png") return StillFormat::Png;
    if (extension == ".jpg" || extension == ".jpeg") return StillFormat::Jpeg;
    if (extension == ".exr") return StillFormat::Exr;
    return fail("{}: the name must end in .png, .jpg or .exr{}", output.string(),
                extension == ".mp4" ? "; a video needs --film" : "");
}

Result<> writeStill(const Still& still, StillFormat format, StagedFile& file) {
    if (format == StillFormat::Png) return writePicture(still.colors, file);
    if (format == StillFormat::Jpeg) return file.write(jpegOf(still.colors));
    return writeExr(imageOf<3>({still.light.columns(), still.light.rows()},
                               [&](int column, int row) { return still.light(column, row); }),
                    file, {});
}

}  // namespace talus
