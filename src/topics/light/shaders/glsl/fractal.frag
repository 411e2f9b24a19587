in vec3 point;
uniform vec2 c = vec2(-0.78, 0.16); // -1 to 1
uniform int most = 24; // 1 to 100
out vec4 color;

void main() {
  vec2 z = 1.5 * point.xy;
  int n = 0;
  while (n < most && dot(z, z) < 4.0) {
    z = mat2(z, -z.y, z.x) * z + c;
    n++;
  }
  float t = float(n) / float(most);
  color = vec4(t * t, 0.7 * t, 0.1 + 0.3 * t, 1);
}
