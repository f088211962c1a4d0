#pragma once

#include "talus/io/import/raster/raster.hpp"

namespace talus {

/// The encoding that the colours of a picture with packed pixels clearly have, else Normalized.
/// `path` may settle a doubt.
Encoding detectRgbEncoding(const Raster& raster, const std::filesystem::path& path,
                           const ImportOptions& options);

/// Replaces packed pixels with the values that `encoding` gives them: metres, codes or luminance.
/// It notes a `guessed` encoding.
Result<> unpackRgb(Raster& raster, Encoding encoding, bool guessed);

/// The one channel of a colour picture that varies, or that varies far more than the others.
std::optional<Channel> onlyVaryingChannel(const Raster& raster);

}  // namespace talus
