// The files of one setting form a bundle, which gets a subfolder of its own: so two files of one
// name never meet, and no reader finds a stranger's header or tile beside its file. A bundle's
// folder is staged whole and never changed. One that differs from it takes the next free name.

#include "talus/io/projects/collect.hpp"

#include <set>

#include "talus/core/text.hpp"
#include "talus/io/import/raster/tile_names.hpp"
#include "talus/io/projects/output_files.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/io/projects/project_inputs.hpp"
#include "talus/io/records/sidecar.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kCollectedFolder = "files";
constexpr std::size_t kCopyBlockBytes = std::size_t{1} << 20;

using PathSet = std::set<fs::path>;

/// Files that must keep their places relative to each other. All paths are absolute.
struct Bundle {
    std::string key;    ///< Of the first setting that names it.
    PathSet named{};    ///< The files and folders that settings name.
    PathSet files{};    ///< The regular files to copy.
    fs::path root{};    ///< The folder that holds all of those.
    fs::path folder{};  ///< What `root` becomes. It is empty if the bundle stays where it is.
    bool isNew = false;

    fs::path relative(const fs::path& path) const {
        if (!root.empty()) return path.lexically_relative(root);
        // They are on several drives.
        std::string drive = path.root_name().string();
        std::erase_if(drive, [](char c) { return c == ':' || c == '\\' || c == '/'; });
        return drive / path.relative_path();
    }
};

/// Absolute, and without dots or a final slash.
fs::path plainPath(const fs::path& path) {
    const fs::path whole = absolutePath(path).lexically_normal();
    return whole.has_filename() ? whole : whole.parent_path();
}

bool liesWithin(const fs::path& path, const fs::path& folder) {
    return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
           folder.end();
}

bool isRegularFile(const fs::path& path) {
    std::error_code error;
    return is_regular_file(path, error);
}

bool isExistingFolder(const fs::path& path) {
    std::error_code error;
    return is_directory(path, error);
}

/// The regular files under a folder, leaving out what is hidden and the subfolder `except`.
PathSet visibleFilesUnder(const fs::path& folder, const fs::path& except = {}) {
    PathSet files;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error); !error && entry != fs::end(entry);
         entry.increment(error)) {
        if (std::error_code other;
            isHidden(entry->path()) || equivalent(entry->path(), except, other)) {
            entry.disable_recursion_pending();
        } else if (isRegularFile(entry->path())) {
            files.insert(entry->path());
        }
    }
    return files;
}

/// Each field once, although a group of nodes may give it a second key.
std::vector<std::pair<std::string, std::string*>> pathSettingsOf(Project& project) {
    std::vector<std::pair<std::string, std::string*>> found;
    std::set<const std::string*> seen;
    for (const Setting& setting : storedSettingsOf(project)) {
        const auto* file = std::get_if<FilePath>(&setting.field);
        if (file != nullptr && !file->path->empty() && seen.insert(file->path).second)
            found.emplace_back(setting.key, file->path);
    }
    return found;
}

/// What a setting names, and the files behind that.
struct SettingInputs {
    std::string key;
    PathSet named{};
    PathSet present{};
    PathSet missing{};
};

SettingInputs inputsBehind(const FileReference& reference) {
    SettingInputs inputs{reference.key, {plainPath(reference.file.path)}};
    for (const std::string& path : reference.file.more) {
        if (!path.empty()) inputs.named.insert(plainPath(path));
    }
    for (const auto& [key, path] : reference.parts) inputs.named.insert(plainPath(path));
    PathSet listed = inputs.named;
    for (const fs::path& path : filesBehind(reference)) {
        if (!path.empty()) listed.insert(plainPath(path));
    }
    // The list also has places where a file was only looked for.
    PathSet optional;
    PathSet namesFound;
    for (const fs::path& path : listed) {
        optional.insert(sidecarPath(path));
        if (lowerCase(path.extension().string()) == ".gz")
            optional.insert(fs::path(path).replace_extension());
        if (!isRegularFile(path)) continue;
        inputs.present.insert(path);
        namesFound.insert(path.filename());
    }
    for (const fs::path& path : listed) {
        if (inputs.present.contains(path) || isExistingFolder(path)) continue;
        if (inputs.named.contains(path) ||
            (!optional.contains(path) && namesFound.insert(path.filename()).second))
            inputs.missing.insert(path);
    }
    return inputs;
}

