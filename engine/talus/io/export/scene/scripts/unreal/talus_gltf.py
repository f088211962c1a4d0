"""Reads Talus's GLB files, and cuts single meshes out of them.

How Unreal names a file's meshes, and whether it bakes their nodes' transforms in, depends on the project's import
settings. A file of one mesh at the origin comes out the same under all of them.
"""

import json
import struct
from pathlib import Path
from typing import Any

Json = dict[str, Any]
JSON_OFFSET = 20  # bytes: the file's header and the first chunk's


def read(path: Path) -> tuple[Json, bytes]:
    """Returns the description, and the binary chunk with its header."""
    data = path.read_bytes()
    (length,) = struct.unpack_from("<I", data, 12)
    return json.loads(data[JSON_OFFSET : JSON_OFFSET + length]), data[JSON_OFFSET + length :]


def keep_referenced(gltf: Json, array: str, referrers: list[Json], key: str) -> list[Json]:
    """Keeps the items of `array` that the referrers index by `key`, renumbers those indices, and returns the items."""
    referrers = [referrer for referrer in referrers if key in referrer]
    used = sorted({referrer[key] for referrer in referrers})
    for referrer in referrers:
        referrer[key] = used.index(referrer[key])
    items = gltf.pop(array, [])
    if used:
        gltf[array] = [items[index] for index in used]
    return [items[index] for index in used]


def texture_references(properties: Json) -> list[Json]:
    found = []
    for key, value in properties.items():
        if isinstance(value, dict):
            found += [value] if key.endswith("Texture") else texture_references(value)
    return found


def write_one_mesh(source: Path, mesh: int, destination: Path) -> None:
    """The mesh and its node are named after the destination."""
    gltf, binary = read(source)
    gltf["meshes"] = [{**gltf["meshes"][mesh], "name": destination.stem}]
    gltf.update(nodes=[{"name": destination.stem, "mesh": 0}], scenes=[{"nodes": [0]}], scene=0)
    materials = keep_referenced(gltf, "materials", gltf["meshes"][0]["primitives"], "material")
    references = [reference for material in materials for reference in texture_references(material)]
    keep_referenced(gltf, "images", keep_referenced(gltf, "textures", references, "index"), "source")
    text = json.dumps(gltf).encode()
    text += b" " * (-len(text) % 4)
    header = struct.pack("<4sIII4s", b"glTF", 2, JSON_OFFSET + len(text) + len(binary), len(text), b"JSON")
    destination.write_bytes(header + text + binary)
