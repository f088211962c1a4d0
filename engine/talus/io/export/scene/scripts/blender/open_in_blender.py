"""Opens the Talus scene beside this file as a new Blender scene.

Run it in the Scripting workspace, or start `blender --python open_in_blender.py`.
Beyond File > Import, it makes every plant an instance of its full model, tiles the ground's
materials, and sets the sky, the haze, the camera and the clipping.
"""

import json
import runpy
import struct
import tempfile
from pathlib import Path

import _cycles
import bpy
import numpy

if "bool" not in vars(numpy):
    numpy.bool = bool  # Blender 3.4's importer uses this name, which NumPy 1.24 dropped


def own_folder() -> Path:
    """In the text editor, __file__ is the name of a text and not its path."""
    text = getattr(bpy.context.space_data, "text", None)
    return Path(bpy.path.abspath(text.filepath) if text else __file__).resolve().parent


def read_glb(path: Path) -> tuple[dict, memoryview]:
    data = memoryview(path.read_bytes())
    (length,) = struct.unpack_from("<I", data, 12)
    return json.loads(bytes(data[20 : 20 + length])), data[28 + length :]


def import_glb(gltf: dict, binary: memoryview) -> None:
    text = json.dumps(gltf).encode()
    text += b" " * (-len(text) % 4)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "scene.glb"
        with path.open("wb") as file:
            total = 28 + len(text) + len(binary)
            file.write(struct.pack("<4sIII4s", b"glTF", 2, total, len(text), b"JSON") + text)
            file.write(struct.pack("<I4s", len(binary), b"BIN\0"))
            file.write(binary)
        bpy.ops.import_scene.gltf(filepath=str(path))


def keep_one_of_each_plant(gltf: dict, stands: list[dict]) -> None:
    """Replaces the plants' nodes with one for each model, which is marked with its stand."""
    nodes = [gltf["nodes"][index] for index in gltf["scenes"][0]["nodes"]]
    nodes = [node for node in nodes if "children" not in node]
    for index, stand in enumerate(stands):
        nodes.append({"name": stand["name"] + "_model", "mesh": stand["mesh"], "extras": {"stand": index}})
    gltf["nodes"] = nodes
    gltf["scenes"][0]["nodes"] = list(range(len(nodes)))
    for node in nodes:
        if node.get("camera") == 0:
            node["extras"] = {"main_camera": 1}


def set_specular_aside(gltf: dict) -> None:
    """Blender 3.4 would spend many seconds baking each factor into a picture."""
    for material in gltf["materials"]:
        for extension in material.pop("extensions", {}).values():
            material["extras"] = {"specular": extension["specularFactor"]}


def values_of(gltf: dict, binary: memoryview, index: int) -> numpy.ndarray:
    accessor = gltf["accessors"][index]
    view = gltf["bufferViews"][accessor["bufferView"]]
    values = numpy.frombuffer(binary, "<f4", view["byteLength"] // 4, view["byteOffset"])
    return values.reshape(accessor["count"], -1)


def instancing_nodes(model: bpy.types.Object) -> bpy.types.NodeTree:
    """Geometry nodes that stand the model on each point, by its turn and size."""
    tree = bpy.data.node_groups.new(model.name, "GeometryNodeTree")
    if hasattr(tree, "interface"):
        for side in ("INPUT", "OUTPUT"):
            tree.interface.new_socket("Geometry", in_out=side, socket_type="NodeSocketGeometry")
    else:
        for sockets in (tree.inputs, tree.outputs):
            sockets.new("NodeSocketGeometry", "Geometry")
    place = tree.nodes.new("GeometryNodeInstanceOnPoints")
    source = tree.nodes.new("GeometryNodeObjectInfo")
    source.inputs["Object"].default_value = model
    source.inputs["As Instance"].default_value = True
    tree.links.new(tree.nodes.new("NodeGroupInput").outputs[0], place.inputs["Points"])
    tree.links.new(source.outputs["Geometry"], place.inputs["Instance"])
    for name, socket in (("turn", "Rotation"), ("size", "Scale")):
        attribute = tree.nodes.new("GeometryNodeInputNamedAttribute")
        attribute.data_type = "FLOAT_VECTOR"
        attribute.inputs["Name"].default_value = name
        tree.links.new(next(out for out in attribute.outputs if out.enabled), place.inputs[socket])
    tree.links.new(place.outputs[0], tree.nodes.new("NodeGroupOutput").inputs[0])
    return tree


def euler_angles(rotations: numpy.ndarray) -> numpy.ndarray:
    """Turns glTF's quaternions, whose y is up, into Blender's angles about x, y and z."""
    x, y, z, w = (rotations[:, (0, 2, 1, 3)] * (1, -1, 1, 1)).T
    about_x = numpy.arctan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y))
    about_y = numpy.arcsin(numpy.clip(2 * (w * y - z * x), -1, 1))
    about_z = numpy.arctan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z))
    return numpy.column_stack((about_x, about_y, about_z))


