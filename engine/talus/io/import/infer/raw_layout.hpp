#pragma once

#include "talus/io/import/raster/raster.hpp"

namespace talus {

struct SampleType {
    enum Kind { Unsigned, Signed, Float } kind = Unsigned;
    int bytes = 1;
    bool bigEndian = false;

    float decode(const char* sample) const;
};

/// One way to read a headerless file.
struct RawLayout {
    RawType type = RawType::Uint16;
    bool bigEndian = false;
    int columns = 0;
    int rows = 0;
    int channels = 1;  ///< Interleaved.
    int channel = 0;   ///< The one that holds the heights.

    int sampleBytes() const { return talus::sampleBytes(type); }
    std::size_t pixelBytes() const { return std::size_t{1} * channels * sampleBytes(); }
    /// A 32-bit unsigned sample is scaled to the codes of a 16-bit one.
    float sample(std::string_view bytes, std::size_t index) const;
    std::string description() const;
};

struct RawInference {
    RawLayout layout;
    /// Mean difference between neighbours over the spread of all values: near 0 for land, near 1
    /// for bytes that are read wrongly or are no heightmap.
    double roughness = 0;
    std::optional<RawLayout> rival;  ///< A different reading that is about as smooth.
};

/// The smoothest reading that agrees with `options`. `likelyBytes` (0 if unknown) is the sample
/// size that the file's name suggests, and settles close cases.
Result<RawInference> inferRawLayout(std::string_view bytes, ImportOptions options, int likelyBytes);

}  // namespace talus
