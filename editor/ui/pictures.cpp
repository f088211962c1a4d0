#include "ui/pictures.hpp"

#include <stb_image.h>

#include "talus/core/embedded_file.hpp"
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

void Pictures::poll() {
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
    if (kind.stage == Stage::Earthworks) return kind.closesPath ? kSite : kRoad;
    return kOfFamily[static_cast<int>(kind.family)];
}

const char* iconOf(Page page) {
    using namespace icon;
    return std::array{
        kLand,     kLayers, kPath,  kPalette, kSun,       kCloud,  kWater,
        kMaterial, kTree,   kGrass, kRocks,   kSatellite, kCamera, kSliders}[static_cast<int>(
        page)];
}

const char* iconOf(const OutlineItem& item) {
    if (const auto* page = std::get_if<Page>(&item.subject)) return iconOf(*page);
    if (std::holds_alternative<BookmarkIndex>(item.subject)) return icon::kBookmark;
    return item.kind != nullptr ? iconOf(*item.kind) : icon::kWarning;
}

}  // namespace ui
}  // namespace talus
