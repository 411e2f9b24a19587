in vec3 position, normal;
uniform mat4 modelView, projection;
uniform mat3 normalMatrix;
uniform vec3 lightInEye;
uniform vec3 paint = vec3(0.7, 0.16, 0.06);
uniform float shininess = 40.0; // 1 to 200
out vec3 shade;

void main() {
  vec4 p = modelView * vec4(position, 1.0);
  vec3 n = normalize(normalMatrix * normal);
  vec3 l = normalize(lightInEye - p.xyz);
  vec3 v = normalize(-p.xyz);
  float diffuse = max(dot(n, l), 0.0);
  float rv = max(dot(reflect(-l, n), v), 0.0);
  shade = paint * (0.12 + diffuse);
  if (diffuse > 0.0)
    shade += 0.6 * pow(rv, shininess);
  gl_Position = projection * p;
}
