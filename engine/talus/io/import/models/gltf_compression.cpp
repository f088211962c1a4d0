#include "talus/io/import/models/gltf_compression.hpp"

#include <draco/compression/decode.h>
#include <draco/core/varint_decoding.h>
#include <meshoptimizer.h>
#include <glm/glm.hpp>

#include <array>
#include <bit>
#include <cstring>

#include "talus/platform/input_file.hpp"

namespace talus::model_import {
namespace {

/// Version 1 of meshopt's vertex codec, which KHR_meshopt_compression added. Debian's
/// meshoptimizer has only version 0.
class VertexDecoderV1 {
public:
    static constexpr char kHeader = '\xa1';

    explicit VertexDecoderV1(const MeshoptView& view) : view_(view), rest_(view.bytes.substr(1)) {}

    bool decode(char* out) {
        constexpr std::size_t kBlockBytes = 8192;
        constexpr std::size_t kShortestTail = 24;
        const std::size_t stride = view_.stride;
        // The tail has the vertex before the first, and the delta mode of each four bytes.
        const std::size_t tail = stride + stride / 4;
        if (rest_.size() < tail) return false;
        std::string previous(rest_.substr(rest_.size() - tail, stride));
        const std::string_view modes = rest_.substr(rest_.size() - stride / 4);

        const std::size_t block = std::min(kBlockBytes / stride / kGroup * kGroup, kLongestBlock);
        for (std::size_t first = 0; first < view_.count && !overran_; first += block) {
            const std::size_t count = std::min(block, view_.count - first);
            const std::string_view controls = take(stride / 4);
            for (std::size_t word = 0; word < controls.size(); ++word) {
                std::array<std::uint32_t, kLongestBlock> deltas{};
                for (int byte = 0; byte < 4; ++byte)
                    readPlane(twoBits(controls, 4 * word + byte), count, 8 * byte, deltas);
                std::uint32_t value = readInteger(previous, 4 * word, 4, false);
                for (std::size_t i = 0; i < count; ++i) {
                    value = applyDelta(value, deltas[i], static_cast<std::uint8_t>(modes[word]));
                    std::memcpy(out + (first + i) * stride + 4 * word, &value, 4);
                }
                std::memcpy(&previous[4 * word], &value, 4);
            }
        }
        return !overran_ && rest_.size() == std::max(tail, kShortestTail);
    }

private:
    static constexpr std::size_t kGroup = 16;
    static constexpr std::size_t kLongestBlock = 256;

    static std::uint32_t twoBits(std::string_view bytes, std::size_t index) {
        return readInteger(bytes, index / 4, 1, false) >> (index % 4 * 2) & 3;
    }

    /// The modes are zigzag deltas of bytes, those of 16-bit halves, and a rotated exclusive or.
    static std::uint32_t applyDelta(std::uint32_t value, std::uint32_t delta, std::uint8_t mode) {
        if ((mode & 3) == 2) return value ^ std::rotr(delta, mode >> 4);
        const int bits = (mode & 3) == 0 ? 8 : 16;
        const std::uint32_t mask = (1U << bits) - 1;
        std::uint32_t result = 0;
        for (int shift = 0; shift < 32; shift += bits) {
            const std::uint32_t zigzag = delta >> shift & mask;
            result |= (((value >> shift) + ((zigzag >> 1) ^ (0 - (zigzag & 1)))) & mask) << shift;
        }
        return result;
    }

    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        overran_ |= taken.size() < count;
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::uint32_t takeByte() { return readInteger(take(1), 0, 1, false); }

    /// Reads one byte of each delta of a block.
    void readPlane(std::uint32_t control, std::size_t count, int shift,
                   std::array<std::uint32_t, kLongestBlock>& deltas) {
        constexpr std::uint32_t kAllZero = 2;
        constexpr std::uint32_t kLiteral = 3;
        constexpr std::array<std::size_t, 5> kBits{0, 1, 2, 4, 8};
        if (control == kAllZero) return;
        if (control == kLiteral) {
            for (std::size_t i = 0; i < count; ++i) deltas[i] |= takeByte() << shift;
            return;
        }
        const std::size_t groups = (count + kGroup - 1) / kGroup;
        const std::string_view widths = take((groups + 3) / 4);
        for (std::size_t group = 0; group < groups; ++group) {
            const std::size_t bits = kBits[control + twoBits(widths, group)];
            const std::string_view packed = take(kGroup * bits / 8);
            const std::uint32_t escape = (1U << bits) - 1;
            for (std::size_t i = 0; i < kGroup && bits > 0; ++i) {
                const std::size_t within = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
                const std::uint32_t code =
                    readInteger(packed, i * bits / 8, 1, false) >> within & escape;
                deltas[group * kGroup + i] |= (code == escape && bits < 8 ? takeByte() : code)
                                              << shift;
            }
        }
    }

