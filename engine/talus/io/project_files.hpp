#pragma once

#include <variant>

#include "talus/io/import/imagery_import.hpp"
#include "talus/look/look_images.hpp"
#include "talus/platform/disk.hpp"
#include "talus/project/file_references.hpp"

namespace talus {

/// Changes with any of the files that are named, and with those that imagery lies on.
FileStamp stampOfAll(const FileReference& reference);

/// What came of reading one of a project's files.
struct LoadedFile {
    using Contents =
        std::variant<std::monostate, std::shared_ptr<const ImportedMap>,
                     std::shared_ptr<const OwnTexture>, std::shared_ptr<const Panorama>,
                     std::shared_ptr<const Model>, std::shared_ptr<const Imagery>,
                     std::shared_ptr<const StreamedImagery>>;

    FileReference reference;
    FileStamp stamp{};  ///< When it was last tried.
    /// A file that vanishes or is damaged after it was read keeps these, and has a problem too.
    Contents contents{};
    std::optional<Error> problem{};

    bool usable() const { return !std::holds_alternative<std::monostate>(contents); }
};

/// The decoded files that a project refers to. It is a value, and cheap to copy.
struct ProjectFiles {
    TerrainInputs terrain{};
    std::shared_ptr<const ImportedMap> source{};  ///< Null for noise.
    LookImages look{};
    std::vector<LoadedFile> all{};  ///< One for each of `filesNamedBy`.

    /// Fails with the problem of the first needed file that could not be read.
    Result<> require(Needs needs) const;

    /// What a mosaic or its imagery has been found to lack so far, in sentences for the user.
    std::vector<std::string> holes() const;

    /// Whether the needed ones were loaded for the paths that `project` has now.
    bool areOf(const Project& project, Needs needs = Needs::Everything) const;
};

}  // namespace talus
