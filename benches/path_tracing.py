"""Times rasterlab's path tracer beside Mitsuba 3, and checks that both find the same light.

    pip install -r benches/requirements.txt -r benches/peers.txt
    python benches/path_tracing.py target/release/rasterlab

The exit status is 1 if the mean light differs by more than 2%, or if rasterlab needs longer than
Mitsuba to reach the same noise.
"""

import importlib
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from common import Floats, Mesh, Part, argument_parser, set_options, write_obj

SIDE, SAMPLES, BOUNCES, TRIANGLES = 192, 48, 5, 5_000
EYE, FOV = (0.0, 0.0, 3.7), 40.0
SEEDS = (1, 2)
TOLERANCE = 0.02
# Mitsuba's default, and a stratified one that can take this number of samples.
SAMPLERS = ("independent", "multijitter")


def square(outwards: Floats, distance: float = 1.0, half: float = 1.0) -> Mesh:
    """A square that faces the origin."""
    u = np.roll(outwards, 1)
    v = np.cross(u, outwards)
    return Mesh(distance * outwards + half * np.array([-u - v, u - v, u + v, v - u]), np.array([[0, 1, 2], [0, 2, 3]]))


def room() -> list[Part]:
    """Five walls from -1 to 1, a lamp under the ceiling, and a bumpy ball."""
    (x, y, z), white, ball = np.identity(3), (0.73, 0.73, 0.73), Mesh.bumpy_ball(TRIANGLES)
    return [
        *(Part(square(outwards), white) for outwards in (y, -y, -z)),
        Part(square(-x), (0.65, 0.06, 0.05)),
        Part(square(x), (0.12, 0.45, 0.15)),
        Part(square(y, 0.99, 0.25), (0.0, 0.0, 0.0), emission=(17.0, 14.0, 10.0)),
        Part(Mesh(0.55 * ball.positions - 0.45 * y, ball.triangles), (0.5, 0.6, 0.75)),
    ]


def noise(pictures: Sequence[Floats]) -> float:
    """The RMS error of one of two pictures that differ only in their seeds, in sRGB levels of 255."""
    return math.sqrt(np.mean((pictures[0] - pictures[1]) ** 2) / 2)


def encoded(light: Floats) -> Floats:
    """As rasterlab's framebuffer holds it."""
    clipped = np.clip(light, 0.0, 1.0)
    return np.asarray(
        np.rint(255 * np.where(clipped < 0.0031308, 12.92 * clipped, 1.055 * clipped ** (1 / 2.4) - 0.055)),
        dtype=np.float64,
    )


class Mitsuba:
    def __init__(self, parts: Sequence[Part], folder: Path, sampler: str) -> None:
        # Imported by name, so that the type checker can do without it.
        self.mi: Any = importlib.import_module("mitsuba")
        self.mi.set_variant("scalar_rgb")
        self.name = f"Mitsuba {self.mi.__version__}, {sampler}"
        scene: dict[str, Any] = {
            "type": "scene",
            # Its depth counts rays, of which there is one more than bounces.
            "integrator": {"type": "path", "max_depth": BOUNCES + 1},
            "sensor": {
                "type": "perspective",
                "fov": FOV,
                "fov_axis": "y",
                "to_world": self.mi.ScalarTransform4f().look_at(origin=EYE, target=(0, 0, 0), up=(0, 1, 0)),
                "film": {"type": "hdrfilm", "width": SIDE, "height": SIDE, "rfilter": {"type": "box"}},
                "sampler": {"type": sampler, "sample_count": SAMPLES},
            },
        }
        for index, part in enumerate(parts):
            path = folder / f"part{index}.obj"
            write_obj(path, [part])
            matt = {"type": "diffuse", "reflectance": {"type": "rgb", "value": part.albedo}}
            shape = {"type": "obj", "filename": str(path), "bsdf": {"type": "twosided", "bsdf": matt}}
            if any(part.emission):
                shape["emitter"] = {"type": "area", "radiance": {"type": "rgb", "value": part.emission}}
            scene[path.stem] = shape
        self.scene = self.mi.load_dict(scene)
        self.lights = [self.render(seed) for seed in SEEDS]

    def render(self, seed: int) -> Floats:
        return np.array(self.mi.render(self.scene, seed=seed), dtype=np.float64)

    def mean(self) -> Floats:
        return np.asarray(np.mean(self.lights, axis=(0, 1, 2)))

    def noise(self) -> float:
        return noise([encoded(light) for light in self.lights])

    def seconds(self) -> float:
        start = time.perf_counter()
        self.render(SEEDS[0])
        return time.perf_counter() - start


