// Stand-ins for Unity's terrain. Arrays are indexed [z, x], and a change of resolution erases what it sizes.

using System;
using System.Collections.Generic;
using System.Linq;
using UnityEditor;

namespace UnityEngine
{
    public enum DetailRenderMode { GrassBillboard, VertexLit, Grass }
    public enum DetailScatterMode { CoverageMode, InstanceCountMode }

    public class TerrainLayer : Object { public Texture2D diffuseTexture, normalMapTexture, maskMapTexture; public Vector2 tileSize; }
    public class TreePrototype { public GameObject prefab; }
    public class TerrainCollider : Component { public TerrainData terrainData; }

    public struct TreeInstance
    {
        public Vector3 position;
        public float widthScale, heightScale, rotation;
        public Color32 color, lightmapColor;
        public int prototypeIndex;
    }

    public class DetailPrototype
    {
        public GameObject prototype;
        public Texture2D prototypeTexture;
        public float minWidth, maxWidth, minHeight, maxHeight;
        public Color healthyColor, dryColor;
        public DetailRenderMode renderMode;
        public bool usePrototypeMesh, useInstancing, useDensityScaling;

        public bool Validate(out string errorMessage)
        {
            errorMessage = "The prefab's root needs a mesh with one material.";
            return prototype.GetComponent<MeshFilter>()?.sharedMesh != null && prototype.GetComponent<MeshRenderer>()?.sharedMaterials.Length == 1;
        }
    }

    public class Terrain : Behaviour
    {
        public TerrainData terrainData;
        public bool allowAutoConnect;
        public void Flush() { }

        public static GameObject CreateTerrainGameObject(TerrainData data)
        {
            var created = new GameObject("Terrain");
            created.AddComponent<Terrain>().terrainData = data;
            created.AddComponent<TerrainCollider>().terrainData = data;
            return created;
        }
    }

    public class TerrainData : Object
    {
        float[,] heights = new float[33, 33];
        bool[,] isSolid = new bool[32, 32];
        float[,,] weights = new float[512, 512, 0];
        readonly List<int[,]> details = new List<int[,]>();
        DetailScatterMode scatterMode;

        public Vector3 size;
        public TerrainLayer[] terrainLayers = { };
        public TreePrototype[] treePrototypes = { };
        public DetailPrototype[] detailPrototypes = { };
        public TreeInstance[] treeInstances { get; private set; } = { };
        public int detailResolution { get; private set; }
        public int holesResolution => heightmapResolution - 1;
        public int maxDetailScatterPerRes => scatterMode == DetailScatterMode.CoverageMode ? 255 : 16;

        public int heightmapResolution
        {
            get { return heights.GetLength(0); }
            set
            {
                Require(value >= 33 && value <= 4097 && Mathf.NextPowerOfTwo(value - 1) == value - 1, "a resolution of 2^n + 1");
                float growth = (value - 1f) / holesResolution;
                size = new Vector3(size.x * growth, size.y, size.z * growth);
                heights = new float[value, value];
                isSolid = new bool[value - 1, value - 1];
            }
        }

        public int alphamapResolution { get { return weights.GetLength(0); } set { weights = new float[value, value, 0]; } }

        public void SetHeights(int xBase, int yBase, float[,] values) => heights = Whole(values, heightmapResolution);
        public void SetHoles(int xBase, int yBase, bool[,] values) => isSolid = Whole(values, holesResolution);
        public bool IsHole(int x, int y) => !isSolid[y, x];
        public float[,,] GetAlphamaps(int x, int y, int width, int height) => (float[,,])weights.Clone();
        public int[,] GetDetailLayer(int xBase, int yBase, int width, int height, int layer) => details[layer];

        public float GetInterpolatedHeight(float x, float y)
        {
            int cells = holesResolution, column = Math.Min((int)(x * cells), cells - 1), row = Math.Min((int)(y * cells), cells - 1);
            float east = x * cells - column, north = y * cells - row;
            Func<int, float> along = z => (1 - east) * heights[z, column] + east * heights[z, column + 1];
            return size.y * ((1 - north) * along(row) + north * along(row + 1));
        }

        public void SetAlphamaps(int x, int y, float[,,] map)
        {
            Require(map.GetLength(2) == terrainLayers.Length, "a weight for each layer");
            Require(AssetDatabase.GetAssetPath(this) != "", "an asset to hold the splat textures");
            weights = Whole(map, alphamapResolution);
        }

        public void SetTreeInstances(TreeInstance[] instances, bool snapToHeightmap)
        {
            Require(instances.All(tree => tree.prototypeIndex < treePrototypes.Length), "a prototype for each tree");
            Require(!snapToHeightmap, "trees that have their own heights");
            treeInstances = instances;
        }

        public void SetDetailScatterMode(DetailScatterMode mode)
        {
            scatterMode = mode;
            EraseDetails();
        }

        public void SetDetailResolution(int resolution, int resolutionPerPatch)
        {
            detailResolution = resolution;
            EraseDetails();
        }

        public void SetDetailLayer(int xBase, int yBase, int layer, int[,] counts)
        {
            Require(layer < detailPrototypes.Length, "a prototype for each detail layer");
            while (details.Count <= layer) details.Add(null);
            details[layer] = Whole(counts, detailResolution);
        }

        public void RemoveDetailPrototype(int index)
        {
            detailPrototypes = detailPrototypes.Where((prototype, i) => i != index).ToArray();
            details.RemoveAt(index);
        }

        void EraseDetails()
        {
            for (int i = 0; i < details.Count; ++i) details[i] = new int[detailResolution, detailResolution];
        }

        static T Whole<T>(T values, int side) where T : class
        {
            var array = values as Array;
            Require(array.GetLength(0) == side && array.GetLength(1) == side, $"{side} x {side} values");
            return array.Clone() as T;
        }

        static void Require(bool holds, string what)
        {
            if (!holds) throw new ArgumentException("TerrainData needs " + what);
        }
    }
}
