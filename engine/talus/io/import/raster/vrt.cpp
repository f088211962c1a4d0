#include "talus/io/import/raster/vrt.hpp"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <cpl_string.h>

#include "talus/core/setting.hpp"
#include "talus/core/text.hpp"
#include "talus/io/import/raster/gdal_dataset.hpp"
#include "talus/platform/portable_path.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

Result<CPLXMLTreeCloser> parseVrt(const fs::path& path) {
    constexpr std::size_t kMaxBytes = std::size_t{64} << 20;
    TALUS_ASSIGN(const std::string text, readText(path, kMaxBytes));
    CPLXMLTreeCloser tree(CPLParseXMLString(text.c_str()));
    if (!tree) return damagedRaster();
    return tree;
}

/// Its elements and attributes, which GDAL takes alike, and in any case. Parents come first.
std::vector<CPLXMLNode*> namedNodes(CPLXMLNode* first) {
    std::vector<CPLXMLNode*> nodes;
    for (std::vector open{first}; !open.empty();) {
        CPLXMLNode* node = open.back();
        open.pop_back();
        if (node == nullptr) continue;
        open.insert(open.end(), {node->psNext, node->psChild});
        if (node->eType == CXT_Element || node->eType == CXT_Attribute) nodes.push_back(node);
    }
    return nodes;
}

bool namesFile(const CPLXMLNode& node) {
    const std::string name = lowerCase(node.pszValue);
    return name == "sourcefilename" || name == "sourcedataset";
}

bool isRemote(std::string_view name) {
    return name.starts_with("/vsi") || name.find("://") != std::string::npos;
}

/// The file that a `SourceFilename` means. Without `relativeToVRT`, its name is relative to where
/// the VRT was made: usually the working folder, or one above the VRT.
fs::path sourceOf(const CPLXMLNode* node, const fs::path& folder) {
    const std::string name = CPLGetXMLValue(node, nullptr, "");
    fs::path beside = fileNamed(folder, name);
    if (stampOf(beside).exists || CPLTestBool(CPLGetXMLValue(node, "relativeToVRT", "0")))
        return beside;
    std::vector<fs::path> origins{absolutePath(".")};
    for (fs::path above = folder; above.has_relative_path();)
        origins.push_back(above = above.parent_path());
    for (const fs::path& origin : origins) {
        if (fs::path path = fileNamed(origin, name); stampOf(path).exists) return path;
    }
    return beside;
}

Result<fs::path> localRaster(const CPLXMLNode* node, const fs::path& folder) {
    const std::string name = CPLGetXMLValue(node, nullptr, "");
    if (isRemote(name))
        return fail("it names '{}', and a VRT may name only local raster files", excerpt(name));
    const fs::path path = sourceOf(node, folder);
    const std::string subject = fmt::format("its source '{}'", excerpt(name));
    Result<InputFile> file = withContext(subject, InputFile::open(path, kEnoughToTell));
    if (!file) return fail("{}; a VRT may name only local raster files", file.error().message);
    if (isVrt(*file))
        return fail("{} is another VRT; make one VRT of the rasters themselves", subject);
    if (gdalFormatOf(*file, Drivers::Pictures).empty())
        return fail("{} is not a raster that a VRT may name", subject);
    return path;
}

/// Checks every file that the nodes name, and puts its full name in their place.
Result<> resolveSources(CPLXMLNode* first, const fs::path& folder, std::string& note) {
    for (CPLXMLNode* node : namedNodes(first)) {
        const std::string name = lowerCase(node->pszValue);
        const std::string value = CPLGetXMLValue(node, nullptr, "");
        if ((name == "subclass" && lowerCase(value) != "vrtsourcedrasterband") ||
            name.starts_with("pixelfunction") || name == "openoptions" || name == "arraysource") {
            return fail(
                "this VRT computes its values, and Talus reads only those that place local raster "
                "files; make a GeoTIFF of it with gdal_translate");
        }
        if (!namesFile(*node)) continue;
        TALUS_ASSIGN(const fs::path source, localRaster(node, folder));
        if (note.empty() && source != fileNamed(folder, value))
            note = fmt::format(
                "Its source '{}' is not beside it, and was found in {}; a whole path in the VRT "
                "names another.",
                excerpt(value), source.parent_path().string());
        CPLXMLNode* text = node->psChild;
        while (text->eType != CXT_Text) text = text->psNext;
        CPLFree(std::exchange(text->pszValue, CPLStrdup(GdalScope::localName(source).c_str())));
    }
    return {};
}