def add_stand(name: str, model: bpy.types.Object, values: dict[str, numpy.ndarray]) -> None:
    """glTF has y up and z south, and Blender z up and y north."""
    points = bpy.data.meshes.new(name)
    points.vertices.add(len(values["TRANSLATION"]))
    points.vertices.foreach_set("co", (values["TRANSLATION"][:, (0, 2, 1)] * (1, -1, 1)).ravel())
    for key, vectors in (
        ("turn", euler_angles(values["ROTATION"])),
        ("size", values["SCALE"][:, (0, 2, 1)]),
        ("tint", values["_COLOR_0"]),
    ):
        points.attributes.new(key, "FLOAT_VECTOR", "POINT").data.foreach_set("vector", vectors.ravel())
    stand = bpy.data.objects.new(name, points)
    stand.modifiers.new("Instances", "NODES").node_group = instancing_nodes(model)
    bpy.context.scene.collection.objects.link(stand)
    model.hide_render = True
    model.hide_set(True)


def node_of(material: bpy.types.Material, kind: str) -> bpy.types.Node:
    return next(node for node in material.node_tree.nodes if node.type == kind)


def tint_by_instance(material: bpy.types.Material) -> None:
    nodes, links = material.node_tree.nodes, material.node_tree.links
    color = node_of(material, "BSDF_PRINCIPLED").inputs["Base Color"]
    tint = nodes.new("ShaderNodeAttribute")
    tint.attribute_type, tint.attribute_name = "INSTANCER", "tint"
    product = nodes.new("ShaderNodeVectorMath")
    product.operation = "MULTIPLY"
    product.inputs[0].default_value = color.default_value[:3]
    for link in color.links:
        links.new(link.from_socket, product.inputs[0])
    links.new(tint.outputs["Vector"], product.inputs[1])
    links.new(product.outputs[0], color)


def let_light_through(material: bpy.types.Material) -> None:
    """Leaves glow when the sun is behind them, which glTF's plain material cannot say."""
    nodes, links = material.node_tree.nodes, material.node_tree.links
    inputs = node_of(material, "BSDF_PRINCIPLED").inputs
    color = nodes.new("ShaderNodeVectorMath")
    color.operation = "MULTIPLY"
    links.new(inputs["Base Color"].links[0].from_socket, color.inputs[0])
    links.new(inputs["Alpha"].links[0].from_socket, color.inputs[1])
    glow = nodes.new("ShaderNodeBsdfTranslucent")
    links.new(color.outputs[0], glow.inputs["Color"])
    surface = node_of(material, "OUTPUT_MATERIAL").inputs["Surface"]
    both = nodes.new("ShaderNodeAddShader")
    links.new(surface.links[0].from_socket, both.inputs[0])
    links.new(glow.outputs[0], both.inputs[1])
    links.new(both.outputs[0], surface)


def set_specular(material: bpy.types.Material) -> None:
    inputs = node_of(material, "BSDF_PRINCIPLED").inputs
    level = inputs.get("Specular") or inputs["Specular IOR Level"]
    level.default_value = 0.5 * material.get("specular", 1)