/// Those of `filesNamedBy`, and then any other path that a setting holds.
std::vector<SettingInputs> projectInputsOf(Project& project) {
    std::vector<SettingInputs> all;
    PathSet referenced;
    for (const FileReference& reference : filesNamedBy(project)) {
        const SettingInputs& inputs = all.emplace_back(inputsBehind(reference));
        referenced.insert(inputs.named.begin(), inputs.named.end());
    }
    for (const auto& [key, text] : pathSettingsOf(project)) {
        const fs::path path = plainPath(*text);
        if (!referenced.insert(path).second) continue;
        SettingInputs& inputs = all.emplace_back(SettingInputs{key, {path}});
        if (!isExistingFolder(path))
            (isRegularFile(path) ? inputs.present : inputs.missing).insert(path);
    }
    return all;
}

/// Such as "a.tif" or "a.tif and 3 more".
std::string summaryOfPaths(const PathSet& paths) {
    const std::string first = paths.begin()->string();
    return paths.size() == 1 ? first : fmt::format("{} and {} more", first, paths.size() - 1);
}

/// Sets the root to the deepest folder that holds everything. A web tile takes its place from the
/// names of two folders, and its row order from a file above those.
void settleRoot(Bundle& bundle) {
    PathSet folders;
    for (const fs::path& path : bundle.named) folders.insert(path.parent_path());
    for (const fs::path& file : PathSet(bundle.files)) {
        fs::path folder = file.parent_path();
        if (webTileOf(file) && !webTileOf(folder.root_path() / file.filename())) {
            folder = folder.parent_path().parent_path();
            if (const fs::path scheme = folder / "tilemapresource.xml"; isRegularFile(scheme))
                bundle.files.insert(scheme);
        }
        folders.insert(folder);
    }
    bundle.root = *folders.begin();
    for (const fs::path& folder : folders) {
        while (!liesWithin(folder, bundle.root))
            bundle.root = bundle.root.has_relative_path() ? bundle.root.parent_path() : fs::path();
    }
}

/// Settings that name the same file share a bundle, as do the models that are given one picture.
std::vector<Bundle> bundlesOf(const std::vector<SettingInputs>& all, const fs::path& collected,
                              std::vector<std::string>& notes) {
    std::vector<Bundle> bundles;
    for (const SettingInputs& inputs : all) {
        if (!inputs.missing.empty())
            notes.push_back(fmt::format("{} needs {}, which cannot be found to be collected.",
                                        inputs.key, summaryOfPaths(inputs.missing)));
        PathSet named = inputs.named;
        std::erase_if(named, [&](const fs::path& path) { return inputs.missing.contains(path); });
        if (named.empty()) continue;
        auto bundle = std::ranges::find_if(bundles, [&](const Bundle& other) {
            return std::ranges::any_of(
                named, [&](const fs::path& path) { return other.named.contains(path); });
        });
        if (bundle == bundles.end()) bundle = bundles.insert(bundle, Bundle{inputs.key});
        bundle->named.insert(named.begin(), named.end());
        bundle->files.insert(inputs.present.begin(), inputs.present.end());
        for (const fs::path& folder : named) {
            if (!isExistingFolder(folder)) continue;
            // If nothing is known of what is read in a folder, all of it may be.
            const auto inside = [&](const fs::path& file) { return liesWithin(file, folder); };
            if (std::ranges::none_of(inputs.present, inside))
                bundle->files.merge(visibleFilesUnder(folder, collected));
            if (liesWithin(collected.parent_path(), realPath(folder)))
                notes.push_back(fmt::format(
                    "The copies are inside {}, which {} names, so the original project may now "
                    "read them too.",
                    folder.string(), inputs.key));
        }
    }
    for (Bundle& bundle : bundles) settleRoot(bundle);
    return bundles;
}

Result<bool> haveSameContents(const fs::path& a, const fs::path& b, const Progress& progress) {
    if (stampOf(a).bytes != stampOf(b).bytes) return false;
    const std::array streams{openToRead(a), openToRead(b)};
    if (!streams[0] || !streams[1]) return false;
    std::array<std::string, 2> blocks;
    do {
        TALUS_TRY(progress.check());
        for (int i = 0; i < 2; ++i) {
            blocks[i].resize(kCopyBlockBytes);
            blocks[i].resize(std::fread(blocks[i].data(), 1, kCopyBlockBytes, streams[i].get()));
            if (std::ferror(streams[i].get()) != 0) return false;
        }
    } while (blocks[0] == blocks[1] && !blocks[0].empty());
    return blocks[0] == blocks[1];
}

