#include "talus/io/export/scene/scene_folder.hpp"

#include "talus/core/parallel.hpp"
#include "talus/io/records/scene_manifest.hpp"

namespace talus {
namespace exporting {
namespace {

namespace fs = std::filesystem;

/// What the manifest in a folder says that Talus wrote there, itself included.
OutputRecord earlierExportIn(const fs::path& folder) {
    OutputRecord record(folder);
    const nlohmann::json manifest = readSceneManifest(folder);
    if (!manifest.contains("files")) return record;
    for (const nlohmann::json& file : manifest["files"]) {
        if (file.contains("name") && file["name"].is_string() && file.contains("crc32") &&
            file["crc32"].is_string())
            record.add(file["name"], {file["crc32"]});
    }
    record.add(kManifestName, {checksumOf(folder / kManifestName)});
    return record;
}

}  // namespace

Result<> SceneFolder::checkNothingForeign() const {
    for (const fs::path& path : foreignFiles(request_.folder, files_)) {
        if (!request_.rules.agreed || std::ranges::count(*request_.rules.agreed, path) == 0)
            return failAbout(path.string(), ErrorCode::AlreadyExists,
                             "is not as Talus wrote it, so it is not replaced; move it, or choose "
                             "another folder");
    }
    return {};
}

Result<> SceneFolder::prepare(std::vector<PlannedFile> files) {
    assert(written_.empty() && files.back().name == kManifestName);
    files_ = std::move(files);
    const fs::path& folder = request_.folder;
    if (folder.empty())
        return failAbout("export.folder", ErrorCode::BadSetting, "no folder is named");
    if (staging_) return {};
    std::error_code error;
    if (is_directory(folder, error)) {
        into_ = folder;
        for (const PlannedFile& file : files_) TALUS_TRY(outputs_.allows(folder / file.name));
        // This also finishes the commit of a killed export, whose files are then known for ours.
        TALUS_TRY(outputs_.check(folder / kManifestName));
        return checkNothingForeign();
    }
    const fs::path real = realPath(folder.has_filename() ? folder : folder.parent_path());
    if (exists(symlink_status(real, error)))
        return failAbout(folder.string(), ErrorCode::CannotWrite,
                         "is a file, and a scene needs a folder");
    auto staging = StagingFolder::createIn(real.parent_path());
    if (!staging) return cannotWrite(folder, staging.error());
    staging_ = std::move(*staging);
    into_ = staging_->pathOf(real.filename());
    if (!fs::create_directory(into_, error)) return cannotWrite(folder, error);
    return {};
}

Result<StagedFile*> SceneFolder::open(std::size_t index) {
    assert(index < files_.size());
    const fs::path path = into_ / files_[index].name;
    if (std::error_code error; !fs::create_directory(path.parent_path(), error) && error)
        return cannotWrite(path.parent_path(), error);
    TALUS_ASSIGN(written_[index], outputs_.add(path));
    return written_[index];
}

Result<StagedFile*> SceneFolder::next() {
    written_.emplace_back();
    return open(written_.size() - 1);
}

Result<> SceneFolder::writeNext(std::string_view bytes) {
    TALUS_ASSIGN(StagedFile * file, next());
    return file->write(bytes);
}

Result<> SceneFolder::collect(std::size_t left) {
    while (pending_.size() > left) {
        auto oldest = std::move(pending_.front());
        pending_.pop_front();
        TALUS_ASSIGN(const std::string bytes, oldest.second.get());
        TALUS_ASSIGN(StagedFile * file, open(oldest.first));
        TALUS_TRY(file->write(bytes));
    }
    return {};
}

Result<> SceneFolder::writeAside(std::function<Result<std::string>()> encode) {
    constexpr std::size_t kMostPending = 40;
    auto alone = [encode = std::move(encode)]() mutable {
        Result<std::string> bytes;
        serially([&] { bytes = std::exchange(encode, {})(); });  // which frees its picture too
        return bytes;
    };
    pending_.emplace_back(written_.size(),
                          std::async(threadCount() > 1 ? std::launch::async : std::launch::deferred,
                                     std::move(alone)));
    written_.emplace_back();
    return collect(threadCount() > 1 ? kMostPending : 0);
}

Result<> SceneFolder::writePngAside(Image picture, const Progress& progress) {
    return writeAside(
        [picture = std::move(picture), progress] { return pngOf(picture, progress.aside()); });
}

Result<OutputChanges> SceneFolder::commit(const Json& manifest) {
    assert(written_.size() + 1 == files_.size());
    TALUS_TRY(collect(0));
    Json whole{{"format", kSceneFormat}, {"version", 1}};
    whole.update(manifest);
    for (std::size_t i = 0; i < written_.size(); ++i) {
        TALUS_TRY(written_[i]->finish());
        const fs::path path = written_[i]->temporaryPath();
        bytes_ += stampOf(path).bytes;
        Json file{
            {"name", files_[i].name}, {"role", files_[i].role}, {"bytes", stampOf(path).bytes}};
        if (files_[i].role != kStarterRole) file["crc32"] = checksumOf(path);
        whole["files"].push_back(std::move(file));
    }
    TALUS_TRY(writeNext(textOf(whole, 2) + '\n'));
    if (staging_) {
        TALUS_TRY(outputs_.commitAndRemove({}));
        std::error_code error = staging_->moveOut(into_.filename());
        if (!error) error = flushToDisk(realPath(request_.folder / ".."));
        if (error) return cannotWrite(request_.folder, error);
        return OutputChanges();
    }
    TALUS_TRY(outputs_.lock());
    TALUS_TRY(checkNothingForeign());
    const OutputRecord earlier = earlierExportIn(into_);
    std::vector<fs::path> stale;
    for (const auto& [name, entry] : earlier.entries()) {
        if (std::ranges::count(files_, name, &PlannedFile::name) == 0 && earlier.owns(name))
            stale.push_back(into_ / name);
    }
    return outputs_.commitAndRemove(stale);
}

Error SceneFolder::inUsersWords(Error error) const {
    const std::string hidden = into_.string();
    for (std::string* text : {&error.message, &error.subject}) {
        if (staging_ && text->starts_with(hidden))
            text->replace(0, hidden.size(), request_.folder.string());
    }
    return error;
}

}  // namespace exporting

std::vector<std::filesystem::path> foreignFiles(const std::filesystem::path& folder,
                                                std::span<const PlannedFile> files) {
    const OutputRecord earlier = exporting::earlierExportIn(folder);
    std::vector<std::filesystem::path> foreign;
    for (const PlannedFile& file : files) {
        std::error_code missing;
        if (file.role != kStarterRole && exists(symlink_status(folder / file.name, missing)) &&
            !earlier.owns(file.name))
            foreign.push_back(folder / file.name);
    }
    return foreign;
}

}  // namespace talus
