// Walks the records of an FBX file without decoding its arrays.

#include <algorithm>
#include <charconv>

#include "talus/io/import/models/assimp_checks.hpp"
#include "talus/platform/input_file.hpp"

namespace talus::model_import {
namespace {

struct FbxRecord {
    std::string_view name{};
    std::size_t depth = 0;
    std::vector<std::string> values{};  ///< The first few strings and integers.
    std::size_t arrayLength = 0;

    void add(std::string_view value) {
        constexpr std::size_t kValuesKept = 3;
        constexpr std::size_t kLongestValue = 1024;
        if (values.size() < kValuesKept) values.emplace_back(value.substr(0, kLongestValue));
    }
};

class FbxSurvey {
public:
    Result<> add(const FbxRecord& record) {
        constexpr std::size_t kMaxRecords = 5'000'000;
        TALUS_TRY(checkLimit(++records_, kMaxRecords, "FBX records"));
        TALUS_TRY(checkLimit(record.depth, kMaxDepth, "levels of nesting"));
        // No polygon has more than three corners for each of its triangles.
        if (record.name == "PolygonVertexIndex")
            TALUS_TRY(checkLimit((corners_ += record.arrayLength) / 3, kMaxTriangles, "triangles"));
        TALUS_TRY(checkLimit(arrayBytes_ += sizeof(double) * record.arrayLength, kMaxFileBytes,
                             "bytes of buffers"));
        complete_ |= record.name == "Connections";

        const std::vector<std::string>& values = record.values;
        const bool isNumbered = record.name.starts_with("LayerElement")
                                    ? record.name != "LayerElement"
                                    : record.name == "Layer";
        if (values.empty() && isNumbered) return damagedModel("a layer has no number");
        if (values.empty()) return {};
        if (record.name == "RelativeFilename" && !values[0].empty())
            pictures_.insert(lastPicture_ = values[0]);
        if (record.name == "Content" && !values[0].empty()) embedded_.insert(lastPicture_);
        if (record.name == "Model") models_.insert(idOf(values[0]));
        if (record.name == "C" && values.size() == 3)
            children_[idOf(values[2])].push_back(idOf(values[1]));
        return checkLimit(pictures_.size(), kMaxPictures, "pictures");
    }

    Result<std::set<std::string>> finish() {
        if (!complete_) return damagedModel("it is cut short");
        for (auto& [parent, children] : children_)
            std::erase_if(children, [&](const std::string& id) { return !models_.contains(id); });
        TALUS_TRY(checkHierarchy(children_, "0"));
        for (const std::string& name : embedded_) pictures_.erase(name);
        return std::move(pictures_);
    }

private:
    /// One spelling for each number.
    static std::string idOf(const std::string& text) {
        std::uint64_t id = 0;
        std::from_chars(text.data(), text.data() + text.size(), id);
        return std::to_string(id);
    }