/// Whether `folder` has copies of the bundle's files, and no others.
Result<bool> holdsBundle(const fs::path& folder, const Bundle& bundle, const Progress& progress) {
    if (std::error_code error; !is_directory(symlink_status(folder, error))) return false;
    PathSet others = visibleFilesUnder(folder);
    for (const fs::path& file : bundle.files) others.erase(folder / bundle.relative(file));
    if (!others.empty()) return false;
    for (const fs::path& file : bundle.files) {
        const fs::path copy = folder / bundle.relative(file);
        if (std::error_code error; !is_regular_file(symlink_status(copy, error))) return false;
        TALUS_ASSIGN(const bool same, haveSameContents(file, copy, progress));
        if (!same) return false;
    }
    return true;
}

/// Gives a bundle the first folder that is free or holds it already. The name never ends in a bare
/// number, which could be taken for part of a tile's place.
Result<> chooseFolder(Bundle& bundle, const fs::path& collected, PathSet& taken,
                      const Progress& progress) {
    const auto isCollected = [&](const fs::path& path) {
        return liesWithin(realPath(path), collected) &&
               liesWithin(realPath(path.parent_path()), collected);
    };
    if (std::ranges::all_of(bundle.named, isCollected)) return {};
    std::string name = lowerCase(bundle.key);
    std::ranges::replace_if(
        name, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '-');
    for (int version = 1;; ++version) {
        bundle.folder = collected / (version == 1 ? name : fmt::format("{}-v{}", name, version));
        if (taken.contains(bundle.folder)) continue;
        std::error_code error;
        bundle.isNew = !exists(symlink_status(bundle.folder, error));
        TALUS_ASSIGN(const bool same, holdsBundle(bundle.folder, bundle, progress));
        if (bundle.isNew || same) break;
    }
    taken.insert(bundle.folder);
    return {};
}

/// `target` is the name for errors. `onCopied` hears the size of each block.
Result<> copyInBlocks(const fs::path& from, const fs::path& to, const fs::path& target,
                      const std::function<Result<>(std::size_t)>& onCopied) {
    const auto unreadable = [&] {
        return failAbout(from.string(), ErrorCode::Failed, "cannot be read: {}",
                         lastSystemError().message());
    };
    const FileStream in = openToRead(from);
    if (!in) return unreadable();
    std::error_code error;
    fs::create_directories(to.parent_path(), error);
    if (error) return cannotWrite(target, error);
    FileStream out = createToWrite(to);
    if (!out) return cannotWrite(target, lastSystemError());
    std::vector<char> block(std::min<std::uintmax_t>(stampOf(from).bytes + 1, kCopyBlockBytes));
    for (std::size_t count = block.size(); count == block.size();) {
        count = std::fread(block.data(), 1, block.size(), in.get());
        if (std::ferror(in.get()) != 0) return unreadable();
        if (std::fwrite(block.data(), 1, count, out.get()) != count)
            return cannotWrite(target, lastSystemError());
        TALUS_TRY(onCopied(count));
    }
    if (std::fclose(out.release()) != 0) return cannotWrite(target, lastSystemError());
    // The user may delete the original next.
    error = flushToDisk(to);
    return error ? cannotWrite(target, error) : Result<>();
}

Result<> stageBundles(const std::vector<Bundle>& bundles, const StagingFolder& staging,
                      const Progress& progress) {
    double total = 1;
    for (const Bundle& bundle : bundles) {
        for (const fs::path& file : bundle.files)
            total += bundle.isNew ? static_cast<double>(stampOf(file).bytes) : 0;
    }
    double done = 0;
    const auto onCopied = [&](std::size_t bytes) {
        done += static_cast<double>(bytes);
        return progress.reach(std::min(done / total, 1.0));
    };
    for (const Bundle& bundle : bundles) {
        if (!bundle.isNew) continue;
        const fs::path staged = staging.pathOf(bundle.folder.filename());
        for (const fs::path& path : bundle.named) {
            std::error_code error;
            if (isExistingFolder(path))
                fs::create_directories(staged / bundle.relative(path), error);
            if (error) return cannotWrite(bundle.folder, error);
        }
        for (const fs::path& file : bundle.files) {
            const fs::path relative = bundle.relative(file);
            TALUS_TRY(copyInBlocks(file, staged / relative, bundle.folder / relative, onCopied));
        }
    }
    return {};
}

/// The folders that a collection has made, which go again unless it is kept.
class CollectedFolders {
public:
    CollectedFolders() = default;
    CollectedFolders(const CollectedFolders&) = delete;
    CollectedFolders& operator=(const CollectedFolders&) = delete;
    ~CollectedFolders() {
        std::error_code ignored;
        for (const fs::path& folder : bundles_) fs::remove_all(folder, ignored);
        for (const fs::path& folder : parents_) fs::remove(folder, ignored);  // if empty
    }

