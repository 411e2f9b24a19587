in vec3 place, facing, point;
uniform vec3 lightInEye;
uniform vec3 vein = vec3(0.01, 0.14, 0.16);
uniform float stripes = 9.0; // 1 to 30
uniform float swirl = 0.3;
uniform int octaves = 3; // 0 to 6
out vec4 color;

void main() {
  vec3 p = 4.0 * point;
  for (int i = 1; i <= octaves; i++)
    p += swirl * sin(p.yzx * float(i + 1));
  float wave = sin(0.25 * stripes * (p.x + p.y));
  float t = smoothstep(-0.2, 0.9, wave);
  vec3 paint = mix(vec3(0.85, 0.8, 0.7), vein, t);
  vec3 l = normalize(lightInEye - place);
  float lit = max(dot(normalize(facing), l), 0.0);
  color = vec4(paint * (0.12 + lit), 1.0);
}
