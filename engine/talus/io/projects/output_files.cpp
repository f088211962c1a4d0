#include "talus/io/projects/output_files.hpp"

#include <set>

#include "talus/core/text.hpp"
#include "talus/io/projects/project_inputs.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

tl::unexpected<Error> readByProject(const fs::path& target, std::string_view key) {
    return failAbout(target.string(), ErrorCode::InUse,
                     "the project reads this file, for {}; choose another name", key);
}

bool haveSameBytes(const fs::path& a, const fs::path& b) {
    if (stampOf(a).bytes != stampOf(b).bytes) return false;
    const std::string checksum = checksumOf(a);
    return !checksum.empty() && checksum == checksumOf(b);
}

/// Each `*` of the pattern stands for a whole number.
bool matchesPattern(std::string_view name, std::string_view pattern) {
    for (const char wanted : pattern) {
        const std::size_t length = wanted == '*'
                                       ? std::min(name.find_first_not_of("0123456789"), name.size())
                                       : static_cast<std::size_t>(name.starts_with(wanted));
        if (length == 0) return false;
        name.remove_prefix(length);
    }
    return name.empty();
}

std::set<std::string> fileNamesIn(const fs::path& folder) {
    std::set<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::end(entry);
         entry.increment(error))
        names.insert(entry->path().filename().string());
    return names;
}

}  // namespace

std::vector<FileReference> OutputFiles::named() const {
    std::vector<FileReference> references = filesNamedBy(project_);
    references.insert(references.end(), rules_.alsoNamed.begin(), rules_.alsoNamed.end());
    return references;
}

const std::vector<OutputFiles::Input>& OutputFiles::inputs() {
    if (inputs_) return *inputs_;
    inputs_.emplace();
    for (const FileReference& reference : named()) {
        for (const fs::path& path : filesBehind(reference))
            inputs_->push_back({reference.key, path});
    }
    return *inputs_;
}

Result<> OutputFiles::checkNotRead(const fs::path& target) {
    std::error_code missing;
    if (!is_regular_file(target, missing)) {
        // Written now, it would be taken for the file that is missing, in any case of letters.
        for (const FileReference& reference : named()) {
            const fs::path path = absolutePath(reference.file.path);
            if (lowerCase(path.filename().string()) == lowerCase(target.filename().string()) &&
                equivalent(path.parent_path(), absolutePath(target).parent_path(), missing))
                return readByProject(target, reference.key);
        }
        return {};
    }
    for (const auto& [key, path] : inputs()) {
        if (equivalent(target, path, missing)) return readByProject(target, key);
    }
    if (equivalent(target, rules_.projectFile, missing))
        return failAbout(target.string(), ErrorCode::InUse,
                         "is the file that was opened; choose another name");
    return {};
}

Result<> OutputFiles::allows(const fs::path& target) {
    TALUS_TRY(checkNotRead(target));
    if (std::error_code missing; rules_.agreed && is_regular_file(target, missing) &&
                                 std::ranges::count(*rules_.agreed, target) == 0)
        return failAbout(target.string(), ErrorCode::AlreadyExists,
                         "already exists, and was not replaced");
    return {};
}

Result<> OutputFiles::check(const fs::path& target) {
    TALUS_TRY(allows(target));
    TALUS_TRY(FileSet().add(target));
    return {};
}

Result<StagedFile*> OutputFiles::add(const fs::path& target) {
    TALUS_TRY(allows(target));
    TALUS_ASSIGN(StagedFile * file, files_.add(target));
    return added_.emplace_back(file);
}

std::vector<fs::path> OutputFiles::targets() const {
    std::vector<fs::path> paths(added_.size());
    std::ranges::transform(added_, paths.begin(), &StagedFile::target);
    return paths;
}

bool OutputFiles::isNamed(const StagedFile& file, const OutputSet& set) const {
    return !rules_.numbered && file.target() == set.named;
}

Result<> OutputFiles::backUp(const fs::path& file, OutputChanges::Reason reason) {
    for (int number = 1;; ++number) {
        const fs::path copy =
            file.string() + (number == 1 ? ".bak" : fmt::format(".{}.bak", number));
        std::error_code missing;
        const fs::file_status there = symlink_status(copy, missing);
        if (exists(there) ? !is_regular_file(there) || !haveSameBytes(file, copy)
                          : !checkNotRead(copy))
            continue;
        changes_.backups.push_back({file, copy, reason});
        return exists(there) ? Result<>() : files_.addCopy(file, copy);
    }
}