def add_haze(material: bpy.types.Material, haze: dict) -> None:
    """Fades the surface into the colour of the air, for the camera alone. It is far quicker than a volume."""
    nodes, links = material.node_tree.nodes, material.node_tree.links

    def math(operation: str, *inputs: float | bpy.types.NodeSocket) -> bpy.types.NodeSocket:
        node = nodes.new("ShaderNodeMath")
        node.operation = operation
        for socket, value in zip(node.inputs, inputs):
            if isinstance(value, float):
                socket.default_value = value
            else:
                links.new(value, socket)
        return node.outputs[0]

    distance = nodes.new("ShaderNodeCameraData").outputs["View Distance"]
    lost = math("SUBTRACT", 1.0, math("EXPONENT", math("MULTIPLY", distance, -haze["density_per_metre"])))
    lost = math("MULTIPLY", lost, nodes.new("ShaderNodeLightPath").outputs["Is Camera Ray"])
    for cutout in node_of(material, "BSDF_PRINCIPLED").inputs["Alpha"].links:
        lost = math("MULTIPLY", lost, cutout.from_socket)
    air = nodes.new("ShaderNodeEmission")
    air.inputs["Color"].default_value = (*haze["color"], 1)
    surface = node_of(material, "OUTPUT_MATERIAL").inputs["Surface"]
    mix = nodes.new("ShaderNodeMixShader")
    for socket, source in zip(mix.inputs, (lost, surface.links[0].from_socket, air.outputs[0])):
        links.new(source, socket)
    links.new(mix.outputs[0], surface)
    # Or Cycles would list every triangle as a lamp.
    for switch, off in (("emission_sampling", "NONE"), ("sample_as_light", False)):
        if hasattr(material.cycles, switch):
            setattr(material.cycles, switch, off)


def add_sky(scene: bpy.types.Scene, path: Path) -> None:
    scene.world = bpy.data.worlds.new("Talus sky")
    scene.world.use_nodes = True
    sky = scene.world.node_tree.nodes.new("ShaderNodeTexEnvironment")
    sky.image = bpy.data.images.load(str(path))
    sky.image.pack()
    scene.world.node_tree.links.new(sky.outputs[0], node_of(scene.world, "BACKGROUND").inputs["Color"])


def set_view(scene: bpy.types.Scene) -> None:
    scene.camera = next(thing for thing in scene.objects if "main_camera" in thing)
    scene.render.engine = "CYCLES"
    scene.cycles.samples = 64
    scene.cycles.transparent_max_bounces = 64  # a ray crosses many leaves
    # Debian's Blender has no denoiser, and would refuse to render.
    scene.cycles.use_denoising = _cycles.with_openimagedenoise
    for screen in bpy.data.screens:
        for area in screen.areas:
            if area.type == "VIEW_3D":
                view = area.spaces[0]
                view.clip_start, view.clip_end = 1, scene.camera.data.clip_end
                view.region_3d.view_perspective = "CAMERA"


def set_tone_curve(view: bpy.types.ColorManagedViewSettings, exposure: float) -> None:
    """Talus's own filmic curve, from post/color.glsl."""
    white = 4.0
    view.view_transform, view.use_curve_mapping = "Standard", True
    view.curve_mapping.white_level = (white / exposure,) * 3
    points = view.curve_mapping.curves[3].points
    for light in (0.04, 0.1, 0.2, 0.35, 0.6, 1.0, 1.6):
        shown = light * (2.45 * light + 0.14) / (light * (2.1 * light + 0.62) + 0.14)
        points.new(light / white, shown)
    view.curve_mapping.update()


def open_scene(folder: Path) -> None:
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    gltf, binary = read_glb(folder / "scene.glb")
    stands = gltf.get("extras", {}).get("instances", [])
    keep_one_of_each_plant(gltf, stands)
    set_specular_aside(gltf)
    scene = bpy.data.scenes.new("Talus")
    (bpy.context.window or bpy.context.window_manager.windows[0]).scene = scene
    import_glb(gltf, binary)

    meshes = [thing for thing in scene.objects if thing.type == "MESH"]
    for model in (thing for thing in meshes if "stand" in thing):
        stand = stands[model["stand"]]
        values = {key: values_of(gltf, binary, index) for key, index in stand["attributes"].items()}
        add_stand(stand["name"], model, values)
        for material in model.data.materials:
            tint_by_instance(material)
            if node_of(material, "BSDF_PRINCIPLED").inputs["Alpha"].links:
                let_light_through(material)
    add_tiled_materials = runpy.run_path(str(folder / "talus_ground.py"))["add_tiled_materials"]
    for material in {material for thing in meshes for material in thing.data.materials}:
        if "talus_ground" in material:
            add_tiled_materials(material, folder, manifest)
        set_specular(material)
        add_haze(material, manifest["haze"])
    add_sky(scene, folder / "sky.hdr")
    set_view(scene)
    set_tone_curve(scene.view_settings, manifest["exposure"])


if __name__ == "__main__":
    open_scene(own_folder())
