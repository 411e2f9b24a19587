in vec3 place, facing;
uniform vec3 lightInEye;
uniform vec3 paint = vec3(0.7, 0.16, 0.06);
uniform float ambient = 0.12, gloss = 0.6;
uniform float shininess; // 1 to 200
out vec4 color;

void main() {
  vec3 n = normalize(facing);
  vec3 l = normalize(lightInEye - place);
  vec3 v = normalize(-place);
  float diffuse = max(dot(n, l), 0.0);
  vec3 c = paint * (ambient + diffuse);
  if (diffuse > 0.0) {
    float rv = dot(reflect(-l, n), v);
    c += gloss * pow(max(rv, 0.0), shininess);
  }
  color = vec4(c, 1.0);
}
