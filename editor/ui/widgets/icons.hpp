#pragma once

/// Characters of the Material Icons font, which can stand in any text.
// clang-format off
#define TALUS_ICONS(ICON) \
    ICON(kSelect, "\ue569") ICON(kRaise, "\ue255") ICON(kLower, "\ue884") \
    ICON(kSmooth, "\ue3a5") ICON(kFlatten, "\ue259") ICON(kStamp, "\ue982") \
    ICON(kPaint, "\ue243") ICON(kTree, "\uea63") ICON(kRoad, "\uef3b") \
    ICON(kRoute, "\uf184") ICON(kTrail, "\ue536") ICON(kCoast, "\ueb3e") \
    ICON(kSite, "\ue3c6") ICON(kRiver, "\ue176") ICON(kHole, "\ue39e") \
    ICON(kMountain, "\ue3f7") ICON(kRuler, "\ue41c") ICON(kLand, "\ue564") \
    ICON(kLayers, "\ue53b") ICON(kSun, "\ue430") ICON(kCloud, "\ue2bd") \
    ICON(kWater, "\uf084") ICON(kLake, "\ue798") ICON(kPalette, "\ue40a") \
    ICON(kGrass, "\uf205") ICON(kRocks, "\ue268") ICON(kSatellite, "\ueb3a") \
    ICON(kCamera, "\ue412") ICON(kBookmark, "\ue866") ICON(kSliders, "\ue429") \
    ICON(kShown, "\ue8f4") ICON(kHidden, "\ue8f5") ICON(kLocked, "\ue897") \
    ICON(kUnlocked, "\ue898") ICON(kAdd, "\ue145") ICON(kSearch, "\ue8b6") \
    ICON(kGrid, "\ue3ec") ICON(kWireframe, "\ue86b") ICON(kPicture, "\ue3f4") \
    ICON(kMap, "\ue55b") ICON(kGraph, "\ue97a") ICON(kLibrary, "\ue5c3") \
    ICON(kWarning, "\ue002") ICON(kLeft, "\ue5cb") ICON(kRight, "\ue5cc") \
    ICON(kDown, "\ue5cf") ICON(kUp, "\ue5ce") ICON(kBrush, "\ue3ae") \
    ICON(kFilter, "\uef4f") ICON(kMask, "\ueb37") ICON(kFunction, "\ue24a") \
    ICON(kFolder, "\ue2c7") ICON(kComment, "\ue0b9") ICON(kFrame, "\ue3c2") \
    ICON(kEdge, "\ue22f") ICON(kExport, "\ue6b8") ICON(kPin, "\uf10d") \
    ICON(kArrange, "\ue660") ICON(kMaterial, "\ue421") ICON(kPath, "\ue922") \
    ICON(kObject, "\ue88a") ICON(kMarker, "\ue55f") ICON(kScatter, "\ue3ea")
// clang-format on

namespace talus::icon {

// NOLINTNEXTLINE(bugprone-macro-parentheses): `name` is declared
#define TALUS_ICON(name, text) constexpr const char* name = text;
TALUS_ICONS(TALUS_ICON)
#undef TALUS_ICON

}  // namespace talus::icon
