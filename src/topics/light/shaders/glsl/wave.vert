in vec3 position, normal;
uniform mat4 modelView, projection;
uniform mat3 normalMatrix;
uniform float height = 0.07; // 0 to 0.2
uniform float ripples = 9.0; // 0 to 16
uniform float time; // 0 to 6.28
out vec3 place, facing;

void main() {
  float phase = ripples * position.x - time;
  vec3 q = position;
  q.y += height * sin(phase);
  // The wave shears the normal too.
  vec3 n = normal;
  n.x -= height * ripples * cos(phase) * n.y;
  facing = normalMatrix * n;
  place = (modelView * vec4(q, 1.0)).xyz;
  gl_Position = projection * vec4(place, 1.0);
}