Result<> OutputFiles::makeWayFor(const StagedFile& file, const OutputSet& set,
                                 const OutputRecord& earlier) {
    using Reason = OutputChanges::Reason;
    const fs::path& target = file.target();
    const auto differs = [&] { return !haveSameBytes(target, file.temporaryPath()); };
    const bool named = isNamed(file, set);
    if (stampOf(target).exists &&
        (named ? set.backsUpNamed : !earlier.isUnchanged(target.filename().string())) && differs())
        TALUS_TRY(backUp(target, named ? Reason::Replaced : Reason::NotOurs));

    // GDAL would show these in place of the new file's own samples, statistics and voids.
    for (const char* ending : {".ovr", ".aux.xml", ".msk"}) {
        const fs::path beside = target.string() + ending;
        if (std::error_code missing;
            !is_regular_file(beside, missing) || !checkNotRead(beside) || !differs())
            continue;
        TALUS_TRY(backUp(beside, Reason::OutOfDate));
        TALUS_TRY(files_.addRemoval(beside));
    }
    return {};
}

Result<> OutputFiles::removeUnlessRead(const fs::path& file) {
    if (!checkNotRead(file)) {
        changes_.left.push_back(file);
        return {};
    }
    changes_.removed.push_back(file);
    return files_.addRemoval(file);
}

Result<> OutputFiles::removeStale(const OutputSet& set, const std::string& pattern,
                                  OutputRecord& record) {
    std::set<std::string> current;
    for (const fs::path& path : set.whole.empty() ? targets() : set.whole)
        current.insert(path.filename().string());
    std::set<std::string> present = fileNamesIn(record.folder());
    for (const auto& [name, entry] : std::map(record.entries())) {
        if (current.contains(name)) continue;
        if (!present.contains(name)) {
            record.erase(name);
        } else if (entry.set == pattern && record.owns(name)) {
            TALUS_TRY(removeUnlessRead(record.folder() / name));
            present.erase(name);
        }
    }
    for (const std::string& name : present) {
        const auto listed = record.entries().find(name);
        const bool ofSet = matchesPattern(name, pattern) ||
                           (listed != record.entries().end() && listed->second.set == pattern);
        if (ofSet && !current.contains(name)) changes_.left.push_back(record.folder() / name);
    }
    for (const fs::path& file : changes_.removed) record.erase(file.filename().string());
    return {};
}

Result<> OutputFiles::saveRecord(const OutputRecord& record) {
    const fs::path path = record.folder() / OutputRecord::kFileName;
    if (record.entries().empty()) return files_.addRemoval(path);
    // In a shared folder it may be another user's. The next job then only keeps more backups.
    const Result<StagedFile*> file = files_.add(path);
    return file ? (*file)->write(record.text()) : Result<>();
}

Result<OutputChanges> OutputFiles::commit(const OutputSet& set) {
    assert(!added_.empty());
    const fs::path& first = added_[0]->target();
    const std::string pattern = set.pattern.empty() ? first.filename().string() : set.pattern;
    std::vector<std::string> checksums;
    for (StagedFile* file : added_) {
        TALUS_TRY(file->finish());
        checksums.push_back(isNamed(*file, set) ? "" : checksumOf(file->temporaryPath()));
    }

    TALUS_TRY(lock());
    const OutputRecord earlier = OutputRecord::readIn(absolutePath(first).parent_path());
    OutputRecord record = earlier;
    for (std::size_t i = 0; i < added_.size(); ++i) {
        TALUS_TRY(makeWayFor(*added_[i], set, earlier));
        const std::string name = added_[i]->target().filename().string();
        record.erase(name);
        record.add(name, {checksums[i], pattern});
    }
    if (!set.unfinished) TALUS_TRY(removeStale(set, pattern, record));
    if (record.entries() != earlier.entries()) TALUS_TRY(saveRecord(record));
    return commitAndRemove({});
}

Result<OutputChanges> OutputFiles::commitAndRemove(std::span<const fs::path> stale) {
    for (const fs::path& file : stale) TALUS_TRY(removeUnlessRead(file));
    TALUS_TRY(files_.commit());
    return std::move(changes_);
}

Result<> refuseOverwriteIfIncomplete(std::span<const fs::path> targets,
                                     std::span<const std::string> holes) {
    if (holes.empty()) return {};
    for (const fs::path& target : targets) {
        if (std::error_code missing; is_regular_file(target, missing))
            return failAbout(
                target.string(), ErrorCode::InUse,
                "is not replaced by land with a hole; remove it, or choose another name. {}",
                holes[0]);
    }
    return {};
}

}  // namespace talus
