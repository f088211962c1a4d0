// In the surface buffer, the void behind a hole is one more wall.
const float kVoidTag = -5.0;
