#pragma once

#include "ui/view_state.hpp"
#include "ui/workspace.hpp"

/// The inspector's pages for the lists that the user owns.
namespace talus::ui {

constexpr std::string_view kMaterialsShelf = "Materials";
constexpr std::string_view kModelsShelf = "Plants, models";
constexpr std::string_view kSkiesShelf = "Skies";

/// A card for each entry of a list, and the ways to add one.
void listCards(List list, Workspace& workspace, ViewState& state);

/// The settings of one entry.
void entryPage(const ListEntry& entry, Workspace& workspace, ViewState& state);

}  // namespace talus::ui
