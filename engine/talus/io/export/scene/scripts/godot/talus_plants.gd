@tool
extends Node3D
## Every plant, as MultiMesh instances. Their cards are there a block at a time, and their models a cell at
## a time around the eye. The shader shows each plant at the one level that suits its distance.

const Files := preload("talus_files.gd")

const CELLS_IN_BLOCK := 8  # along a side
const FLOATS_IN_INSTANCE := 16
## A plant is not drawn beyond this many of its heights.
const FURTHEST_HEIGHTS := 700.0
const GROUND_COVER_HEIGHTS := 150.0
const LEAST_NEAR_METRES := 18.0


## The plants of one kind. The keys of their cells are in order, as are the instances.
class Stand:
	var keys: PackedInt32Array
	var instances: PackedFloat32Array
	var models: Array[Mesh] = []
	var near_metres: float
	var cells: Dictionary[Vector2i, Node3D] = {}

	## Null if no plant has a key from `first` to before `end`.
	func instanced(mesh: Mesh, first: int, end: int) -> MultiMeshInstance3D:
		var from := keys.bsearch(first)
		var to := keys.bsearch(end)
		if from == to:
			return null
		var node := MultiMeshInstance3D.new()
		node.multimesh = MultiMesh.new()
		node.multimesh.transform_format = MultiMesh.TRANSFORM_3D
		node.multimesh.use_colors = true
		node.multimesh.mesh = mesh
		node.multimesh.instance_count = to - from
		node.multimesh.buffer = instances.slice(from * FLOATS_IN_INSTANCE, to * FLOATS_IN_INSTANCE)
		return node


var stands: Dictionary[String, Stand] = {}

var _cell_metres: float
var _blocks_across: int
var _wind: float
var _eye := Vector3.INF


func _init(files: Files, material_of: Callable, detail: float) -> void:
	name = "Plants"
	_cell_metres = files.manifest.plant_grid.cell_metres
	_blocks_across = files.manifest.plant_grid.blocks_across
	_wind = files.manifest.grass.wind
	for kind: Dictionary in files.manifest.get("plant_models", []):
		var stand := Stand.new()
		stand.keys = files.bytes("keys/" + kind.model).to_int32_array()
		if stand.keys.is_empty():
			continue
		stand.instances = files.bytes("instances/" + kind.model).to_float32_array()
		var metres: float = kind.metres * files.manifest.scale
		var furthest := metres * (GROUND_COVER_HEIGHTS if kind.ground_cover else FURTHEST_HEIGHTS)
		stand.near_metres = maxf(detail * metres, LEAST_NEAR_METRES)
		var model := files.instantiate("plant_%s.glb" % kind.model)
		var levels := model.find_children("*LOD?", "MeshInstance3D")
		for level in levels.size():
			var from := stand.near_metres * level / (levels.size() - 1)
			var to := furthest if level + 1 == levels.size() else stand.near_metres * (level + 1) / (levels.size() - 1)
			stand.models.append(_dressed(levels[level].mesh, material_of, Vector2(from, to), kind))
		model.free()
		var cards: Mesh = stand.models.pop_back()
		cards.surface_get_material(0).set_shader_parameter("light_lift", metres)
		_add_cards(stand, cards, furthest)
		stands[kind.model] = stand


func follow(eye: Vector3) -> void:
	const SLACK_METRES := 8.0
	if eye.distance_to(_eye) < SLACK_METRES:
		return
	_eye = eye
	var below := Vector2(eye.x, eye.z)
	for stand: Stand in stands.values():
		var reach := Vector2.ONE * (stand.near_metres + SLACK_METRES)
		var first := Vector2i((below - reach) / _cell_metres).maxi(0)
		var last := Vector2i((below + reach) / _cell_metres).mini(_blocks_across * CELLS_IN_BLOCK - 1)
		var unused := stand.cells.duplicate()
		for row in range(first.y, last.y + 1):
			for column in range(first.x, last.x + 1):
				if not unused.erase(Vector2i(column, row)):
					_add_models(stand, Vector2i(column, row))
		for cell: Vector2i in unused:
			stand.cells[cell].queue_free()
			stand.cells.erase(cell)


func _add_cards(stand: Stand, cards: Mesh, furthest: float) -> void:
	const KEYS_IN_BLOCK := CELLS_IN_BLOCK * CELLS_IN_BLOCK
	var next := 0
	while next < stand.keys.size():
		var first := stand.keys[next] - stand.keys[next] % KEYS_IN_BLOCK
		var block := stand.instanced(cards, first, first + KEYS_IN_BLOCK)
		block.visibility_range_end = furthest + CELLS_IN_BLOCK * _cell_metres
		add_child(block)
		next += block.multimesh.instance_count


func _add_models(stand: Stand, cell: Vector2i) -> void:
	var within := cell % CELLS_IN_BLOCK
	var block := Vector2i(Vector2(cell - within) / CELLS_IN_BLOCK)
	var key := ((block.y * _blocks_across + block.x) * CELLS_IN_BLOCK + within.y) * CELLS_IN_BLOCK + within.x
	var node := Node3D.new()
	for model in stand.models:
		var instances := stand.instanced(model, key, key + 1)
		if instances != null:
			instances.visibility_range_end = stand.near_metres + 2.0 * _cell_metres
			node.add_child(instances)
	stand.cells[cell] = node
	add_child(node)


## A copy whose materials show it only from `distances.x` to `distances.y` metres away.
func _dressed(mesh: Mesh, material_of: Callable, distances: Vector2, kind: Dictionary) -> Mesh:
	var copy: Mesh = mesh.duplicate()
	for surface in copy.get_surface_count():
		var imported := copy.surface_get_material(surface) as BaseMaterial3D
		var material: ShaderMaterial = material_of.call(preload("talus_plant.gdshader"))
		var is_cut_out := imported.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR
		var factor := imported.albedo_color.srgb_to_linear()
		material.set_shader_parameter("picture", imported.albedo_texture)
		material.set_shader_parameter("factor", Vector3(factor.r, factor.g, factor.b))
		material.set_shader_parameter("cutoff", imported.alpha_scissor_threshold if is_cut_out else 0.0)
		material.set_shader_parameter("distances", distances)
		material.set_shader_parameter("sway", _wind / kind.metres if kind.grows else 0.0)
		copy.surface_set_material(surface, material)
	return copy
