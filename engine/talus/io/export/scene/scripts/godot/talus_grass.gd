@tool
extends MultiMeshInstance3D
## Blades of grass around the eye. One square of tufts follows it in whole steps, and the shader stands
## each tuft on the ground.

const Files := preload("talus_files.gd")
const Land := preload("talus_land.gd")

const TUFTS_ACROSS := 128
const TUFT_METRES := 0.4
const BLADES_IN_TUFT := 9
const REACH_METRES := TUFTS_ACROSS * TUFT_METRES / 2

var _land: Land


func _init(files: Files, material: ShaderMaterial, land: Land) -> void:
	name = "Grass"
	_land = land
	multimesh = MultiMesh.new()
	multimesh.transform_format = MultiMesh.TRANSFORM_3D
	multimesh.mesh = _tuft()
	multimesh.instance_count = TUFTS_ACROSS * TUFTS_ACROSS
	for row in TUFTS_ACROSS:
		for column in TUFTS_ACROSS:
			var at := Vector3(column * TUFT_METRES - REACH_METRES, 0, row * TUFT_METRES - REACH_METRES)
			multimesh.set_instance_transform(row * TUFTS_ACROSS + column, Transform3D(Basis.IDENTITY, at))
	custom_aabb = AABB(-Vector3.ONE * REACH_METRES, 2 * Vector3.ONE * REACH_METRES)
	cast_shadow = SHADOW_CASTING_SETTING_OFF
	material.set_shader_parameter("density", ImageTexture.create_from_image(files.joined("density_grass", Image.FORMAT_R8)))
	for map: String in ["colors", "forest"]:
		material.set_shader_parameter(map, land.material.get_shader_parameter(map))
	material.set_shader_parameter("blade_metres", files.manifest.grass.height)
	material.set_shader_parameter("wind", files.manifest.grass.wind)
	material.set_shader_parameter("tuft_metres", TUFT_METRES)
	material.set_shader_parameter("reach", REACH_METRES)
	material_override = material


func follow(eye: Vector3) -> void:
	position = Vector3(snappedf(eye.x, TUFT_METRES), _land.height_at(eye), snappedf(eye.z, TUFT_METRES))
	visible = eye.y - position.y < REACH_METRES


## One unit tall. Each blade is a triangle.
static func _tuft() -> Mesh:
	const GOLDEN_ANGLE := 2.39996
	const HALF_WIDTH := 0.028
	var blades := SurfaceTool.new()
	blades.begin(Mesh.PRIMITIVE_TRIANGLES)
	blades.set_normal(Vector3.UP)
	for blade in BLADES_IN_TUFT:
		var out := Vector3.RIGHT.rotated(Vector3.UP, blade * GOLDEN_ANGLE)
		var root := 0.65 * sqrt((blade + 0.5) / BLADES_IN_TUFT) * out
		blades.add_vertex(root + HALF_WIDTH * out.cross(Vector3.UP))
		blades.add_vertex(root - HALF_WIDTH * out.cross(Vector3.UP))
		blades.add_vertex(root + 0.3 * out + Vector3.UP * (0.6 + 0.4 * fmod(0.618 * blade, 1.0)))
	return blades.commit()
