#include "talus/io/import/vrt.hpp"

#include <cpl_minixml.h>
#include <cpl_string.h>

#include "talus/core/setting.hpp"
#include "talus/core/text.hpp"
#include "talus/io/import/gdal_dataset.hpp"
#include "talus/io/import/raster.hpp"
#include "talus/platform/portable_path.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

Result<fs::path> localRaster(const fs::path& folder, const std::string& name) {
    if (name.starts_with("/vsi") || name.find("://") != std::string::npos)
        return fail("it names '{}', and a VRT may name only local raster files", excerpt(name));
    const fs::path path = fileNamed(folder, name);
    const std::string subject = fmt::format("its source '{}'", excerpt(name));
    Result<InputFile> file = concerning(subject, InputFile::open(path, kEnoughToTell));
    if (!file) return fail("{}; a VRT may name only local raster files", file.error().message);
    if (isVrt(*file))
        return fail("{} is another VRT; make one VRT of the rasters themselves", subject);
    if (gdalFormatOf(*file, Drivers::Pictures).empty())
        return fail("{} is not a raster that a VRT may name", subject);
    return path;
}

/// Checks every file that the nodes name, and puts its full name in their place. GDAL takes
/// elements and attributes alike, in any case.
Result<> resolveSources(CPLXMLNode* first, const fs::path& folder, std::vector<fs::path>& sources) {
    for (std::vector open{first}; !open.empty();) {
        CPLXMLNode* node = open.back();
        open.pop_back();
        if (node == nullptr) continue;
        open.insert(open.end(), {node->psNext, node->psChild});
        if (node->eType != CXT_Element && node->eType != CXT_Attribute) continue;
        const std::string name = lowerCase(node->pszValue);
        const std::string value = CPLGetXMLValue(node, nullptr, "");
        if ((name == "subclass" && lowerCase(value) != "vrtsourcedrasterband") ||
            name.starts_with("pixelfunction") || name == "openoptions" || name == "arraysource") {
            return fail(
                "this VRT computes its values, and Talus reads only those that place local raster "
                "files; make a GeoTIFF of it with gdal_translate");
        }
        if (name != "sourcefilename" && name != "sourcedataset") continue;
        TALUS_ASSIGN(const fs::path source, localRaster(folder, value));
        sources.push_back(source);
        CPLXMLNode* text = node->psChild;
        while (text->eType != CXT_Text) text = text->psNext;
        CPLFree(std::exchange(text->pszValue, CPLStrdup(GdalScope::localName(source).c_str())));
    }
    return {};
}

}  // namespace

bool isVrt(const InputFile& file) {
    std::string storage;
    return decodeText(file.bytes().substr(0, kEnoughToTell), storage).find("<VRTDataset") !=
           std::string::npos;
}

Result<std::string> checkedVrt(const fs::path& path, std::vector<fs::path>& sources) {
    constexpr std::size_t kMaxBytes = std::size_t{64} << 20;
    TALUS_ASSIGN(const std::string text, readText(path, kMaxBytes));
    const CPLXMLTreeCloser tree(CPLParseXMLString(text.c_str()));
    if (!tree) return damagedRaster();
    TALUS_TRY(resolveSources(tree.get(), absolutePath(path).parent_path(), sources));
    const std::unique_ptr<char, decltype(&VSIFree)> xml(CPLSerializeXMLTree(tree.get()), VSIFree);
    return std::string(xml.get());
}

std::vector<fs::path> vrtSources(const fs::path& path) {
    std::vector<fs::path> sources;
    const Result<InputFile> file = InputFile::open(path, kEnoughToTell);
    if (!file || !isVrt(*file) || !checkedVrt(path, sources)) return {};
    return sources;
}

}  // namespace talus