    const MeshoptView& view_;
    std::string_view rest_;
    bool overran_ = false;
};

/// The COLOR filter: YCoCg, with the highest bit of alpha marking the precision. Alpha is unused.
template <class Unsigned>
void decodeColorFilter(std::string& bytes) {
    using Signed = std::make_signed_t<Unsigned>;
    constexpr float kFull = std::numeric_limits<Unsigned>::max();
    for (std::size_t at = 0; at < bytes.size(); at += 4 * sizeof(Unsigned)) {
        std::array<Unsigned, 4> parts{};
        std::memcpy(parts.data(), &bytes[at], sizeof parts);
        const float range = std::max((1 << std::bit_width(parts[3])) - 1, 1);
        const float y = parts[0];
        const float co = static_cast<Signed>(parts[1]);
        const float cg = static_cast<Signed>(parts[2]);
        const glm::vec3 rgb = glm::vec3(y + co - cg, y + cg, y - co - cg) / range;
        for (int i = 0; i < 3; ++i)
            parts[i] = static_cast<Unsigned>(std::lround(std::clamp(rgb[i], 0.0F, 1.0F) * kFull));
        std::memcpy(&bytes[at], parts.data(), sizeof parts);
    }
}

bool applyFilter(const MeshoptView& view, std::string& bytes) {
    const bool fourParts = view.stride == 4 || view.stride == 8;
    if (view.filter == "OCTAHEDRAL" && fourParts)
        meshopt_decodeFilterOct(bytes.data(), view.count, view.stride);
    else if (view.filter == "QUATERNION" && view.stride == 8)
        meshopt_decodeFilterQuat(bytes.data(), view.count, view.stride);
    else if (view.filter == "EXPONENTIAL")
        meshopt_decodeFilterExp(bytes.data(), view.count, view.stride);
    else if (view.filter == "COLOR" && fourParts)
        (view.stride == 4 ? decodeColorFilter<std::uint8_t>
                          : decodeColorFilter<std::uint16_t>)(bytes);
    else
        return view.filter == "NONE";
    return true;
}

/// Draco allocates for the counts in its header before it has read anything else.
bool dracoHeaderFits(const DracoPrimitive& primitive) {
    constexpr std::size_t kMethodAt = 8;
    constexpr std::size_t kHeaderBytes = 11;
    constexpr std::uint32_t kVersionWithVarints = 0x0202;
    const std::string_view bytes = primitive.bytes;
    if (bytes.size() <= kHeaderBytes) return false;
    const bool hasMetadata = readInteger(bytes, kMethodAt + 1, 2, false) != 0;
    if (hasMetadata || readInteger(bytes, 5, 2, true) != kVersionWithVarints) return true;

    const bool edgebreaker = bytes[kMethodAt] != 0;
    const std::string_view counts = bytes.substr(kHeaderBytes + (edgebreaker ? 1 : 0));
    draco::DecoderBuffer buffer;
    buffer.Init(counts.data(), counts.size());
    std::uint32_t faces = 0;
    std::uint32_t points = 0;
    if (!draco::DecodeVarint(&faces, &buffer) || !draco::DecodeVarint(&points, &buffer))
        return false;
    if (edgebreaker) std::swap(faces, points);
    return faces <= primitive.triangles && points <= 3 * kMaxTriangles;
}

}  // namespace

Result<std::string> decodeMeshopt(const MeshoptView& view) {
    constexpr std::size_t kLongestVertex = 256;
    std::string bytes(view.count * view.stride, '\0');
    const auto* packed = reinterpret_cast<const unsigned char*>(view.bytes.data());
    using Decoder = int (*)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t);
    const auto decodeWith = [&](Decoder decode) {
        return decode(bytes.data(), view.count, view.stride, packed, view.bytes.size()) == 0;
    };
    // The library asserts on strides and counts that the extension does not allow.
    const bool indexSized = view.stride == 2 || view.stride == 4;
    const bool vertexSized =
        view.stride > 0 && view.stride % 4 == 0 && view.stride <= kLongestVertex;
    bool decoded = false;
    if (view.mode == "TRIANGLES" && indexSized && view.count % 3 == 0) {
        decoded = decodeWith(meshopt_decodeIndexBuffer);
    } else if (view.mode == "INDICES" && indexSized) {
        decoded = decodeWith(meshopt_decodeIndexSequence);
    } else if (view.mode == "ATTRIBUTES" && vertexSized) {
        decoded = view.bytes.starts_with(VertexDecoderV1::kHeader)
                      ? VertexDecoderV1(view).decode(bytes.data())
                      : decodeWith(meshopt_decodeVertexBuffer);
        decoded = decoded && applyFilter(view, bytes);
    }
    if (!decoded) return damagedModel("its meshopt data cannot be decoded");
    return bytes;
}

Result<Corners> decodeDraco(const DracoPrimitive& primitive) {
    const auto damaged = damagedModel("its Draco data cannot be decoded");
    if (!dracoHeaderFits(primitive)) return damaged;
    draco::DecoderBuffer buffer;
    buffer.Init(primitive.bytes.data(), primitive.bytes.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok() || decoded.value()->num_faces() > primitive.triangles) return damaged;
    const draco::Mesh& mesh = *decoded.value();

    Corners corners(std::size_t{3} * mesh.num_faces());
    const auto copy = [&](int id, auto member, float range) {
        if (id == kNone) return true;
        const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(id);
        if (attribute == nullptr) return false;
        // Otherwise Draco has divided it already, or it needs no dividing.
        if (attribute->normalized() || attribute->data_type() == draco::DT_FLOAT32) range = 1;
        for (std::uint32_t i = 0; i < corners.size(); ++i) {
            const draco::PointIndex point = mesh.face(draco::FaceIndex(i / 3))[i % 3];
            if (point.value() >= mesh.num_points()) return false;
            const draco::AttributeValueIndex index = attribute->mapped_index(point);
            auto& value = corners[i].*member;
            if (index.value() >= attribute->size() ||
                !attribute->ConvertValue(index, value.length(), &value.x))
                return false;
            value /= range;
        }
        return true;
    };
    if (primitive.position == kNone ||
        !copy(primitive.position, &Corner::position, primitive.positionRange) ||
        !copy(primitive.normal, &Corner::normal, 1) ||
        !copy(primitive.color, &Corner::color, primitive.colorRange) ||
        !copy(primitive.uv, &Corner::uv, primitive.uvRange))
        return damaged;
    return corners;
}

}  // namespace talus::model_import