    std::set<std::string> pictures_;
    std::set<std::string> embedded_;
    std::string lastPicture_;
    std::set<std::string> models_;
    Hierarchy children_;
    std::size_t records_ = 0;
    std::size_t corners_ = 0;
    std::size_t arrayBytes_ = 0;
    bool complete_ = false;
};

std::uint64_t fbxInteger(std::string_view bytes, std::size_t at, std::size_t size) {
    const std::uint64_t high = size == 8 ? readInteger(bytes, at + 4, 4, false) : 0;
    return high << 32 | readInteger(bytes, at, 4, false);
}

Result<> readFbxProperties(std::string_view bytes, FbxRecord& record) {
    constexpr std::size_t kBestDeflateRatio = 1032;
    const auto isOneOf = [&](std::string_view types) { return types.find(bytes[0]) != types.npos; };
    while (!bytes.empty()) {
        std::size_t size = 0;
        if (isOneOf("SR")) {
            size = 4 + fbxInteger(bytes, 1, 4);
            if (size < bytes.size()) record.add(bytes.substr(5, size - 4));
        } else if (isOneOf("bcifdl")) {
            const std::size_t stored = fbxInteger(bytes, 9, 4);
            const std::size_t length = fbxInteger(bytes, 1, 4);
            if (length > stored * kBestDeflateRatio) return damagedModel("an array is cut short");
            record.arrayLength += length;
            size = 12 + stored;
        } else if (isOneOf("CYIFDL")) {
            size = isOneOf("C") ? 1 : isOneOf("Y") ? 2 : isOneOf("IF") ? 4 : 8;
            if (isOneOf("IL")) record.add(std::to_string(fbxInteger(bytes, 1, size)));
        }
        if (size == 0 || size >= bytes.size()) return damagedModel("a record cannot be read");
        bytes.remove_prefix(1 + size);
    }
    return {};
}

Result<> surveyBinaryFbx(std::string_view bytes, FbxSurvey& survey) {
    constexpr std::size_t kVersionAt = 23;
    constexpr std::uint32_t kFirstWith64Bits = 7500;
    const std::size_t word = fbxInteger(bytes, kVersionAt, 4) >= kFirstWith64Bits ? 8 : 4;
    const std::size_t header = 3 * word + 1;
    std::vector<std::size_t> ends{bytes.size()};  // of the file and the open records
    for (std::size_t at = kVersionAt + 4;;) {
        while (ends.size() > 1 && at == ends.back()) ends.pop_back();
        if (at + header > ends.back()) return damagedModel("it is cut short");
        const std::uint64_t end = fbxInteger(bytes, at, word);
        const std::uint64_t propertyBytes = fbxInteger(bytes, at + 2 * word, word);
        const std::size_t nameBytes = readInteger(bytes, at + 3 * word, 1, false);
        at += header;
        if (end == 0) {  // closes a list
            if (ends.size() == 1) return {};
            continue;
        }
        if (end > ends.back() || propertyBytes > end || at + nameBytes + propertyBytes > end)
            return damagedModel("it is cut short");
        FbxRecord record{bytes.substr(at, nameBytes), ends.size()};
        TALUS_TRY(readFbxProperties(bytes.substr(at + nameBytes, propertyBytes), record));
        TALUS_TRY(survey.add(record));
        at += nameBytes + propertyBytes;
        ends.push_back(end);
    }
}

Result<> surveyTextFbx(std::string_view text, FbxSurvey& survey) {
    const auto find = [&](std::string_view marks, std::size_t from) {
        return std::min(text.find_first_of(marks, from), text.size());
    };
    FbxRecord record;
    std::size_t depth = 0;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        end = at + 1;
        if (text[at] == ';') {
            end = find("\r\n", at);
        } else if (text[at] == '"') {
            end = find("\"", at + 1) + 1;
            record.add(text.substr(at + 1, end - at - 2));
        } else if (text[at] == '{') {
            TALUS_TRY(checkLimit(++depth, kMaxDepth, "levels of nesting"));
        } else if (text[at] == '}') {
            if (depth-- == 0) return damagedModel("its braces do not match");
        } else if (static_cast<unsigned char>(text[at]) > ' ' && text[at] != ',') {
            end = find(" \t\r\n,:;{}\"", at + 1);
            const std::string_view word = text.substr(at, end - at);
            if (text.substr(end).starts_with(':')) {
                TALUS_TRY(survey.add(record));
                record = {word, depth};
                ++end;
            } else if (word[0] == '*') {
                const char* last = word.data() + word.size();
                if (std::from_chars(word.data() + 1, last, record.arrayLength).ec != std::errc() ||
                    record.arrayLength > text.size())
                    return damagedModel("an array is cut short");
            } else {
                record.add(word);
            }
        }
    }
    if (depth > 0) return damagedModel("it is cut short");
    return survey.add(record);
}

}  // namespace

Result<std::set<std::string>> checkFbx(std::string_view bytes) {
    FbxSurvey survey;
    TALUS_TRY(bytes.starts_with("Kaydara FBX Binary") ? surveyBinaryFbx(bytes, survey)
                                                      : surveyTextFbx(bytes, survey));
    return survey.finish();
}

}  // namespace talus::model_import
