"""Turns an export's files into assets. An asset whose file has not changed is left as it is."""

import json
import re
import tempfile
import zlib
from pathlib import Path
from typing import Any

import talus_gltf
import unreal

CENTIMETRES_PER_METRE = 100
MANIFEST_VERSION = 1
SOURCE_TAG = "TalusSource"  # metadata: what an asset was last made from
LONGEST_NAME = 40  # characters; Windows limits the length of a package's path

Library = unreal.EditorAssetLibrary


def asset_name(text: str) -> str:
    """A name that has to change ends in a checksum, so that two texts do not become one name."""
    safe = re.sub(r"[^A-Za-z0-9_-]", "_", text)[:LONGEST_NAME]
    return safe if safe == text else f"{safe}_{zlib.crc32(text.encode()):08x}"


class Export:
    """An exported folder, and where its assets go."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
        if (self.manifest.get("target"), self.manifest.get("version")) != ("unreal", MANIFEST_VERSION):
            raise RuntimeError(f"{folder} is not a scene for Unreal of version {MANIFEST_VERSION}. Export it again.")
        self.name = asset_name(folder.name)
        self.content = f"/Game/Talus/{self.name}"
        self.checksums = {file["name"]: file["crc32"] for file in self.manifest["files"]}

    def has(self, role: str) -> bool:
        return any(file["role"] == role for file in self.manifest["files"])


def is_made_from(asset: unreal.Object, source: str) -> bool:
    return asset is not None and Library.get_metadata_tag(asset, SOURCE_TAG) == source


def mark_made_from(asset: unreal.Object, source: str) -> None:
    Library.set_metadata_tag(asset, SOURCE_TAG, source)


def assets_in(directory: str, kind: type) -> list[unreal.Object]:
    if not Library.does_directory_exist(directory):
        return []
    assets = map(Library.load_asset, Library.list_assets(directory))
    return [asset for asset in assets if isinstance(asset, kind)]


def load_or_create(directory: str, name: str, kind: type, factory: unreal.Factory) -> unreal.Object:
    if Library.does_asset_exist(f"{directory}/{name}"):
        return Library.load_asset(f"{directory}/{name}")
    return unreal.AssetToolsHelpers.get_asset_tools().create_asset(name, directory, kind, factory)


def import_file(path: Path, directory: str) -> None:
    task = unreal.AssetImportTask()
    task.set_editor_properties(
        {"filename": str(path), "destination_path": directory, "automated": True, "replace_existing": True}
    )
    unreal.AssetToolsHelpers.get_asset_tools().import_asset_tasks([task])
    task.get_objects()  # waits for an asynchronous import


def import_texture(export: Export, file: str, settings: dict[str, Any]) -> unreal.Texture:
    directory, name = f"{export.content}/Textures", "T_" + asset_name(Path(file).stem)
    path = f"{directory}/{name}"
    if Library.does_asset_exist(path) and is_made_from(Library.load_asset(path), export.checksums[file]):
        return Library.load_asset(path)
    # Interchange ignores a task's destination_name, and names the asset after the file.
    with tempfile.TemporaryDirectory() as temporary:
        renamed = Path(temporary) / (name + Path(file).suffix)
        renamed.write_bytes((export.folder / file).read_bytes())
        import_file(renamed, directory)
    if not Library.does_asset_exist(path):
        raise RuntimeError(f"Unreal made no texture from {file}. The Output Log may say why.")
    texture = Library.load_asset(path)
    texture.set_editor_properties(settings)
    mark_made_from(texture, export.checksums[file])
    return texture


def import_mesh(export: Export, file: str, index: int) -> unreal.StaticMesh:
    """Imports one mesh of a GLB file, with its materials, into a directory of its own."""
    name = f"{asset_name(Path(file).stem)}_{index}"
    directory = f"{export.content}/Meshes/{name}"

    def find() -> unreal.StaticMesh:
        return next((mesh for mesh in assets_in(directory, unreal.StaticMesh) if mesh.get_name() == f"SM_{name}"), None)

    if is_made_from(find(), export.checksums[file]):
        return find()
    with tempfile.TemporaryDirectory() as temporary:
        single = Path(temporary) / f"SM_{name}.glb"
        talus_gltf.write_one_mesh(export.folder / file, index, single)
        import_file(single, directory)
    mesh = find()
    if mesh is None:
        raise RuntimeError(f"Unreal made no SM_{name} from {file}. Is the Interchange Editor plugin enabled?")
    mark_made_from(mesh, export.checksums[file])
    return mesh
