#pragma once

#include <nlohmann/json.hpp>

#include <map>

#include "talus/io/import/models/source_scene.hpp"
#include "talus/platform/input_file.hpp"

/// The storage of a glTF file: its JSON, buffers, views and accessors. Nearly every look-up can
/// meet damage, so these throw, and `catchGltfErrors` turns that into a Result.
namespace talus::model_import {

using Json = nlohmann::json;

struct GltfError {
    Error error;
};

template <class T>
T orThrow(Result<T> result) {
    if (!result) throw GltfError{result.error()};
    if constexpr (!std::is_void_v<T>) return std::move(*result);
}

void requireSound(bool sound, std::string_view otherwise);

template <class Work>
auto catchGltfErrors(Work work) -> Result<decltype(work())> {
    try {
        return work();
    } catch (const GltfError& thrown) {
        return tl::unexpected(thrown.error);
    } catch (const Json::exception& thrown) {
        const std::string_view what = thrown.what();
        return damagedModel(what.substr(what.find(']') + 1));
    }
}

/// Null if there is no such member.
const Json& memberOf(const Json& object, std::string_view key);
const Json& extensionOf(const Json& object, std::string_view name);
std::string textOf(const Json& object, std::string_view key, std::string_view otherwise = {});

/// A count, offset or index, which is below 2^31.
std::size_t wholeNumber(const Json& value);
std::size_t wholeNumber(const Json& object, std::string_view key, std::size_t otherwise);

/// The JSON of a .gltf or .glb file.
Json parseGltfJson(std::string_view bytes);

/// How much of the start of a GLB `parseGltfJson` needs, given its first 20 bytes.
std::size_t glbJsonEnd(std::string_view start);

/// The code that stands for 1 in a normalised accessor, and 1 for any other.
double normalisedRange(const Json& accessor);

/// Reads elements in place, so that the cost is that of the elements used.
class GltfAccessor {
public:
    std::size_t size() const { return count_; }

    /// Parts that it does not have are 0.
    glm::dvec4 operator[](std::size_t index) const;

private:
    friend class GltfDocument;

    std::size_t count_ = 0;
    std::size_t componentType_ = 0;
    int componentBytes_ = 0;
    int parts_ = 0;
    double range_ = 1;
    std::size_t stride_ = 0;
    std::string_view bytes_;  ///< Empty if all are zero.
    int sparseIndexBytes_ = 0;
    std::size_t sparseCount_ = 0;
    std::string_view sparseIndices_;
    std::string_view sparseValues_;
};

class GltfDocument {
public:
    explicit GltfDocument(InputFile file);

    const Json& root() const { return root_; }
    const std::filesystem::path& path() const { return file_.path(); }

    /// An element of one of the top-level arrays.
    const Json& element(std::string_view array, const Json& index) const;

    /// The bytes of a buffer view, decompressed. They last as long as the document.
    std::string_view view(const Json& index);

    GltfAccessor accessor(const Json& index);

    static std::string decodeDataUri(std::string_view uri);

private:
    std::string_view buffer(const Json& index);
    std::string_view bufferRange(const Json& view);

    InputFile file_;
    Json root_;
    std::map<std::size_t, std::string> buffers_;
    std::map<std::size_t, std::string> decompressedViews_;
    std::size_t bytesHeld_ = 0;
};

}  // namespace talus::model_import
