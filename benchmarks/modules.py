"""Modules with known composition factors: the ATLAS's, from GAP's package atlasrep, and hidden blocks."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks import problems
from benchmarks.problems import Array, Problem

# What the C MeatAxe and GAP find, as dimension: multiplicity. Over Q it is the character table's.
POINTS = {
    (3374, 2): {1: 10, 54: 2, 78: 1, 90: 5, 104: 10, 260: 4, 648: 1},
    (3374, 5): {1: 3, 54: 1, 105: 1, 182: 1, 195: 2, 560: 2, 702: 1, 818: 1},
    (5614, 2): {1: 18, 54: 2, 78: 1, 90: 9, 104: 18, 520: 4, 648: 1},
}
LEECH = {2: [1, 1, 1, 1, 24, 274, 274], 3: [1, 1, 276, 298], 32003: [1, 276, 299], 0: [1, 276, 299]}
FILES = {3374: "6O73G1-p3374B0", 5614: "6O73d2G1-p5614B0"}


@dataclass(frozen=True)
class Module:
    """A generator is a matrix of codes, or a permutation's images from 0. `dimensions` are the factors', sorted."""

    name: str
    order: int
    generators: list[Array]
    dimensions: list[int]

    @property
    def size(self) -> int:
        return len(self.generators[0])

    def write(self, folder: Path) -> list[Path]:
        """As the MeatAxe's text, or as JSON where that has no digits for the field."""
        if not 0 < self.order < 10:
            path = folder / "module.json"
            path.write_text(json.dumps([generator.tolist() for generator in self.matrices()]))
            return [path]
        paths = [folder / f"module.m{number}" for number, _ in enumerate(self.generators, 1)]
        for path, generator in zip(paths, self.generators, strict=True):
            if generator.ndim == 1:
                path.write_text(f"12 1 {self.size} 1\n" + "".join(f"{image + 1}\n" for image in generator))
            else:
                lines = np.pad(generator.astype(np.uint8) + ord("0"), [(0, 0), (0, 1)], constant_values=ord("\n"))
                path.write_bytes(f"1 {self.order} {self.size} {self.size}\n".encode() + lines.tobytes())
        return paths

    def matrices(self) -> list[Array]:
        return [np.eye(self.size, dtype=int)[g] if g.ndim == 1 else g for g in self.generators]

    def problem(self) -> Problem:
        """I + G_1 x + G_2 y, whose atoms are the composition factors if the generators are invertible."""
        return Problem(self.name, self.order, ["x", "y"], self.dimensions, None, self.matrices())


def _atlas(name: str) -> str:
    script = f'Print(Filename(DirectoriesPackageLibrary("atlasrep", "datapkg"), "{name}"));'
    found = subprocess.run(["gap", "-q", "-A"], input=script, capture_output=True, text=True, check=True)
    return Path(found.stdout.replace("\\\n", "").strip()).read_text()


def points(count: int, order: int) -> Module:
    generators = [np.array(_atlas(f"{FILES[count]}.m{number}").split()[4:], int) - 1 for number in (1, 2)]
    return Module(f"{count:,} points", order, generators, _listed(POINTS[count, order]))


def leech_squared(order: int) -> Module:
    entries = re.findall(r"-?\d+", _atlas("2Co1G1-Zr24aB0.g").partition("result.generators")[2])
    squares = [np.kron(generator, generator) for generator in np.array(entries, int).reshape(2, 24, 24)]
    return Module("the Leech lattice squared, 576", order, [g % order if order else g for g in squares], LEECH[order])


def alternating() -> Module:
    """The regular module of A7 over GF(2). A simple module occurs as often as its projective cover has dimensions."""
    generators: list[tuple[int, ...]] = [(1, 2, 0, 3, 4, 5, 6), (1, 2, 3, 4, 5, 6, 0)]
    images = problems.regular_action(generators, lambda g, h: tuple(h[i] for i in g))
    counts = {1: 72, 4: 2 * 24, 6: 40, 14: 64, 20: 56}
    return Module("the regular module of A7, 2,520", 2, images, _listed(counts))


def _listed(counts: dict[int, int]) -> list[int]:
    return [size for size, times in counts.items() for _ in range(times)]


def permutations(count: int, order: int) -> Module:
    """Two random ones generate the symmetric or the alternating group, almost surely."""
    rng = np.random.default_rng(count)
    return Module(f"two permutations of {count} points", order, [rng.permutation(count) for _ in "xy"], [1, count - 1])


def hidden_blocks(size: int, order: int) -> Module:
    generators = _binary_blocks(size) if order == 2 else problems.hidden_blocks(size, order).generators
    assert generators
    return Module(f"4 hidden blocks, {size:,}", order, generators, [size // 4] * 4)


def _binary_blocks(size: int) -> list[Array]:
    """Conjugated by two shears with dense corners, which takes far less than an inverse at dimension 10,000."""
    rng, half = np.random.default_rng(size), size // 2
    blocks = np.arange(size) // (size // 4)
    shears = rng.integers(2, size=(2, half, half), dtype=np.uint8)
    order, generators = rng.permutation(size), []

    def times(a: Array, b: Array) -> Array:
        return ((a.astype(np.float32) @ b.astype(np.float32)).astype(np.int32) & 1).astype(np.uint8)

    for _ in range(2):
        g = (rng.integers(2, size=(size, size), dtype=np.uint8) * (blocks[:, None] <= blocks))[order][:, order]
        for shear, (first, second) in zip(shears, (np.s_[:half, half:], np.s_[half:, :half]), strict=True):
            g[first] ^= times(shear, g[second])
            g[:, second] ^= times(g[:, first], shear)
        generators.append(g)
    return generators
