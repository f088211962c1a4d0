extends SceneTree
## Saves a scene's picture, and the masks that compare.py takes: godot_pictures.gd -- FOLDER PREFIX

const MASK_COLORS := {"talus_land": "1, 0, 0", "talus_road": "1, 0, 0", "talus_water": "0, 0, 1", "talus_plant": "0, 1, 0"}


func _initialize() -> void:
	var arguments := OS.get_cmdline_user_args()
	var scene: Node = load("res://".path_join(arguments[0]).path_join("scene.tscn")).instantiate()
	root.add_child(scene)
	await process_frame
	var talus: Node3D = scene.get_node("Talus")
	await _save(talus.cameras[0], arguments[1] + ".png")

	talus.daylight = false
	RenderingServer.set_default_clear_color(Color.BLACK)
	for stem: String in MASK_COLORS:
		# The shader keeps its vertices and its cut-outs, and only its colour is replaced.
		var shader: Shader = load(talus.files.path(stem + ".gdshader"))
		var code := shader.code.replace("shader_type spatial;", "shader_type spatial;\nrender_mode unshaded;")
		code = code.replace("ALPHA =", "float alpha =")
		shader.code = code.left(code.rfind("}")) + "ALBEDO = vec3(ivec3(%s));\n}" % MASK_COLORS[stem]
	talus.find_child("Plants", true, false).hide()
	await _save(talus.cameras[0], arguments[1] + "-outlines.png")
	talus.find_child("Plants", true, false).show()
	await _save(talus.cameras[-1], arguments[1] + "-trees.png")
	quit()


func _save(camera: Camera3D, path: String) -> void:
	camera.make_current()
	for frame in 3:
		await RenderingServer.frame_post_draw
	root.get_texture().get_image().save_png(path)
