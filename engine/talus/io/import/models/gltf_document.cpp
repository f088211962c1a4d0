#include "talus/io/import/models/gltf_document.hpp"

#include <cpl_string.h>

#include <algorithm>
#include <bit>

#include "talus/core/text.hpp"
#include "talus/io/import/models/gltf_compression.hpp"

namespace talus::model_import {
namespace {

constexpr std::size_t kGlbHeaderBytes = 12;
constexpr std::size_t kChunkHeaderBytes = 8;

enum ComponentType : std::uint16_t {
    kInt8 = 5120,
    kUint8 = 5121,
    kInt16 = 5122,
    kUint16 = 5123,
    kUint32 = 5125,
    kFloat32 = 5126
};

int componentBytesOf(const Json& object) {
    const std::size_t type = wholeNumber(object.at("componentType"));
    if (type == kInt8 || type == kUint8) return 1;
    if (type == kInt16 || type == kUint16) return 2;
    requireSound(type == kUint32 || type == kFloat32, "an accessor has an unknown component type");
    return 4;
}

std::string_view slice(std::string_view bytes, std::size_t offset, std::size_t length) {
    requireSound(offset <= bytes.size() && length <= bytes.size() - offset,
                 "it refers to data that it does not hold");
    return bytes.substr(offset, length);
}

}  // namespace

void requireSound(bool sound, std::string_view otherwise) {
    if (!sound) throw GltfError{damagedModel(otherwise).value()};
}

const Json& memberOf(const Json& object, std::string_view key) {
    static const Json kNull;
    const auto found = object.find(key);
    return found == object.end() ? kNull : *found;
}

const Json& extensionOf(const Json& object, std::string_view name) {
    return memberOf(memberOf(object, "extensions"), name);
}

std::string textOf(const Json& object, std::string_view key, std::string_view otherwise) {
    const Json& value = memberOf(object, key);
    return value.is_string() ? value.get<std::string>() : std::string(otherwise);
}

std::size_t wholeNumber(const Json& value) {
    const double number = value.is_number() ? value.get<double>() : -1;
    requireSound(number >= 0 && number <= INT32_MAX && number == std::floor(number),
                 "a count or an index is missing or impossible");
    return static_cast<std::size_t>(number);
}

std::size_t wholeNumber(const Json& object, std::string_view key, std::size_t otherwise) {
    return object.contains(key) ? wholeNumber(memberOf(object, key)) : otherwise;
}

std::size_t glbJsonEnd(std::string_view start) {
    return kGlbHeaderBytes + kChunkHeaderBytes + readInteger(start, kGlbHeaderBytes, 4, false);
}

Json parseGltfJson(std::string_view bytes) {
    std::string storage;
    if (bytes.starts_with("glTF")) {
        if (readInteger(bytes, 4, 4, false) == 1)
            orThrow<void>(fail("it is glTF 1; export it again as glTF 2"));
        bytes = slice(bytes, 0, glbJsonEnd(bytes)).substr(kGlbHeaderBytes + kChunkHeaderBytes);
    } else {
        bytes = decodeText(bytes, storage);
    }
    // A parsed value takes many times the memory of its text.
    constexpr std::size_t kMaxJsonValues = 10'000'000;
    const auto startsValue = [](char c) { return c == ',' || c == '[' || c == '{'; };
    orThrow(checkLimit(std::ranges::count_if(bytes, startsValue), kMaxJsonValues, "JSON values"));
    return Json::parse(bytes);
}

double normalisedRange(const Json& accessor) {
    const std::size_t type = wholeNumber(accessor.at("componentType"));
    if (type == kFloat32 || !accessor.value("normalized", false)) return 1;
    const bool isSigned = type == kInt8 || type == kInt16;
    return std::exp2(8 * componentBytesOf(accessor) - (isSigned ? 1 : 0)) - 1;
}

glm::dvec4 GltfAccessor::operator[](std::size_t index) const {
    requireSound(index < count_, "a triangle names a vertex that is not there");
    std::string_view element = bytes_.empty() ? bytes_ : bytes_.substr(index * stride_);

    // The indices of a sparse accessor ascend.
    for (std::size_t low = 0, high = sparseCount_; low < high;) {
        const std::size_t middle = (low + high) / 2;
        const std::size_t found =
            readInteger(sparseIndices_, middle * sparseIndexBytes_, sparseIndexBytes_, false);
        if (found == index) element = sparseValues_.substr(middle * parts_ * componentBytes_);
        if (found <= index) low = middle + 1;
        if (found >= index) high = middle;
    }

    glm::dvec4 value(0);
    for (int part = 0; part < parts_; ++part) {
        const std::uint32_t bits =
            readInteger(element, std::size_t{1} * part * componentBytes_, componentBytes_, false);
        if (componentType_ == kFloat32)
            value[part] = std::bit_cast<float>(bits);
        else if (componentType_ == kInt8)
            value[part] = static_cast<std::int8_t>(bits);
        else if (componentType_ == kInt16)
            value[part] = static_cast<std::int16_t>(bits);
        else
            value[part] = bits;
        if (range_ > 1) value[part] = std::max(value[part] / range_, -1.0);
    }
    return value;
}

GltfDocument::GltfDocument(InputFile file)
    : file_(std::move(file)), root_(parseGltfJson(file_.bytes())) {
    if (file_.bytes().starts_with("glTF"))
        requireSound(readInteger(file_.bytes(), 8, 4, false) <= file_.size(), "it is cut short");
}

const Json& GltfDocument::element(std::string_view array, const Json& index) const {
    return root_.at(array).at(wholeNumber(index));
}

std::string GltfDocument::decodeDataUri(std::string_view uri) {
    constexpr std::string_view kMarker = ";base64,";
    const std::size_t at = uri.find(kMarker);
    requireSound(at != std::string_view::npos, "a data URI is not in Base64");
    std::string bytes(uri.substr(at + kMarker.size()));
    bytes.resize(CPLBase64DecodeInPlace(reinterpret_cast<GByte*>(bytes.data())));
    return bytes;
}

std::string_view GltfDocument::buffer(const Json& index) {
    const Json& declared = element("buffers", index);
    if (!declared.contains("uri")) {
        const std::string_view glb = file_.bytes();
        requireSound(glb.starts_with("glTF") && wholeNumber(index) == 0, "a buffer has no data");
        const std::size_t chunk = glbJsonEnd(glb);
        return slice(glb, chunk + kChunkHeaderBytes, readInteger(glb, chunk, 4, false));
    }
    const auto [entry, isNew] = buffers_.try_emplace(wholeNumber(index));
    if (!isNew) return entry->second;

    const std::size_t length = wholeNumber(declared.at("byteLength"));
    orThrow(checkLimit(bytesHeld_ += length, kMaxFileBytes, "bytes of buffers"));
    const std::string uri = textOf(declared, "uri");
    if (uri.starts_with("data:")) return entry->second = decodeDataUri(uri);
    const Result<InputFile> file =
        InputFile::open(locateFile(path(), decodeUri(uri)), std::max<std::size_t>(length, 1));
    if (!file) requireSound(false, fmt::format("{}: {}", excerpt(uri), file.error().message));
    return entry->second = file->bytes();
}

std::string_view GltfDocument::bufferRange(const Json& view) {
    return slice(buffer(view.at("buffer")), wholeNumber(view, "byteOffset", 0),
                 wholeNumber(view.at("byteLength")));
}

std::string_view GltfDocument::view(const Json& index) {
    const Json& declared = element("bufferViews", index);
    const Json& khronos = extensionOf(declared, "KHR_meshopt_compression");
    const Json& packed =
        khronos.is_null() ? extensionOf(declared, "EXT_meshopt_compression") : khronos;
    if (packed.is_null()) return bufferRange(declared);

    const auto [entry, isNew] = decompressedViews_.try_emplace(wholeNumber(index));
    if (!isNew) return entry->second;
    const MeshoptView meshopt{bufferRange(packed), wholeNumber(packed.at("count")),
                              wholeNumber(packed.at("byteStride")), textOf(packed, "mode"),
                              textOf(packed, "filter", "NONE")};
    bytesHeld_ += meshopt.count * meshopt.stride;
    orThrow(checkLimit(bytesHeld_, kMaxFileBytes, "bytes of buffers"));
    return entry->second = orThrow(decodeMeshopt(meshopt));
}

GltfAccessor GltfDocument::accessor(const Json& index) {
    const Json& declared = element("accessors", index);
    const std::string type = textOf(declared, "type");
    requireSound(type == "SCALAR" || type == "VEC2" || type == "VEC3" || type == "VEC4",
                 "an accessor has the wrong type");
    GltfAccessor result;
    result.count_ = wholeNumber(declared.at("count"));
    result.componentType_ = wholeNumber(declared.at("componentType"));
    result.componentBytes_ = componentBytesOf(declared);
    result.parts_ = type == "SCALAR" ? 1 : type.back() - '0';
    result.range_ = normalisedRange(declared);

    const std::size_t elementBytes = std::size_t{1} * result.parts_ * result.componentBytes_;
    const auto bytesOf = [&](const Json& owner, std::size_t length) {
        return slice(view(owner.at("bufferView")), wholeNumber(owner, "byteOffset", 0), length);
    };
    if (declared.contains("bufferView") && result.count_ > 0) {
        const Json& within = element("bufferViews", declared.at("bufferView"));
        result.stride_ = std::max(wholeNumber(within, "byteStride", 0), elementBytes);
        result.bytes_ = bytesOf(declared, (result.count_ - 1) * result.stride_ + elementBytes);
    }
    if (const Json& sparse = memberOf(declared, "sparse"); !sparse.is_null()) {
        result.sparseCount_ = wholeNumber(sparse.at("count"));
        result.sparseIndexBytes_ = componentBytesOf(sparse.at("indices"));
        result.sparseIndices_ =
            bytesOf(sparse.at("indices"), result.sparseCount_ * result.sparseIndexBytes_);
        result.sparseValues_ = bytesOf(sparse.at("values"), result.sparseCount_ * elementBytes);
    }
    return result;
}

}  // namespace talus::model_import
