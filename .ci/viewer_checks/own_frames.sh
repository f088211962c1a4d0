# shellcheck shell=bash disable=SC2154
# The frames that compare.py takes for Talus's side. It needs `talus` and `size` to be set.

# Talus draws no masks of water or trees, so each is where two frames differ that differ only in it.
own_frames() {
    local -r name=$1 down=$2
    shift 2
    local -ra plain=(render "$@" --size "$size" --set render.quality=high --set render.surroundings=false
        --set={clouds,shadows,grass,rocks}.enabled=false --set materials.displacement=0 --set render.adaptation=0
        --set=water.{wave_height,ripples}"=0" --set=water.{foam,reflections}"=false" --set trees.undergrowth=0)
    local -ra bare=("${plain[@]}" --set={trees,sky}.enabled=false --set=water.{clarity,inland_clarity}"=0.1")
    "$talus" "${bare[@]}" --set water.enabled=false -o "$name-dry.png"
    "$talus" "${bare[@]}" --view coverage -o "$name-coverage.png"
    "$talus" "${bare[@]}" --set=water.{color,inland_color}=#000000 -o "$name-dark.png"
    "$talus" "${bare[@]}" --set=water.{color,inland_color}=#ffffff -o "$name-light.png"
    "$talus" "${plain[@]}" --camera "$down" --set camera.fov=45 -o "$name-trees.png"
    "$talus" "${plain[@]}" --camera "$down" --set camera.fov=45 --set trees.height=0.5 -o "$name-no-trees.png"
}
