#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "model/work/background_task.hpp"
#include "talus/project/file_references.hpp"

namespace talus::ui {

/// For FileBrowser::Question::kinds.
constexpr const char* kHeightmapKinds =
    ".png .tif .tiff .hgt .asc .xyz .csv .txt .r8 .r16 .r32 .f32 .raw .bin .exr .hdr .jpg .jpeg "
    ".bmp .tga .gif .psd .webp .pgm .ppm .ter .bt .dt0 .dt1 .dt2 .dem .zip .gz .tar .tgz .nc .nc4 "
    ".bil .bip .bsq .flt .sdat .img .jp2 .grd .gpkg .lbl .cub .npy .vrt .f16 .f64 .r64 .pngraw";
constexpr const char* kImageryKinds =
    ".tif .tiff .jp2 .png .jpg .jpeg .webp .bmp .tga .img .gpkg .vrt .zip";
constexpr const char* kPictureKinds =
    ".png .jpg .jpeg .tif .tiff .exr .hdr .bmp .tga .gif .psd .webp .pgm .ppm";
constexpr const char* kModelKinds = ".gltf .glb .obj .fbx .dae";

/// Those that suit a file of this use.
const char* kindsFor(FileUse use);

/// Picks a file to open, or a name to save under: in the system's dialog where there is one, and
/// otherwise in ours. Whoever saves asks before replacing.
class FileBrowser {
public:
    struct Question {
        std::string title;
        std::string
            kinds{};  ///< The extensions that are listed at first, between spaces; empty for all.
        std::filesystem::path suggested{};  ///< Set when saving.
        std::string extension{};            ///< Added to a saved name that lacks it.
        bool folders = false;               ///< The folder that is shown can be the answer.
        bool onlyFolders = false;           ///< So the system's dialog picks one.
        const char* folderButton = "Use this folder";
    };
    using Answer = std::function<void(const std::filesystem::path&)>;

    FileBrowser() = default;
    FileBrowser(const FileBrowser&) = delete;
    FileBrowser& operator=(const FileBrowser&) = delete;
    ~FileBrowser();

    void ask(Question question, Answer answer);
    bool active() const { return answer_ != nullptr; }
    /// The system's dialog has closed, and `draw` has yet to take its answer.
    bool answered() const { return system_.ready(); }
    void draw();

    bool prefersSystem = true;

private:
    struct Entry {
        bool file = false;
        std::string sortKey;
        std::string name;
        auto operator<=>(const Entry&) const = default;
    };

    void waitForSystem();
    void finish(std::filesystem::path chosen);
    void enter(const std::filesystem::path& folder);
    bool listed(const Entry& entry) const;
    void drawDrives();
    void drawToolbar();
    void createFolder();
    bool drawEntries();
    /// The file that the name field stands for; empty if there is more to settle first.
    std::filesystem::path confirm();

    Question question_;
    Answer answer_;
    BackgroundTask<std::filesystem::path> system_;
    bool systemFailed_ = false;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string warning_;
    std::string filter_;
    bool allFiles_ = false;
    bool namingFolder_ = false;  ///< The name field is for a new folder.
    std::string folderName_;
    bool focusName_ = false;
};

}  // namespace talus::ui
