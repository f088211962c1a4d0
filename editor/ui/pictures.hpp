#pragma once

#include "model/graph/samples.hpp"
#include "model/library/thumbnails.hpp"
#include "model/outline.hpp"
#include "talus/gpu/texture.hpp"

namespace talus::ui {

/// The pictures to choose by, as the names of textures. 0 stands for none.
class Pictures {
public:
    /// These are built in, and so ready at once.
    unsigned ofPreset(std::string_view name);

    /// `key` is one of `SamplePictures`. The first call has them all drawn, in the background.
    unsigned ofSample(std::string_view key);

    /// These are drawn in the background, from when they are first asked for.
    unsigned ofAsset(const Asset& asset);
    unsigned ofEntry(const ListEntry& entry, const Look& look, const LookImages& images);

    /// Call it once a frame.
    void poll();
    bool busy() const { return task_.running() || thumbnails_.busy(); }

private:
    unsigned ofThumbnail(const std::string& key, ThumbnailQueue::Draw draw);

    ThumbnailQueue thumbnails_;
    std::map<std::string, gpu::Texture, std::less<>> textures_;
    bool asked_ = false;
    BackgroundTask<SamplePictures> task_;
};

/// A card for each preset. Returns the one that is clicked.
std::optional<std::string> presetCards(Pictures& pictures, float leastWidthInEms);

const char* iconOf(const NodeKind& kind);
const char* iconOf(Page page);
const char* iconOf(const OutlineItem& item);

}  // namespace talus::ui
