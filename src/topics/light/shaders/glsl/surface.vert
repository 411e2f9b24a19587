in vec3 position, normal;
uniform mat4 modelView, projection;
uniform mat3 normalMatrix;
out vec3 place, facing; // in eye space
out vec3 point;         // on the model

void main() {
  vec4 p = modelView * vec4(position, 1.0);
  place = p.xyz;
  facing = normalMatrix * normal;
  point = position;
  gl_Position = projection * p;
}
