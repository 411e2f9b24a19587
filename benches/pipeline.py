"""Times rasterlab's triangle pipeline beside Mesa's llvmpipe, and checks that both draw the same.

    pip install -r benches/requirements.txt
    python benches/pipeline.py target/release/rasterlab [MODEL.obj ...]

llvmpipe is reached through EGL (Debian's libegl1 and libgl1-mesa-dri). Any models that are named
are compared too, but not timed. The exit status is 1 if a pair of pictures disagrees.
"""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from common import Floats, Mesh, Part, Point, argument_parser, set_options, unit, write_obj

WIDTH, HEIGHT = 1920, 1080
TRIANGLES = (5_000, 100_000, 1_000_000)
ALBEDO = (0.2, 0.45, 0.7)
# A pixel differs if a channel or the 16-bit depth is more than this far out.
COLOR_LEVELS, DEPTH_LEVELS = 3, 2
# The share of covered pixels that may differ. Corners snap differently at times, and clipping moves edges.
TOLERANCE = 0.002

VERTEX = """#version 330
uniform mat4 clip_from_world;
uniform vec3 eye;
in vec3 position, normal;
out vec3 facing, to_eye;
void main() {
    gl_Position = clip_from_world * vec4(position, 1.0);
    facing = normal;
    to_eye = eye - position;
}"""

# The light of src/render/pipeline/lit.rs.
FRAGMENT = """#version 330
uniform vec3 albedo, light;
in vec3 facing, to_eye;
out vec4 color;
void main() {
    vec3 n = normalize(gl_FrontFacing ? facing : -facing), v = normalize(to_eye);
    float lambert = max(dot(n, light), 0.0);
    float highlight = pow(max(dot(n, normalize(v + light)), 0.0), 32.0);
    vec3 c = albedo * (0.16 + 0.68 * lambert + 0.16 * abs(dot(n, v))) + 0.22 * lambert * highlight;
    color = vec4(mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, 12.92 * c, lessThan(c, vec3(0.0031308))), 1.0);
}"""


@dataclass(frozen=True)
class View:
    """A camera that looks at the origin."""

    name: str
    eye: Point
    near: float
    far: float
    cull: bool
    fov: float = 40.0

    def basis(self) -> Floats:
        back = unit(np.array(self.eye))
        right = unit(np.cross([0.0, 1.0, 0.0], back))
        return np.array([right, np.cross(back, right), back])

    def clip_from_world(self) -> Floats:
        view = np.identity(4)
        view[:3, :3], view[:3, 3] = self.basis(), -self.basis() @ self.eye
        focal, depth = 1 / math.tan(math.radians(self.fov) / 2), self.near - self.far
        projection = np.diag([focal * HEIGHT / WIDTH, focal, (self.far + self.near) / depth, 0.0])
        projection[2, 3], projection[3, 2] = 2 * self.far * self.near / depth, -1.0
        return projection @ view

    def options(self, model: Path) -> list[str]:
        values = {
            "model": str(model),
            "resolution": [WIDTH, HEIGHT],
            "fit": False,
            "cull": "back" if self.cull else "none",
            **{name: getattr(self, name) for name in ("eye", "fov", "near", "far")},
        }
        return set_options(values)


TIMED = View("outside", (1.7, 0.9, 2.3), near=1.0, far=10.0, cull=True)
VIEWS = (
    TIMED,
    View("cut by near and far", (1.7, 0.9, 2.3), near=2.5, far=3.4, cull=False),
    View("from within", (0.3, 0.2, 0.4), near=0.05, far=5.0, cull=False, fov=100.0),
)


@dataclass(frozen=True)
class Picture:
    """Rows run from the top. Depth counts 65535ths."""

    color: NDArray[np.int64]
    depth: NDArray[np.int64]

    def covered(self) -> NDArray[np.bool_]:
        return np.asarray(self.color[..., 3] > 0)

    def differences(self, other: "Picture") -> tuple[int, int, int]:
        """How many pixels differ in coverage, and how many of the rest in colour and in depth."""
        both = self.covered() & other.covered()
        color = np.abs(self.color - other.color).max(axis=-1) > COLOR_LEVELS
        # Rounding its corners moves a triangle by up to 1/256 pixel, which shows in the depth where it is steep.
        slope = np.hypot(*np.gradient(np.where(other.covered(), other.depth, np.nan)))
        depth = np.abs(self.depth - other.depth) > DEPTH_LEVELS + np.nan_to_num(slope) / 256
        return int((self.covered() ^ other.covered()).sum()), int(color[both].sum()), int(depth[both].sum())


