// The ground: terrain layers, and each tile's heights, splat weights and holes.
// Unity's arrays are indexed [row, column], with row 0 in the south.

using System.IO;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Talus
{
    static class TalusTerrain
    {
        const int LayersInSplatMap = 4;

        public static TerrainLayer[] ImportLayers(Export export) =>
            export.Manifest.materials.Select(material => ImportLayer(export, material)).ToArray();

        public static TerrainData ImportTile(Export export, Manifest.Tile tile, TerrainLayer[] layers)
        {
            float[,] heights = ReadHeights(export, tile);
            // The splat textures are saved inside the asset, so it has to exist before they do.
            TerrainData data = export.LoadOrCreate($"terrain{tile.suffix}.asset", () => new TerrainData());
            // Setting the resolution changes the size, so it comes first.
            if (data.heightmapResolution != tile.samples[0]) data.heightmapResolution = tile.samples[0];
            data.size = Export.VectorOf(tile.size);
            data.SetHeights(0, 0, heights);
            SetWeights(export, tile, layers, data);
            SetHoles(export, tile, data);
            return data;
        }

        static TerrainLayer ImportLayer(Export export, Manifest.Layer material)
        {
            Texture2D diffuse = ImportRepeating(export, material.name + "_diffuse.png", TextureImporterType.Default, isSrgb: true);
            Texture2D normal = ImportRepeating(export, material.name + "_normal.png", TextureImporterType.NormalMap, isSrgb: false);
            Texture2D mask = ImportRepeating(export, material.name + "_mask.png", TextureImporterType.Default, isSrgb: false);
            TerrainLayer layer = export.LoadOrCreate(material.name + ".terrainlayer", () => new TerrainLayer());
            layer.diffuseTexture = diffuse;
            layer.normalMapTexture = normal;
            layer.maskMapTexture = mask;
            layer.tileSize = new Vector2(material.tile_metres, material.tile_metres);
            EditorUtility.SetDirty(layer);
            return layer;
        }

        static Texture2D ImportRepeating(Export export, string name, TextureImporterType type, bool isSrgb) =>
            export.ImportTexture(name, importer =>
            {
                importer.textureType = type;
                importer.sRGBTexture = isSrgb;
                importer.alphaIsTransparency = false;  // alpha is smoothness
                importer.mipmapEnabled = true;
                importer.wrapMode = TextureWrapMode.Repeat;
            });

        static float[,] ReadHeights(Export export, Manifest.Tile tile)
        {
            // The divisor of Unity's own Import Raw, which the tile's size allows for.
            const float Codes = 65536;
            string path = export.PathOf($"height{tile.suffix}.raw");
            byte[] bytes = File.ReadAllBytes(path);
            int side = tile.samples[0];
            if (bytes.Length != 2 * side * side)
                throw new InvalidDataException($"{path} does not hold {side} x {side} heights of 16 bits.");
            var heights = new float[side, side];
            for (int i = 0; i < side * side; ++i)
                heights[i / side, i % side] = (bytes[2 * i] | bytes[2 * i + 1] << 8) / Codes;
            return heights;
        }

        // The user's layers follow Talus's and keep their weights. Talus's share the rest.
        static void SetWeights(Export export, Manifest.Tile tile, TerrainLayer[] layers, TerrainData data)
        {
            TerrainLayer[] before = data.terrainLayers;
            int[] kept = Enumerable.Range(0, before.Length).Where(i => before[i] != null && !export.Owns(before[i])).ToArray();
            int sideBefore = data.alphamapResolution;
            float[,,] painted = kept.Length > 0 ? data.GetAlphamaps(0, 0, sideBefore, sideBefore) : null;

            Map[] splats = Enumerable.Range(0, (layers.Length + LayersInSplatMap - 1) / LayersInSplatMap)
                .Select(i => export.ReadMap($"splat{i}{tile.suffix}.png")).ToArray();
            int side = splats[0].Width;
            var weights = new float[side, side, layers.Length + kept.Length];
            for (int row = 0; row < side; ++row)
            {
                for (int column = 0; column < side; ++column)
                {
                    float rest = 1;
                    for (int i = 0; i < kept.Length; ++i)
                    {
                        float weight = painted[row * sideBefore / side, column * sideBefore / side, kept[i]];
                        weights[row, column, layers.Length + i] = weight;
                        rest -= weight;
                    }
                    for (int i = 0; i < layers.Length; ++i)
                        weights[row, column, i] = rest * splats[i / LayersInSplatMap][column, row][i % LayersInSplatMap] / byte.MaxValue;
                }
            }
            if (sideBefore != side) data.alphamapResolution = side;
            data.terrainLayers = layers.Concat(kept.Select(i => before[i])).ToArray();
            data.SetAlphamaps(0, 0, weights);
        }

        // The map is white in a hole, and SetHoles takes true for solid ground.
        static void SetHoles(Export export, Manifest.Tile tile, TerrainData data)
        {
            string name = $"holes{tile.suffix}.png";
            Map holes = export.Has(name) ? export.ReadMap(name) : null;
            int side = data.holesResolution;
            var isSolid = new bool[side, side];
            for (int row = 0; row < side; ++row)
            {
                for (int column = 0; column < side; ++column)
                    isSolid[row, column] = holes == null || holes[column, row].r <= byte.MaxValue / 2;
            }
            data.SetHoles(0, 0, isSolid);
        }
    }
}
