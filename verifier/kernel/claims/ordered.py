"""The claim `Ordered` (SPEC.md, section 5.5). A set of labels is an integer, whose bit a stands for the label a."""

from typing import NamedTuple

from certificates.errors import require
from certificates.records import Blocked, Ordered, Swap
from verifier.kernel.algebra import point_of
from verifier.kernel.circuits import Circuit, identity
from verifier.kernel.claims.factored import read_factored
from verifier.kernel.matrices import Reader, require_shape
from verifier.kernel.obligations import Claim, Equal, Independent, Killed, Obligation
from verifier.kernel.scalars import unpack

Pair = tuple[int, int]


class Entry(NamedTuple):
    """One atom of the current list."""

    label: int
    polynomial: Circuit


def read_ordered(reader: Reader, matrix: Circuit, claim: Ordered) -> Claim:
    matrix_is_a_polynomial(matrix)
    factored = read_factored(reader, matrix, claim.factored)
    nothing_is_undecided(factored)
    atoms = [factor.matrix for factor in factored.factors or () if factor.core is not None]
    current = [Entry(label, atom) for label, atom in enumerate(atoms)]

    obligations = list(factored.obligations)
    swapped: set[Pair] = set()
    blocked: set[Pair] = set()
    for number, step in enumerate(claim.walk, 1):
        name = f"step {number} of the walk"
        place_has_two_atoms(step.place, len(current), name)
        a = current[step.place]
        b = current[step.place + 1]
        if isinstance(step, Swap):
            left = reader.circuit(step.left, f"B' in {name}")
            right = reader.circuit(step.right, f"A' in {name}")
            obligations.append(product_stays(a.polynomial, b.polynomial, left, right, name))
            obligations += swap_is_real(reader, a.polynomial, left, right, step, name)
            current[step.place] = Entry(b.label, left)
            current[step.place + 1] = Entry(a.label, right)
            swapped.add((min(a.label, b.label), max(a.label, b.label)))
        else:
            obligations.append(swap_is_impossible(reader, a.polynomial, b.polynomial, step, name))
            blocked.add((a.label, b.label))

    covers = every_cover_is_blocked(len(atoms), swapped, blocked)
    return factored._replace(obligations=obligations, order=tuple((a + 1, b + 1) for a, b in covers))


def matrix_is_a_polynomial(matrix: Circuit) -> None:
    """5.5.1."""
    require_shape(matrix, 1, 1, "the matrix of an order")


def nothing_is_undecided(factored: Claim) -> None:
    """5.5.1."""
    require(factored.kind != "partial", "order-undecided", "an order is claimed, and a factor is undecided")


def place_has_two_atoms(place: int, atoms: int, name: str) -> None:
    """5.5.2."""
    require(place + 1 < atoms, "order-place", f"{name} is past the last two of {atoms} atoms")


def product_stays(a: Circuit, b: Circuit, left: Circuit, right: Circuit, name: str) -> Equal:
    """5.5.3."""
    require_shape(left, 1, 1, f"B' in {name}")
    require_shape(right, 1, 1, f"A' in {name}")
    return Equal([a, b], [left, right], "swap-product", f"in {name}, A B is not B' A'")


def swap_is_real(reader: Reader, a: Circuit, left: Circuit, right: Circuit, swap: Swap, name: str) -> list[Obligation]:
    """5.5.4."""
    words = [reader.word(word) for word in swap.words]
    one = identity(1)
    return [
        Independent((a, left), words, "swap-same", f"in {name}, the words do not tell B' from a multiple of A"),
        Independent((one, left), words, "swap-constant", f"in {name}, the words do not tell B' from a constant"),
        Independent((one, right), words, "swap-constant", f"in {name}, the words do not tell A' from a constant"),
    ]


def swap_is_impossible(reader: Reader, a: Circuit, b: Circuit, step: Blocked, name: str) -> Killed:
    """5.5.5."""
    point = point_of(reader.field, step.point, len(reader.ring.variables))
    row = unpack(reader.field, step.row, 1, step.point.size)
    column = unpack(reader.field, step.column, step.point.size, 1)
    return Killed(a, b, point, row, column, name)


def every_cover_is_blocked(atoms: int, swapped: set[Pair], blocked: set[Pair]) -> list[Pair]:
    """5.5.6. Returns the covers, in increasing order."""
    # A set of labels is an integer, with a bit for each. later[a] holds those that a precedes.
    later = [_below(atoms) & ~_below(a + 1) for a in range(atoms)]
    for a, b in swapped:
        later[a] &= ~(1 << b)
    covers = []
    for a in range(atoms):
        # "Precedes" is transitive. So of the labels that come after no cover so far, the least is the next cover.
        remaining = later[a]
        while remaining:
            b = _least(remaining)
            require((a, b) in blocked, "order-cover", f"atoms {a + 1} and {b + 1} are neither swapped nor blocked")
            covers.append((a, b))
            remaining &= ~(1 << b) & ~later[b]
    return covers


def _below(label: int) -> int:
    return (1 << label) - 1


def _least(labels: int) -> int:
    return (labels & -labels).bit_length() - 1
