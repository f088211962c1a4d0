#pragma once

#include "talus/terrain/map_source.hpp"

/// The table of import policy. A project stores the set of rules that each of its files was first
/// read by, so that a better guess never changes saved land. To change how a file is understood,
/// add a rule at the end, raise `kLatestImportRules`, and ask `applies` where the two ways part.
namespace talus {

enum class ImportRule : std::uint8_t {
    // The second set.
    MoreFormats,           ///< Further GDAL drivers, and text and arrays told by their content.
    FollowsCompanions,     ///< A header or a world file stands for the grid beside it.
    ChoosesLayers,         ///< The band, layer or channel that holds heights is looked for.
    TextColumns,           ///< Text may have headings, columns in any order, and separators.
    RareRawLayouts,        ///< Half floats, wide integers, interleaved channels and Unreal's JSON.
    MoreColourCodes,       ///< Further codes of heights in colours are told by their digits.
    TransparentIsVoid,     ///< In a picture too, GDAL's mask marks voids.
    GuessesVoids,          ///< Undeclared markers are voids, and voids at a coast are sea.
    DepthsAndUnits,        ///< Vertical systems, depths and declared units are followed.
    GuessesHeightUnit,     ///< Radii and small units are told by the size of the values.
    WeighsDegrees,         ///< Whether cells are degrees is judged by the whole extent.
    PlacesFromCompanions,  ///< World files and `.prj` files give places and units.
    PlacesFromNames,       ///< The names of SRTM and web tiles give a place.

    // The third set.
    CellsByChords,          ///< Cells are measured in a way that holds on a pole.
    AcrossSeam,             ///< Crops and mosaics cross the seam of longitude.
    LevelsGiveWay,          ///< A level sea gives way to a file that has the sea bed.
    ChoosesElevationModel,  ///< In a download, it wins over counts, masks and canopy heights.
    NumberedTiles,          ///< Tiles may overlap, and have bare, labelled or UDIM numbers.
    SceneManifests,         ///< The heightmaps of an exported scene are read by its manifest.
};

constexpr bool applies(ImportRule rule, const ImportOptions& options) {
    return options.rules >= (rule >= ImportRule::CellsByChords ? 3 : 2);
}

}  // namespace talus
