#include "ui/widgets/choosers.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <utility>

#include "ui/widgets/keyboard.hpp"
#include "ui/widgets/theme.hpp"

namespace talus::ui {
namespace {

/// A picture, or else an icon. A square picture fills a wider box, and loses its top and bottom.
void drawPictureIn(glm::dvec2 low, glm::dvec2 high, unsigned picture, const char* icon, bool lit) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float rounding = ImGui::GetStyle().FrameRounding;
    const double aspect = (high.x - low.x) / (high.y - low.y);
    const auto cut = static_cast<float>(aspect < kWideCard - 0.1 ? (1 - 1 / aspect) / 2 : 0);
    if (picture != 0)
        return list.AddImageRounded(textureId(picture), vec(low), vec(high), {0, cut}, {1, 1 - cut},
                                    ImGui::GetColorU32(color(lit ? 0xffffff : 0xe0e0e0)), rounding);
    list.AddRectFilled(vec(low), vec(high),
                       ImGui::GetColorU32(lit ? ImGuiCol_FrameBgHovered : ImGuiCol_FrameBg),
                       rounding);
    if (icon == nullptr) return;
    ImGui::PushFont(high.y - low.y > ems(2) ? largeIconFont() : ImGui::GetFont());
    list.AddText(vec(glm::floor((low + high - point(ImGui::CalcTextSize(icon))) / 2.0)),
                 ImGui::GetColorU32(ImGuiCol_Text), icon);
    ImGui::PopFont();
}

}  // namespace

CardGrid::CardGrid(float leastWidthInEms, float aspect) {
    const float room = ImGui::GetContentRegionAvail().x;
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    columns_ = std::max(static_cast<int>((room + gap) / (ems(leastWidthInEms) + gap)), 1);
    const float width =
        std::max(std::floor((room + gap) / static_cast<float>(columns_) - gap), 1.0F);
    size_ = {width, std::floor(width / aspect)};
}

bool CardGrid::add(const Card& card) {
    if (count_++ % columns_ != 0) ImGui::SameLine();
    const bool clicked = ImGui::InvisibleButton(card.label.c_str(), {size_.x, size_.y + ems(1.2F)});
    name(card.label);
    if (!ImGui::IsItemVisible()) return clicked;
    const glm::dvec2 low = point(ImGui::GetItemRectMin());
    const glm::dvec2 high = low + point(size_);
    drawPictureIn(low, high, card.picture, card.icon, card.chosen || ImGui::IsItemHovered());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (card.chosen)
        list.AddRect(vec(low), vec(high), ImGui::GetColorU32(color(kAccent)),
                     ImGui::GetStyle().FrameRounding, 0, ems(0.16F));
    needGlyphsOf(card.label);
    // A long label shrinks a little before it is cut.
    const float width = ImGui::CalcTextSize(card.label.c_str()).x;
    const float shrink = std::clamp(size_.x / width, 0.8F, 1.0F);
    const ImVec4 clip(ImGui::GetItemRectMin().x, 0, ImGui::GetItemRectMax().x, FLT_MAX);
    list.AddText(
        nullptr, ems(shrink),
        vec(glm::floor(
            glm::dvec2(low.x + std::max(size_.x - shrink * width, 0.0F) / 2, high.y + ems(0.12F)))),
        card.chosen ? ImGui::GetColorU32(color(kAccent)) : ImGui::GetColorU32(ImGuiCol_Text),
        card.label.c_str(), nullptr, 0, &clip);
    tooltip(card.help);
    return clicked;
}

void SearchPopup::open(std::vector<Entry> entries) {
    entries_ = std::move(entries);
    searchables_.clear();
    for (const Entry& entry : entries_)
        searchables_.push_back(
            {entry.found.name, entry.found.more + ' ' + std::string(entry.help)});
    words_.clear();
    found_ = search(words_, searchables_);
    chosen_ = 0;
    opening_ = true;
}

bool SearchPopup::drawRow(int row, const PictureOf& pictureOf) {
    const Entry& entry = entries_[found_[row]];
    const double side = ems(1.75F);
    ImGui::PushID(row);
    const bool clicked =
        ImGui::Selectable("##entry", row == chosen_, ImGuiSelectableFlags_DontClosePopups,
                          {0, static_cast<float>(side)});
    ImGui::PopID();
    if (!ImGui::IsItemVisible()) return false;
    name("found " + entry.found.name);
    if (ImGui::IsItemHovered() && point(ImGui::GetIO().MouseDelta) != glm::dvec2(0)) chosen_ = row;
    const glm::dvec2 low =
        point(ImGui::GetItemRectMin()) + point(ImGui::GetStyle().ItemSpacing) / 2.0;
    drawPictureIn(low, low + side, entry.pictureKey.empty() ? 0 : pictureOf(entry.pictureKey),
                  entry.icon, true);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const double top = std::floor(low.y + (side - ems(1)) / 2);
    needGlyphsOf(entry.found.name);
    list.AddText(vec({low.x + side + ems(0.6F), top}),
                 ImGui::GetColorU32(entry.obstacle.empty() ? ImGuiCol_Text : ImGuiCol_TextDisabled),
                 entry.found.name.c_str());
    list.AddText(
        vec({ImGui::GetItemRectMax().x - ImGui::CalcTextSize(entry.detail.c_str()).x - ems(0.6F),
             top}),
        ImGui::GetColorU32(ImGuiCol_TextDisabled), entry.detail.c_str());
    return clicked;
}

std::optional<int> SearchPopup::draw(const PictureOf& pictureOf) {
    if (std::exchange(opening_, false)) ImGui::OpenPopup(id_);
    if (!isOpen()) return std::nullopt;
    const ImVec2 screen = ImGui::GetMainViewport()->Size;
    ImGui::SetNextWindowPos({screen.x / 2, std::min(ems(5), screen.y / 10)}, ImGuiCond_Always,
                            {0.5F, 0});
    ImGui::SetNextWindowSize({std::min(ems(34), screen.x), 0});
    if (!ImGui::BeginPopup(id_)) return std::nullopt;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool typed = textField(id_, words_, hint_);
    if (typed) found_ = search(words_, searchables_);
    const int count = static_cast<int>(found_.size());
    const int step = (takeKey(ImGuiKey_DownArrow) ? 1 : 0) - (takeKey(ImGuiKey_UpArrow) ? 1 : 0);
    chosen_ = typed ? 0 : std::max(std::min(chosen_ + step, count - 1), 0);

    bool picked = count > 0 && takeEnter();
    ImGui::BeginChild("found", {0, std::min(ems(19), screen.y / 2)});
    for (int row = 0; row < count; ++row) {
        if (drawRow(row, pictureOf)) std::tie(picked, chosen_) = std::pair(true, row);
        if (row == chosen_ && (typed || step != 0)) ImGui::SetScrollHereY();
    }
    if (count == 0) dimText("Nothing matches.");
    ImGui::EndChild();
    ImGui::Separator();
    ImGui::BeginChild("help", {0, ems(2.2F)}, false, ImGuiWindowFlags_NoScrollbar);
    if (count > 0) {
        const Entry& entry = entries_[found_[chosen_]];
        entry.obstacle.empty() ? dimText(entry.help) : errorText(entry.obstacle);
        picked &= entry.obstacle.empty();
    }
    ImGui::EndChild();
    if (picked) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return picked ? std::optional(found_[chosen_]) : std::nullopt;
}

}  // namespace talus::ui