    Result<> create(const fs::path& folder) {
        for (fs::path each = folder; each.has_relative_path(); each = each.parent_path()) {
            if (std::error_code error; exists(symlink_status(each, error))) break;
            parents_.insert(each);
        }
        std::error_code error;
        fs::create_directories(folder, error);
        return error ? cannotWrite(folder, error) : Result<>();
    }

    /// Fails if another writer has filled `folder` meanwhile.
    Result<> moveIn(const fs::path& staged, const fs::path& folder) {
        if (const std::error_code error = renameOver(staged, folder))
            return cannotWrite(folder, error);
        bundles_.push_back(folder);
        return {};
    }

    void keep() {
        bundles_.clear();
        parents_.clear();
    }

private:
    std::vector<fs::path> bundles_;
    std::set<fs::path, std::greater<>> parents_;  ///< The deepest first.
};

Result<> writeBundles(const std::vector<Bundle>& bundles, const fs::path& collected,
                      CollectedFolders& made, const Progress& progress) {
    if (std::ranges::none_of(bundles, &Bundle::isNew)) return {};
    TALUS_TRY(made.create(collected));
    const auto staging = StagingFolder::createIn(collected);
    if (!staging) return cannotWrite(collected, staging.error());
    TALUS_TRY(stageBundles(bundles, **staging, progress));
    for (const Bundle& bundle : bundles) {
        if (bundle.isNew)
            TALUS_TRY(made.moveIn((*staging)->pathOf(bundle.folder.filename()), bundle.folder));
    }
    flushToDisk(collected);
    return {};
}

void pointAtCopies(Project& project, const std::vector<Bundle>& bundles) {
    for (const auto& [key, text] : pathSettingsOf(project)) {
        const fs::path path = plainPath(*text);
        const auto bundle = std::ranges::find_if(
            bundles, [&](const Bundle& each) { return each.named.contains(path); });
        if (bundle != bundles.end() && !bundle->folder.empty())
            *text = (bundle->folder / bundle->relative(path)).string();
    }
}

/// Asks the readers what the collected project reads, and notes what a move would break.
void noteUnportable(const std::vector<SettingInputs>& before, Project& collected,
                    const fs::path& folder, std::vector<std::string>& notes) {
    for (const SettingInputs& inputs : projectInputsOf(collected)) {
        PathSet outside = inputs.present;
        std::erase_if(outside,
                      [&](const fs::path& file) { return liesWithin(realPath(file), folder); });
        if (!outside.empty())
            notes.push_back(fmt::format(
                "{} still reads {}, outside the collected folder, because the file that it names "
                "holds that path. Make the path relative and collect again.",
                inputs.key, summaryOfPaths(outside)));
        const auto original = std::ranges::find(before, inputs.key, &SettingInputs::key);
        if (original != before.end() && inputs.missing.size() > original->missing.size())
            notes.push_back(fmt::format(
                "The copy for {} looks for {}, which is not there. Correct the path in that copy.",
                inputs.key, summaryOfPaths(inputs.missing)));
    }
}

}  // namespace

Result<CollectReport> collectProject(const Project& project, const fs::path& projectFile,
                                     const Progress& progress) {
    TALUS_TRY(OutputFiles(project).allows(projectFile));
    const fs::path folder = realPath(projectFile).parent_path();
    const fs::path collected = folder / kCollectedFolder;
    CollectedFolders made;
    TALUS_TRY(made.create(folder));
    TALUS_TRY(OutputFiles(project).check(projectFile));

    CollectReport report;
    Project copy = project;
    const std::vector<SettingInputs> inputs = projectInputsOf(copy);
    std::vector<Bundle> bundles = bundlesOf(inputs, collected, report.notes);
    PathSet taken;
    for (Bundle& bundle : bundles) {
        TALUS_TRY(chooseFolder(bundle, collected, taken, progress));
        report.files += bundle.files.size();
        for (const fs::path& file : bundle.files) report.bytes += stampOf(file).bytes;
    }
    TALUS_TRY(writeBundles(bundles, collected, made, progress));
    pointAtCopies(copy, bundles);
    noteUnportable(inputs, copy, folder, report.notes);

    TALUS_TRY(progress.check());
    TALUS_ASSIGN(const OutputChanges changes, saveProjectWithBackup(copy, projectFile));
    made.keep();
    std::ranges::copy(changes.notes(), std::back_inserter(report.notes));
    return report;
}

}  // namespace talus
