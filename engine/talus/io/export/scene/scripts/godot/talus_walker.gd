extends CharacterBody3D
## A simple character. W A S D walks, Shift runs, Space jumps, and the mouse looks once the view has been
## clicked. Escape frees the mouse, and C goes through the cameras. Delete it when you have your own.

const TalusScene := preload("talus_scene.gd")

const EYE_METRES := 1.7
const FAR_OVER_WIDTH := 4.0
const WALKING_SPEED := 3.0
const RUNNING_SPEED := 12.0
const JUMPING_SPEED := 4.5
const RADIANS_PER_PIXEL := 0.003

@export var talus: TalusScene

var _camera := Camera3D.new()
var _view := 0


func _ready() -> void:
	var capsule := CapsuleShape3D.new()
	capsule.radius = 0.35
	capsule.height = 1.8
	var body := CollisionShape3D.new()
	body.shape = capsule
	body.position.y = capsule.height / 2
	add_child(body)
	floor_snap_length = 0.5
	_camera.position.y = EYE_METRES
	_camera.near = 0.2
	_camera.far = FAR_OVER_WIDTH * talus.land.size.length()
	add_child(_camera)
	_camera.make_current()
	rotation.y = talus.cameras[0].global_rotation.y
	_go_to_start()


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouseButton:
		Input.mouse_mode = Input.MOUSE_MODE_CAPTURED
	elif event is InputEventMouseMotion and Input.mouse_mode == Input.MOUSE_MODE_CAPTURED:
		rotation.y -= event.relative.x * RADIANS_PER_PIXEL
		_camera.rotation.x = clampf(_camera.rotation.x - event.relative.y * RADIANS_PER_PIXEL, -1.5, 1.5)
	elif event is InputEventKey and event.pressed and event.physical_keycode == KEY_ESCAPE:
		Input.mouse_mode = Input.MOUSE_MODE_VISIBLE
	elif event is InputEventKey and event.pressed and event.physical_keycode == KEY_C:
		_view = (_view + 1) % (talus.cameras.size() + 1)
		(_camera if _view == 0 else talus.cameras[_view - 1]).make_current()


func _physics_process(seconds: float) -> void:
	const LOST_BELOW_METRES := 200.0
	var way := basis * Vector3(_axis(KEY_A, KEY_D), 0, _axis(KEY_W, KEY_S)).normalized()
	way *= RUNNING_SPEED if Input.is_physical_key_pressed(KEY_SHIFT) else WALKING_SPEED
	velocity = Vector3(way.x, velocity.y, way.z) + get_gravity() * seconds
	if is_on_floor() and Input.is_physical_key_pressed(KEY_SPACE):
		velocity.y = JUMPING_SPEED
	move_and_slide()
	var here := talus.to_local(global_position)
	if here.y < talus.land.height_at(here) - LOST_BELOW_METRES:
		_go_to_start()


func _go_to_start() -> void:
	global_position = talus.start() + Vector3.UP
	velocity = Vector3.ZERO


static func _axis(less: Key, more: Key) -> float:
	return float(Input.is_physical_key_pressed(more)) - float(Input.is_physical_key_pressed(less))
