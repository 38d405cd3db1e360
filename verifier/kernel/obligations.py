"""What a claim comes down to. Reading a claim checks its shapes, and leaves a list of these to be discharged."""

from collections.abc import Sequence
from typing import NamedTuple

from certificates.formula import Scalar, Word
from verifier.kernel.arithmetic import Field
from verifier.kernel.circuits import Circuit, difference, product
from verifier.kernel.coordinates import Array
from verifier.kernel.norton import Witness
from verifier.kernel.traces import Core, Trace


class Equal(NamedTuple):
    """Two products of matrices are equal. Their shapes fit."""

    left: list[Circuit]
    right: list[Circuit]
    reason: str
    message: str

    def difference(self) -> Circuit:
        return difference(product(self.left), product(self.right))


class Simple(NamedTuple):
    """The pencil with these coefficients is full, and has no proper sub-pencil."""

    field: Field
    pencil: Array
    witness: Witness
    name: str


class RankAbove(NamedTuple):
    """The value of the matrix at the point has a rank above the bound."""

    matrix: Circuit
    point: Array
    bound: int


class Differ(NamedTuple):
    """In this entry, the word has one coefficient in the matrix and another in the product of the factors."""

    matrix: Circuit
    factors: list[Circuit]
    row: int
    column: int
    word: Word


class Independent(NamedTuple):
    """The rows of two polynomials' coefficients at these words are linearly independent."""

    polynomials: tuple[Circuit, Circuit]
    words: list[Word]
    reason: str
    message: str


class Killed(NamedTuple):
    """At the point, the polynomial `left` kills the column, and the row kills the polynomial `right`."""

    left: Circuit
    right: Circuit
    point: Array
    row: Array
    column: Array
    name: str


class Apart(NamedTuple):
    """The traces tell apart any two leaders of one size. A leader is the number of a core."""

    cores: list[Core]
    leaders: list[int]
    traces: list[Trace]


class Cyclic(NamedTuple):
    """The first rows of the first `degree` powers of a scalar matrix, from I on, are linearly independent."""

    matrix: Array
    degree: int
    name: str


class Ramified(NamedTuple):
    """The quaternions (a, b) are a division algebra, as this place shows."""

    a: Scalar
    b: Scalar
    place: Scalar


class Embedded(NamedTuple):
    """`half` is a sub-pencil of the pencil, which is invertible at the point."""

    field: Field
    pencil: Array
    half: Array
    embedding: Array
    point: Array


Obligation = Equal | Simple | RankAbove | Differ | Independent | Killed | Apart | Cyclic | Ramified | Embedded


class Factor(NamedTuple):
    """One factor of a product. A repeat is the very same object."""

    matrix: Circuit
    core: Core | None = None  # of an atom


class Comparison(NamedTuple):
    same_matrix: bool
    same_atoms: bool | None
    classes: tuple[tuple[int, ...], tuple[int, ...]]
    undecided: bool
    second: Circuit


class Constituent(NamedTuple):
    name: str
    dimension: int
    multiplicity: int
    endomorphisms: int | None


class Claim(NamedTuple):
    """What is proved once every obligation is. What a kind of claim says nothing of is None."""

    kind: str
    dimensions: tuple[int, ...]
    rank: int | None
    obligations: list[Obligation]
    factors: Sequence[Factor] | None = None
    order: tuple[tuple[int, int], ...] | None = None
    comparison: Comparison | None = None
    input_factors: str | None = None
    constituents: tuple[Constituent, ...] | None = None
    series: tuple[str, ...] | None = None
