#include "ui/pictures.hpp"

#include <stb_image.h>

#include "talus/core/embedded_file.hpp"
#include "talus/core/text.hpp"
#include "talus/graph/kinds/chain_kinds.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/project/format/presets.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/widgets/icons.hpp"

namespace talus {

std::span<const EmbeddedFile> presetPictureFiles();

namespace ui {

unsigned Pictures::ofPreset(std::string_view name) {
    const std::string file = fmt::format("{}.jpg", name);
    const auto [texture, isNew] = textures_.try_emplace(file);
    const auto found = std::ranges::find(presetPictureFiles(), file, &EmbeddedFile::name);
    if (isNew && found != presetPictureFiles().end()) {
        glm::ivec2 size{};
        stbi_uc* pixels = stbi_load_from_memory(
            reinterpret_cast<const stbi_uc*>(found->bytes.data()),
            static_cast<int>(found->bytes.size()), &size.x, &size.y, nullptr, 3);
        texture->second = gpu::Texture({gpu::kRgb8, size, GL_LINEAR_MIPMAP_LINEAR}, pixels);
        texture->second.generateMipmaps();
        stbi_image_free(pixels);
    }
    return texture->second.name();
}

unsigned Pictures::ofSample(std::string_view key) {
    if (!std::exchange(asked_, true)) task_.start(drawSamples);
    const auto found = textures_.find(key);
    return found == textures_.end() ? 0 : found->second.name();
}

unsigned Pictures::ofThumbnail(const std::string& key, ThumbnailQueue::Draw draw) {
    if (const auto found = textures_.find(key); found != textures_.end())
        return found->second.name();
    thumbnails_.want(key, std::move(draw));
    return 0;
}

unsigned Pictures::ofAsset(const Asset& asset) {
    return ofThumbnail(fmt::format("asset {} {}", asset.name, asset.path),
                       [asset] { return thumbnailOf(asset); });
}

unsigned Pictures::ofEntry(const ListEntry& entry, const Look& look, const LookImages& images) {
    const int index = indexOf(look, entry);
    if (entry.list == List::Materials) {
        const MaterialOptions& material = look.ground.materials[index];
        const auto set = images.textures.of(material.files);
        return ofThumbnail(
            fmt::format("material {} {} {} {} {}", fmt::ptr(set.get()),
                        material.files.folder + material.files.texture, colorText(material.color),
                        colorText(material.tint), static_cast<int>(material.pattern)),
            [material, set] { return thumbnailOf(material, set.get()); });
    }
    const bool scattered = entry.list == List::Plants;
    const ModelSource& source = scattered ? look.scatters[index].model : look.objects[index].model;
    if (source.path.empty() && scattered)
        return ofAsset(
            {Asset::Kind::Model,
             std::string(kSpeciesNames[static_cast<int>(look.scatters[index].species)])});
    const auto models = images.models.of(source);
    if (!models) return 0;
    return ofThumbnail(fmt::format("model {} {}", fmt::ptr(models.get()), source.path),
                       [models] { return thumbnailOf(Species(), models->data()); });
}

void Pictures::poll() {
    if (const std::optional<ThumbnailQueue::Drawn> drawn = thumbnails_.poll()) {
        const Grid<Color>& pixels = drawn->pixels;
        textures_[drawn->key] =
            pixels.empty()
                ? gpu::Texture()
                : gpu::Texture({gpu::kRgb8, {pixels.columns(), pixels.rows()}}, pixels.begin());
    }
    const std::optional<Result<SamplePictures>> drawn = task_.poll();
    if (!drawn || !*drawn) return;  // icons stand in for them
    for (const auto& [key, pixels] : **drawn)
        textures_[key] =
            gpu::Texture({gpu::kRgb8, {pixels.columns(), pixels.rows()}}, pixels.begin());
}

std::optional<std::string> presetCards(Pictures& pictures, float leastWidthInEms) {
    std::optional<std::string> clicked;
    CardGrid grid(leastWidthInEms, kWideCard);
    for (const std::string_view preset : presetNames()) {
        if (grid.add({std::string(preset), pictures.ofPreset(preset), icon::kLand}))
            clicked = preset;
    }
    return clicked;
}

const char* iconOf(const NodeKind& kind) {
    using namespace icon;
    constexpr std::array<const char*, kNodeFamilyNames.size()> kOfFamily{
        kLand,     kMountain, kFilter,   kWater,    kMask,  kPalette,
        kFunction, kFunction, kFunction, kFunction, kFolder};
    if (const auto* note = kind.defaults.as<NoteNode>()) return note->encloses ? kFrame : kComment;
    if (kind.defaults.as<EditsNode>() != nullptr) return kBrush;
    if (kind.defaults.as<LayerNode>() != nullptr) return kLayers;
    if (kind.stage == Stage::Holes) return kHole;
    if (kind.stage >= Stage::Sites) return kind.closesPath ? kSite : kRoad;
    if (kind.stage == Stage::Plan) return kind.closesPath ? kCoast : kMountain;
    if (kind.stage == Stage::Lakes) return kLake;
    return kOfFamily[static_cast<int>(kind.family)];
}

const char* iconOf(Page page) {
    using namespace icon;
    return std::array{kLand,  kLayers,   kPath, kScatter, kObject, kPalette,   kSun,    kCloud,
                      kWater, kMaterial, kTree, kGrass,   kRocks,  kSatellite, kCamera, kSliders}
        [static_cast<int>(page)];
}

const char* iconOf(const OutlineItem& item) {
    if (const auto* page = std::get_if<Page>(&item.subject)) return iconOf(*page);
    if (const auto* entry = std::get_if<ListEntry>(&item.subject))
        return item.detail.empty() ? std::array{icon::kMaterial, icon::kTree,
                                                icon::kObject}[static_cast<int>(entry->list)]
                                   : icon::kMarker;
    if (std::holds_alternative<BookmarkIndex>(item.subject)) return icon::kBookmark;
    return item.kind != nullptr ? iconOf(*item.kind) : icon::kWarning;
}

}  // namespace ui
}  // namespace talus