class Llvmpipe:
    def __init__(self) -> None:
        os.environ.update(LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="llvmpipe")
        settings: dict[str, Any] = {"backend": "egl"}
        self.gl = moderngl.create_standalone_context(**settings)
        self.program: Any = self.gl.program(vertex_shader=VERTEX, fragment_shader=FRAGMENT)
        size = (WIDTH, HEIGHT)
        self.target = self.gl.framebuffer(self.gl.renderbuffer(size), self.gl.depth_renderbuffer(size))
        self.target.use()

    def load(self, mesh: Mesh) -> None:
        vertices = self.gl.buffer(np.hstack([mesh.positions, mesh.normals()]).astype("f4").tobytes())
        indices = self.gl.buffer(mesh.triangles.astype("u4").tobytes())
        self.array = self.gl.vertex_array(self.program, [(vertices, "3f 3f", "position", "normal")], indices)

    def aim(self, view: View) -> None:
        self.gl.enable_only(moderngl.DEPTH_TEST | (moderngl.CULL_FACE if view.cull else 0))
        self.program["clip_from_world"].write(view.clip_from_world().T.astype("f4").tobytes())
        self.program["light"].value = tuple(unit(np.array([-0.4, 0.6, 0.7]) @ view.basis()))
        self.program["eye"].value, self.program["albedo"].value = view.eye, ALBEDO

    def draw(self) -> float:
        """Clears, draws and waits. Returns the milliseconds; nothing is read back."""
        start = time.perf_counter()
        self.target.clear(depth=1.0)
        self.array.render()
        self.gl.finish()
        return (time.perf_counter() - start) * 1000

    def frame_ms(self, view: View) -> float:
        """The median, over as many frames as `rasterlab bench` takes."""
        self.aim(view)
        self.draw()
        times: list[float] = []
        while len(times) < 5 or (len(times) < 200 and sum(times) < 700):
            times.append(self.draw())
        return statistics.median(times)

    def picture(self, view: View) -> Picture:
        self.aim(view)
        self.draw()
        color = np.frombuffer(self.target.read(components=4), "u1").reshape(HEIGHT, WIDTH, 4)
        depth = np.frombuffer(self.target.read(components=1, attachment=-1, dtype="f4"), "f4").reshape(HEIGHT, WIDTH)
        return Picture(color[::-1].astype(np.int64), np.rint(depth[::-1] * 65535.0).astype(np.int64))


@dataclass(frozen=True)
class Rasterlab:
    program: Path
    model: Path

    def run(self, command: str, view: View, *more: str) -> bytes:
        return subprocess.check_output([self.program, command, "pipeline", *view.options(self.model), *more])

    def frame_ms(self, view: View) -> float:
        return float(json.loads(self.run("bench", view, "--json"))[0]["frame_ms"])

    def picture(self, view: View) -> Picture:
        def plane(name: str) -> NDArray[np.int64]:
            path = self.model.with_name(f"{name}.png")
            self.run("export", view, "--view", name, "-o", str(path))
            return np.asarray(Image.open(path)).astype(np.int64)

        return Picture(plane("framebuffer"), plane("depth"))


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("models", type=Path, nargs="*", help="more OBJ files to compare")
    args = parser.parse_args()

    theirs, all_agree = Llvmpipe(), True
    meshes = [("ball", Mesh.bumpy_ball(count), args.rounds) for count in TRIANGLES]
    meshes += [(path.stem, Mesh.read(path), 0) for path in args.models]
    print(f"{theirs.gl.info['GL_RENDERER']}, {os.cpu_count()} cores, {WIDTH} × {HEIGHT}\n")
    print("| Model | Triangles | Camera | Covered | Differ: coverage, colour, depth | rasterlab ms | llvmpipe ms |")
    print("|---|--:|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        ours = Rasterlab(args.rasterlab.resolve(), Path(folder, "model.obj"))
        for name, mesh, rounds in meshes:
            write_obj(ours.model, [Part(mesh, ALBEDO)])
            theirs.load(mesh)
            for view in VIEWS:
                expected = theirs.picture(view)
                covered, differences = expected.covered(), ours.picture(view).differences(expected)
                agrees = max(differences) <= TOLERANCE * covered.sum()
                all_agree &= bool(agrees)
                turns = [(ours.frame_ms(view), theirs.frame_ms(view)) for _ in range(rounds if view == TIMED else 0)]
                times = [f"{statistics.median(column):.1f}" for column in zip(*turns)] or ["", ""]
                verdict = ", ".join(map(str, differences)) + ("" if agrees else " (too many)")
                row = [name, f"{len(mesh.triangles):,}", view.name, f"{covered.mean():.0%}", verdict, *times]
                print("|", " | ".join(row), "|", flush=True)
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
