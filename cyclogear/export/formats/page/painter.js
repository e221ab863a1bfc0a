// Draws flat-shaded rigid bodies with WebGL 2.
const VERTEX_SHADER = `#version 300 es
uniform mat4 place, view, lens;
uniform float shading;
layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 normal;
out float across, light;
void main() {
  vec4 world = place * vec4(corner, 1);
  across = world.y;
  light = mix(1.0, 0.72 + 0.42 * dot(mat3(view * place) * normal, normalize(vec3(-0.4, 0.7, 0.6))), shading);
  gl_Position = lens * view * world;
  // What is not shaded is an edge or the face of a cut, and lies in front of what it touches.
  gl_Position.z -= 0.0003 * (1.0 - shading);
}`;
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform vec4 colour;
uniform float knife;
in float across, light;
out vec4 pixel;
void main() {
  if (across < knife) discard;
  pixel = vec4(min(colour.rgb * light, 1.0), 1) * colour.a;
}`;
// An edge is drawn where its two faces differ by more than 30°.
const CREASE = Math.cos(Math.PI / 6);

const bytesOf = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer;

// Two lists of corners, each followed by a normal: three for every face, and two for every crease.
function facesAndCreases(corners, triangles) {
  const [faces, edges, firstNormals] = [[], [], new Map()];
  const corner = (index) => corners.subarray(3 * index, 3 * index + 3);
  for (let at = 0; at < triangles.length; at += 3) {
    const ends = [...triangles.subarray(at, at + 3)];
    const [u, v] = [1, 2].map((end) => corner(ends[end]).map((value, axis) => value - corners[3 * ends[0] + axis]));
    const cross = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const normal = cross.map((value) => value / Math.hypot(...cross));
    ends.forEach((from, side) => {
      const to = ends[(side + 1) % 3];
      const other = firstNormals.get(to * corners.length + from);
      faces.push(...corner(from), ...normal);
      if (!other) firstNormals.set(from * corners.length + to, normal);
      else if (other[0] * normal[0] + other[1] * normal[1] + other[2] * normal[2] < CREASE) {
        edges.push(...corner(from), ...normal, ...corner(to), ...normal);
      }
    });
  }
  return [faces, edges];
}

class Painter {
  constructor(gl, meshes) {
    this.gl = gl;
    const program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    for (const name of ["place", "view", "lens", "colour", "knife", "shading"]) {
      this[name] = gl.getUniformLocation(program, name);
    }
    for (const feature of [gl.DEPTH_TEST, gl.CULL_FACE, gl.BLEND]) gl.enable(feature);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.meshes = Object.fromEntries(Object.entries(meshes).map(([name, mesh]) => [name, this.load(mesh)]));
  }

  load({ low, size, colour, ...packed }) {
    const gl = this.gl;
    const shares = new Uint16Array(bytesOf(packed.corners));
    const corners = Float32Array.from(shares, (share, i) => low[i % 3] + (size[i % 3] * share) / 65535);
    const triangles = new (corners.length / 3 > 65535 ? Uint32Array : Uint16Array)(bytesOf(packed.triangles));
    const [faces, edges] = facesAndCreases(corners, triangles);
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, Float32Array.from(faces.concat(edges)), gl.STATIC_DRAW);
    for (const attribute of [0, 1]) {
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 24, 12 * attribute);
    }
    const rgb = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
    return { array, faces: faces.length / 6, edges: edges.length / 6, rgb };
  }

  // All that has less y than the knife is left out.
  begin(view, lens, knife) {
    const gl = this.gl;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix4fv(this.view, false, view.toFloat32Array());
    gl.uniformMatrix4fv(this.lens, false, lens.toFloat32Array());
    gl.uniform1f(this.knife, knife ?? -1e9);
    this.isCut = knife !== null;
  }

  // Bodies that can be seen through are to come last.
  body(part, place, { rgb = this.meshes[part].rgb, opacity = 1 }) {
    const gl = this.gl;
    const { array, faces, edges } = this.meshes[part];
    const draw = (kind, count, start, brightness, shading) => {
      gl.uniform4f(this.colour, ...rgb.map((value) => value * brightness), opacity);
      gl.uniform1f(this.shading, shading);
      gl.drawArrays(kind, start, count);
    };
    gl.bindVertexArray(array);
    gl.uniformMatrix4fv(this.place, false, place.toFloat32Array());
    gl.depthMask(opacity === 1);
    if (this.isCut && opacity === 1) {
      // Through a cut one sees the backs of faces. Unshaded, they look like its face.
      gl.cullFace(gl.FRONT);
      draw(gl.TRIANGLES, faces, 0, 0.8, 0);
    }
    gl.cullFace(gl.BACK);
    draw(gl.TRIANGLES, faces, 0, 1, 1);
    draw(gl.LINES, edges, faces, 0.45, 0);
  }
}
