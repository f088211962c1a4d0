// The plants and boulders of plants.csv, as a terrain's trees.

using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Talus
{
    sealed class TalusTrees
    {
        /// <summary>A plant turns into cards, and then vanishes, at these shares of the screen's height.</summary>
        const float CardsScreenHeight = 0.08f, CulledScreenHeight = 0.002f;

        readonly Export export;
        readonly List<TreePrototype> prototypes = new List<TreePrototype>();
        readonly Dictionary<Manifest.Tile, List<TreeInstance>> treesOfTile;

        public TalusTrees(Export export)
        {
            this.export = export;
            treesOfTile = export.Manifest.tiles.ToDictionary(tile => tile, tile => new List<TreeInstance>());
            // Kinds without placements are prototypes too, so that they can be painted.
            var kinds = new List<Manifest.Model>();
            foreach (Manifest.Model kind in export.Manifest.plant_models.Where(kind => !kind.ground_cover))
            {
                GameObject model = export.LoadModel($"plant_{kind.model}.glb");
                if (model == null) continue;
                kinds.Add(kind);
                prototypes.Add(new TreePrototype { prefab = SavePrefab(kind, model) });
            }
            if (kinds.Count > 0) ReadPlacements(kinds);
        }

        /// <summary>Replaces the trees of Talus's kinds. The user's kinds follow them.</summary>
        public void Plant(Manifest.Tile tile, TerrainData data)
        {
            var allPrototypes = new List<TreePrototype>(prototypes);
            var trees = new List<TreeInstance>(treesOfTile[tile]);
            TreePrototype[] before = data.treePrototypes;
            TreeInstance[] treesBefore = data.treeInstances;
            for (int i = 0; i < before.Length; ++i)
            {
                if (before[i].prefab == null || export.Owns(before[i].prefab)) continue;
                foreach (TreeInstance tree in treesBefore.Where(tree => tree.prototypeIndex == i))
                {
                    TreeInstance kept = tree;
                    kept.prototypeIndex = allPrototypes.Count;
                    kept.position.y = data.GetInterpolatedHeight(tree.position.x, tree.position.z) / data.size.y;
                    trees.Add(kept);
                }
                allPrototypes.Add(before[i]);
            }
            // No tree may refer to a prototype while it is replaced.
            data.SetTreeInstances(new TreeInstance[0], false);
            data.treePrototypes = allPrototypes.ToArray();
            // Snapping would lift the boulders that are sunk into the ground.
            data.SetTreeInstances(trees.ToArray(), false);
        }

        /// <summary>The node of a plant's model that holds a level of detail. The last level is cards.</summary>
        public static Transform LevelOf(GameObject model, int level)
        {
            Transform node = model.GetComponentsInChildren<Transform>(true).FirstOrDefault(child => child.name == "plant_LOD" + level);
            if (node == null) throw new InvalidDataException($"The model {model.name} has no node plant_LOD{level}.");
            return node;
        }

        // A terrain turns a tree and draws it with its own materials if the prefab's root has a LODGroup.
        // The prefab is the user's to edit, so it is made again only if its levels no longer fit the model.
        GameObject SavePrefab(Manifest.Model kind, GameObject model)
        {
            string path = export.AssetPathOf($"tree_{kind.model}.prefab");
            var saved = AssetDatabase.LoadAssetAtPath<GameObject>(path);
            if (saved != null && HasLevels(saved, kind.levels)) return saved;

            var root = new GameObject(kind.model);
            try
            {
                var instance = (GameObject)PrefabUtility.InstantiatePrefab(model, root.transform);
                var levels = new LOD[kind.levels];
                for (int level = 0; level < levels.Length; ++level)
                {
                    int coarser = levels.Length - 1 - level;
                    levels[level] = new LOD(coarser == 0 ? CulledScreenHeight : CardsScreenHeight * coarser,
                                            LevelOf(instance, level).GetComponentsInChildren<Renderer>(true));
                }
                var group = root.AddComponent<LODGroup>();
                group.SetLODs(levels);
                group.RecalculateBounds();
                return PrefabUtility.SaveAsPrefabAsset(root, path);
            }
            finally
            {
                UnityEngine.Object.DestroyImmediate(root);
            }
        }

        static bool HasLevels(GameObject prefab, int count)
        {
            var group = prefab.GetComponent<LODGroup>();
            return group != null && group.GetLODs().Length == count &&
                   group.GetLODs().All(level => level.renderers.All(renderer => renderer != null));
        }

        void ReadPlacements(List<Manifest.Model> kinds)
        {
            const int Model = 1, X = 2, Y = 3, Z = 4, Yaw = 5, Height = 6, Width = 7;
            string path = export.PathOf("plants.csv");
            var white = new Color32(255, 255, 255, 255);
            foreach (string line in File.ReadLines(path).Skip(1))
            {
                string[] cells = line.Split(',');
                var numbers = new float[Width + 1];
                for (int i = X; i <= Width; ++i)
                {
                    if (i >= cells.Length || !float.TryParse(cells[i], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[i]))
                        throw new InvalidDataException($"{path} has a damaged row: {line}");
                }
                int kind = kinds.FindIndex(candidate => candidate.model == cells[Model]);
                if (kind < 0) continue;
                Manifest.Tile tile = NearestTile(numbers[X], numbers[Z]);
                treesOfTile[tile].Add(new TreeInstance
                {
                    prototypeIndex = kind,
                    position = new Vector3(Mathf.Clamp01((numbers[X] - tile.position[0]) / tile.size[0]),
                                           (numbers[Y] - tile.position[1]) / tile.size[1],
                                           Mathf.Clamp01((numbers[Z] - tile.position[2]) / tile.size[2])),
                    rotation = numbers[Yaw] * Mathf.Deg2Rad,
                    // The table's scales are for a model one metre tall, and the prefab has its real size.
                    heightScale = numbers[Height] / kinds[kind].metres,
                    widthScale = numbers[Width] / kinds[kind].metres,
                    color = white,
                    lightmapColor = white,
                });
            }
        }

        // Tiles are of one size, so the nearest centre is that of the tile under the point, even on an edge.
        Manifest.Tile NearestTile(float x, float z)
        {
            Manifest.Tile nearest = null;
            float least = float.MaxValue;
            foreach (Manifest.Tile tile in export.Manifest.tiles)
            {
                float distance = Math.Abs(tile.position[0] + tile.size[0] / 2 - x) + Math.Abs(tile.position[2] + tile.size[2] / 2 - z);
                if (distance >= least) continue;
                least = distance;
                nearest = tile;
            }
            return nearest;
        }
    }
}
