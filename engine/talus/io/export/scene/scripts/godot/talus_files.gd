@tool
extends RefCounted
## The files that Talus exported into the folder of this script.

var folder: String = get_script().resource_path.get_base_dir()
var manifest: Dictionary = (_load("manifest.json") as JSON).data
## The columns and rows of the heights, and the metres between them.
var samples := Vector2i(manifest.samples[0], manifest.samples[1])
var spacing: float = manifest.tiles[0].vertex_spacing

var _arrays: Dictionary = _load("talus_data.tres").get_meta("arrays")


static func vector(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])


func has(file: String) -> bool:
	return manifest.files.any(func(entry: Dictionary) -> bool: return entry.name == file)


func path(file: String) -> String:
	return folder.path_join(file)


## One of the arrays of talus_data.tres. It is empty if the scene has no such thing.
func bytes(array: String) -> PackedByteArray:
	if not _arrays.has(array):
		return PackedByteArray()
	var packed: PackedByteArray = _arrays[array][1]
	return packed.decompress(_arrays[array][0], FileAccess.COMPRESSION_DEFLATE)


## A picture without compression, however it was imported.
func image(file: String) -> Image:
	var resource := _load(file)
	var picture: Image = resource if resource is Image else (resource as Texture2D).get_image()
	if picture.is_compressed():
		picture.decompress()
	return picture


## A map of the whole land, joined from its tiles, with a texel for each sample.
func joined(stem: String, format: Image.Format) -> Image:
	var whole := Image.create_empty(samples.x, samples.y, false, format)
	for tile: Dictionary in manifest.tiles:
		var part := image(stem + tile.suffix + ".png")
		part.convert(format)
		whole.blit_rect(part, Rect2i(Vector2i.ZERO, part.get_size()), Vector2i(tile.first_sample[0], tile.first_sample[1]))
	return whole


func texture(file: String) -> ImageTexture:
	var picture := image(file)
	picture.generate_mipmaps()
	return ImageTexture.create_from_image(picture)


func instantiate(file: String) -> Node3D:
	return (_load(file) as PackedScene).instantiate()


## Past the cache, so that a new export shows.
func _load(file: String) -> Resource:
	return ResourceLoader.load(path(file), "", ResourceLoader.CACHE_MODE_IGNORE)
