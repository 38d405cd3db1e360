"""What a claim comes down to. Reading a claim checks its shapes, and leaves a list of these to be discharged."""

from typing import NamedTuple

from verifier.kernel.circuits import Circuit, difference, product
from verifier.kernel.coordinates import Array
from verifier.kernel.norton import Witness


class Equal(NamedTuple):
    """Two products of matrices are equal. Their shapes fit."""

    left: list[Circuit]
    right: list[Circuit]
    reason: str
    message: str

    def difference(self) -> Circuit:
        return difference(product(self.left), product(self.right))


class Simple(NamedTuple):
    """The pencil with these coefficients is simple."""

    pencil: Array
    witness: Witness
    name: str


class RankAbove(NamedTuple):
    """The value of the matrix at the point has a rank above the bound."""

    matrix: Circuit
    point: Array
    bound: int


Obligation = Equal | Simple | RankAbove


class Claim(NamedTuple):
    """What is proved once every obligation is."""

    kind: str
    dimensions: tuple[int, ...]
    rank: int | None
    obligations: list[Obligation]
