#pragma once

#include <future>

#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/export/scene/scene_export.hpp"
#include "talus/io/records/json_text.hpp"
#include "talus/io/records/sidecar.hpp"

namespace talus::exporting {

/// Writes the planned files of a scene, in their order and out of sight until `commit`. A new
/// folder appears by one rename. The manifest lists each file with its checksum, by which a later
/// export knows what it may replace.
class SceneFolder {
public:
    /// It refers to its arguments.
    SceneFolder(const Project& project, const SceneRequest& request)
        : request_(request),
          outputs_(project, {request.rules.projectFile, request.rules.alsoNamed}) {}

    /// Fails if the folder cannot be written, or has a foreign file in the way of one of `files`.
    /// Call it before slow work, and again if the plan changes.
    Result<> prepare(std::vector<PlannedFile> files);

    Result<StagedFile*> next();
    Result<> writeNext(std::string_view bytes);

    /// Has another thread make the next file's bytes, as encoders use only one. What it refers to
    /// must last until `commit` or `abandon`.
    Result<> writeAside(std::function<Result<std::string>()> encode);
    Result<> writePngAside(Image picture, const Progress& progress);
    /// Waits for that work, and drops it.
    void abandon() { pending_.clear(); }

    /// Writes the manifest, which is the last of the planned files, and shows them all.
    Result<OutputChanges> commit(const Json& manifest);

    /// The same error, naming the folder that was asked for in place of the hidden one.
    Error inUsersWords(Error error) const;

    std::uintmax_t bytesWritten() const { return bytes_; }

private:
    Result<> checkNothingForeign() const;
    Result<StagedFile*> open(std::size_t index);
    /// Writes the oldest of the pending files until only `left` remain.
    Result<> collect(std::size_t left);

    const SceneRequest& request_;
    std::vector<PlannedFile> files_;
    std::filesystem::path into_;
    std::unique_ptr<StagingFolder> staging_;  ///< Holds `into_` if the folder is new.
    OutputFiles outputs_;
    std::vector<StagedFile*> written_;  ///< Null while one is pending.
    std::deque<std::pair<std::size_t, std::future<Result<std::string>>>> pending_;
    std::uintmax_t bytes_ = 0;
};

}  // namespace talus::exporting