@dataclass(frozen=True)
class Rasterlab:
    program: Path
    model: Path

    def run(self, command: str, samples: int, seed: int, *more: str) -> bytes:
        scene = {"model": str(self.model), "fit": False, "eye": EYE, "target": (0, 0, 0), "fov": FOV}
        work = {"resolution": (SIDE, SIDE), "samples": samples, "bounces": BOUNCES, "seed": seed}
        return subprocess.check_output([self.program, command, "path-tracing", *set_options(scene | work), *more])

    def mean(self) -> Floats:
        traces = [json.loads(self.run("trace", SAMPLES, seed, "--format", "json")) for seed in SEEDS]
        return np.asarray(np.mean([trace["result"]["mean"] for trace in traces], axis=0))

    def picture(self, samples: int, seed: int) -> Floats:
        path = self.model.with_suffix(".png")
        self.run("export", samples, seed, "--view", "framebuffer", "-o", str(path))
        return np.asarray(Image.open(path).convert("RGB"), dtype=np.float64)

    def noise(self, samples: int) -> float:
        return noise([self.picture(samples, seed) for seed in SEEDS])

    def samples_for(self, wanted: float) -> int:
        """Enough samples for no more noise than this: guessed by the square-root law, and raised until it is so."""
        samples = math.ceil(SAMPLES * (self.noise(SAMPLES) / wanted) ** 2)
        while (found := self.noise(samples)) > wanted:
            samples = math.ceil(samples * (found / wanted) ** 2)
        return samples

    def seconds(self, samples: int) -> float:
        timings = json.loads(self.run("bench", samples, SEEDS[0], "--case", "finished", "--json"))
        return float(timings[0]["frame_ms"]) / 1000


def report(name: str, mean: Floats, seconds: float, rms: float, *more: str) -> None:
    row = [name, ", ".join(f"{channel:.4f}" for channel in mean), f"{seconds:.2f}", f"{rms:.2f}", *more]
    print("|", " | ".join(row), "|", flush=True)


def main() -> int:
    args, parts, all_pass = argument_parser(__doc__).parse_args(), room(), True
    triangles = sum(len(part.mesh.triangles) for part in parts)
    print(f"{os.cpu_count()} cores, {triangles:,} triangles, {SIDE} × {SIDE}, {SAMPLES} samples, {BOUNCES} bounces\n")
    print("| Renderer | Mean light | Time, s | Noise | Means differ by | rasterlab to that noise |")
    print("|---|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        ours = Rasterlab(args.rasterlab.resolve(), Path(folder, "room.obj"))
        write_obj(ours.model, parts)
        mean = ours.mean()
        report("rasterlab", mean, ours.seconds(SAMPLES), ours.noise(SAMPLES), "", "")
        for sampler in SAMPLERS:
            theirs = Mitsuba(parts, Path(folder), sampler)
            samples, apart = ours.samples_for(theirs.noise()), float(np.abs(mean / theirs.mean() - 1).max())
            turns = [(ours.seconds(samples), theirs.seconds()) for _ in range(max(args.rounds, 1))]
            our_time, their_time = map(statistics.median, zip(*turns))
            all_pass &= apart <= TOLERANCE and our_time <= their_time
            equal = f"{samples} samples, {our_time:.2f} s: {our_time / their_time:.2f} of the time"
            report(theirs.name, theirs.mean(), their_time, theirs.noise(), f"{apart:.2%}", equal)
    return 0 if all_pass else 1


if __name__ == "__main__":
    sys.exit(main())
