#pragma once

#include <variant>

#include "talus/io/import/assets/imagery_import.hpp"
#include "talus/io/projects/project_inputs.hpp"
#include "talus/look/shading/look_images.hpp"

namespace talus {

/// What came of reading one of a project's files.
struct LoadedFile {
    using Contents =
        std::variant<std::monostate, std::shared_ptr<const ImportedMap>,
                     std::shared_ptr<const TextureSet>, std::shared_ptr<const Panorama>,
                     std::shared_ptr<const Models>, std::shared_ptr<const Imagery>,
                     std::shared_ptr<const StreamedImagery>>;

    FileReference reference;
    /// Of all that was read for it, when it was last tried. Null if it never was.
    std::shared_ptr<const std::vector<StampedFile>> stamps{};
    /// A file that vanishes or is damaged after it was read keeps these, and has a problem too.
    Contents contents{};
    std::optional<Error> problem{};
    std::vector<std::string> notes{};  ///< What was assumed or reduced. A heightmap has its own.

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

    /// The notes of the files that are in use, each after its setting's key.
    std::vector<std::string> notes() const;

    /// Whether the needed ones were loaded for the paths that `project` has now.
    bool areOf(const Project& project, Needs needs = Needs::Everything) const;
};

}  // namespace talus
