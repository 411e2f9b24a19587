"""What the benchmarks share: meshes, OBJ files, and rasterlab's options."""

import argparse
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Point = tuple[float, float, float]


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300))


@dataclass(frozen=True)
class Mesh:
    positions: Floats
    triangles: NDArray[np.int64]

    @staticmethod
    def bumpy_ball(count: int) -> "Mesh":
        """A closed surface of about `count` triangles, which hides parts of itself."""
        rings = round(math.sqrt(count / 4))
        around = round(count / (2 * rings))
        down, turn = np.meshgrid(np.linspace(0, math.pi, rings + 1), np.arange(around) * math.tau / around)
        radius = 0.9 + 0.1 * np.sin(6 * down) * np.sin(5 * turn) * np.sin(down)
        way = np.stack([np.sin(down) * np.cos(turn), np.cos(down), np.sin(down) * np.sin(turn)], axis=-1)
        here = np.arange(down.size).reshape(down.shape)
        beside = np.roll(here, -1, axis=0)
        a, b, c, d = here[:, :-1], beside[:, :-1], beside[:, 1:], here[:, 1:]
        return Mesh((radius[..., None] * way).reshape(-1, 3), np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))

    @staticmethod
    def read(path: Path) -> "Mesh":
        """The vertices and faces of an OBJ file, centred and scaled to radius 1."""
        lines = [line.split() for line in path.read_text(errors="replace").splitlines()]
        positions = np.array([line[1:4] for line in lines if line[:1] == ["v"]], dtype=np.float64)
        faces = [[int(word.split("/")[0]) for word in line[1:]] for line in lines if line[:1] == ["f"]]
        fans = np.array([(face[0], *face[i : i + 2]) for face in faces for i in range(1, len(face) - 1)])
        positions -= (positions.min(axis=0) + positions.max(axis=0)) / 2
        return Mesh(
            positions / np.linalg.norm(positions, axis=1).max(), np.where(fans > 0, fans - 1, fans + len(positions))
        )

    def normals(self) -> Floats:
        a, b, c = self.positions[self.triangles.T]
        sums = np.zeros_like(self.positions)
        np.add.at(sums, self.triangles, np.cross(b - a, c - a)[:, None])
        return unit(sums)


@dataclass(frozen=True)
class Part:
    mesh: Mesh
    albedo: Point
    emission: Point = (0.0, 0.0, 0.0)


def write_obj(path: Path, parts: Sequence[Part]) -> None:
    """Writes the parts with their normals, and their materials beside them."""
    library, first = path.with_suffix(".mtl"), 1
    with path.open("w") as obj, library.open("w") as mtl:
        obj.write(f"mtllib {library.name}\n")
        for index, part in enumerate(parts):
            mtl.write("newmtl part{}\nKd {} {} {}\nKe {} {} {}\n".format(index, *part.albedo, *part.emission))
            obj.write(f"usemtl part{index}\n")
            np.savetxt(obj, part.mesh.positions.astype("f4"), "v %.9g %.9g %.9g")
            np.savetxt(obj, part.mesh.normals(), "vn %.6f %.6f %.6f")
            np.savetxt(obj, np.repeat(part.mesh.triangles + first, 2, axis=1), "f %d//%d %d//%d %d//%d")
            first += len(part.mesh.positions)


def set_options(values: Mapping[str, object]) -> list[str]:
    return [word for name, value in values.items() for word in ("--set", f"{name}={json.dumps(value)}")]


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rasterlab", type=Path, help="an optimised build")
    parser.add_argument("--rounds", type=int, default=3, help="how often the two take turns at being timed")
    return parser