/// Whether a source's `DstRect` comes within a sample of the window.
bool rectangleMeets(const CPLXMLNode& rectangle, Window window) {
    const auto meetsAlong = [&](int axis, const char* offset, const char* size) {
        const double first = CPLAtof(CPLGetXMLValue(&rectangle, offset, "nan"));
        const double end = first + CPLAtof(CPLGetXMLValue(&rectangle, size, "nan"));
        const bool elsewhere =
            end > first && (end < window.first[axis] || first > window.last()[axis] + 1);
        return window.samples[axis] > 0 && !elsewhere;
    };
    return meetsAlong(0, "xOff", "xSize") && meetsAlong(1, "yOff", "ySize");
}

/// Fails for a file that is gone, is no raster or ends too soon. Those that a VRT may not name at
/// all pass, and are refused later.
Result<> checkReadable(const fs::path& path) {
    TALUS_ASSIGN(const InputFile file, InputFile::open(path, kEnoughToTell));
    if (isVrt(file)) return {};
    TALUS_ASSIGN(const OpenedDataset opened, openDataset(file, Drivers::Pictures));
    GDALDatasetH dataset = opened.dataset.get();
    return checkComplete(
        opened, {{0, 0}, {GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)}}, file);
}

/// Removes the sources that lie outside the part, and those that leave holes in it.
std::vector<LeftOut> keepPart(CPLXMLNode* first, const fs::path& folder, const VrtPart& part) {
    std::vector<LeftOut> leftOut;
    const auto isKept = [&](CPLXMLNode* source) {
        const CPLXMLNode* rectangle = CPLGetXMLNode(source, "DstRect");
        if (rectangle == nullptr) return true;
        if (!rectangleMeets(*rectangle, part.window)) return false;
        const std::string name = CPLGetXMLValue(source, "SourceFilename", "");
        if (!part.withHoles || name.empty() || isRemote(name)) return true;
        const fs::path path = sourceOf(CPLGetXMLNode(source, "SourceFilename"), folder);
        const Result<> readable = checkReadable(path);
        if (!readable) leftOut.emplace_back(path, readable.error());
        return readable.has_value();
    };
    // Children go first, so that no node is visited after it has been removed.
    std::vector<CPLXMLNode*> parents = namedNodes(first);
    std::ranges::reverse(parents);
    for (CPLXMLNode* parent : parents) {
        if (!EQUAL(parent->pszValue, "VRTRasterBand")) continue;
        for (CPLXMLNode** link = &parent->psChild; *link != nullptr;) {
            if (CPLXMLNode* source = *link; isKept(source)) {
                link = &source->psNext;
            } else {
                *link = std::exchange(source->psNext, nullptr);
                CPLDestroyXMLNode(source);
            }
        }
    }
    return leftOut;
}

}  // namespace

bool isVrt(const InputFile& file) {
    std::string storage;
    return decodeText(file.bytes().substr(0, kEnoughToTell), storage).find("<VRTDataset") !=
           std::string::npos;
}

Result<CheckedVrt> checkVrt(const fs::path& path, const std::optional<VrtPart>& part) {
    TALUS_ASSIGN(const CPLXMLTreeCloser tree, parseVrt(path));
    const fs::path folder = absolutePath(path).parent_path();
    std::vector<LeftOut> leftOut;
    if (part) leftOut = keepPart(tree.get(), folder, *part);
    std::string note;
    TALUS_TRY(resolveSources(tree.get(), folder, note));
    const std::unique_ptr<char, decltype(&VSIFree)> xml(CPLSerializeXMLTree(tree.get()), VSIFree);
    return CheckedVrt{xml.get(), std::move(leftOut), std::move(note)};
}

std::vector<fs::path> vrtSources(const fs::path& path) {
    const Result<InputFile> file = InputFile::open(path, kEnoughToTell);
    if (!file || !isVrt(*file)) return {};
    const Result<CPLXMLTreeCloser> tree = parseVrt(path);
    if (!tree) return {};
    const fs::path folder = absolutePath(path).parent_path();
    std::vector<fs::path> sources;
    for (const CPLXMLNode* node : namedNodes(tree->get())) {
        const std::string name = namesFile(*node) ? CPLGetXMLValue(node, nullptr, "") : "";
        if (!name.empty() && !isRemote(name)) sources.push_back(sourceOf(node, folder));
    }
    return sources;
}

}  // namespace talus
