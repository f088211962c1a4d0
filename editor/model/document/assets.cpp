#include "model/document/assets.hpp"

namespace talus {

void Assets::reset(ProjectFiles files) {
    task_.abandon();
    nextSource_.reset();
    files_ = std::move(files);
    asked_.emplace();
    for (const LoadedFile& file : files_.all) asked_->push_back(file.reference);
}

void Assets::holdBackSource(ImportOptions& named) {
    if (!files_.source) {
        if (named.path.empty()) return;
        nextSource_ = named;
        named.path.clear();
    } else if (named.path.empty()) {
        nextSource_.reset();
        files_.source.reset();
        files_.terrain.source.reset();
        std::erase_if(files_.all,
                      [](const LoadedFile& file) { return file.reference.use == FileUse::Source; });
    } else if (named != files_.source->source.file) {
        nextSource_ = std::exchange(named, files_.source->source.file);
    }
}

void Assets::follow(Project& project) {
    holdBackSource(project.terrain.source.file);
    if (!nextSource_ && asked_ == filesNamedBy(project)) return;
    Project wanted = project;
    if (nextSource_) wanted.terrain.source.file = *nextSource_;
    std::vector<FileReference> named = filesNamedBy(wanted);
    if (asked_ == named) return;
    asked_ = std::move(named);
    task_.start([wanted = std::move(wanted), known = files_](const Progress& progress) {
        return ProjectLoader(known).loadAvailable(wanted, progress);
    });
}

std::optional<Assets::SourceChange> Assets::poll() {
    std::optional<Result<ProjectFiles>> loaded = task_.poll();
    if (!loaded) return std::nullopt;
    const Result<> usable =
        loaded->and_then([](const ProjectFiles& files) { return files.require(Needs::Source); });
    std::optional<SourceChange> change;
    if (nextSource_) change = {*std::exchange(nextSource_, std::nullopt), files_.source, usable};
    if (usable) files_ = std::move(**loaded);
    return change;
}

bool Assets::changedOnDisk() {
    // A mosaic may have thousands of files, so each call looks at the next few.
    constexpr std::size_t kFilesPerCall = 256;
    const std::size_t first = std::exchange(nextWatched_, nextWatched_ + kFilesPerCall);
    return std::ranges::any_of(files_.all, [&](const LoadedFile& file) {
        if (!file.reference.active || !file.stamps) return false;
        const std::vector<StampedFile>& stamps = *file.stamps;
        for (std::size_t i = 0; i < std::min(stamps.size(), kFilesPerCall); ++i) {
            if (stamps[(first + i) % stamps.size()].changed()) return true;
        }
        return false;
    });
}

LoadState Assets::state() const {
    if (task_.running()) return LoadState::Loading;
    const auto failed = [](const LoadedFile& file) {
        return file.reference.active && file.problem;
    };
    return std::ranges::any_of(files_.all, failed) ? LoadState::Failed : LoadState::Ready;
}

}  // namespace talus
