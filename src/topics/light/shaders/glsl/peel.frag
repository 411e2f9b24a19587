in vec3 place, facing, point;
uniform vec3 lightInEye;
uniform float turns = 5.0; // 1 to 12
uniform float gap = 0.4;
out vec4 color;

void main() {
  float angle = atan(point.z, point.x) / 6.2832;
  float band = fract(turns * point.y + angle);
  if (band < gap) discard;
  vec3 n = normalize(facing);
  vec3 paint = vec3(0.9, 0.42, 0.04);
  if (!gl_FrontFacing) {
    n = -n;
    paint = vec3(0.05, 0.25, 0.5);
  }
  vec3 l = normalize(lightInEye - place);
  float lit = max(dot(n, l), 0.0);
  color = vec4(paint * (0.15 + lit), 1.0);
}
