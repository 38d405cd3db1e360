"""The work and memory of a proof's obligations, held to the limits before any is discharged."""

from typing import NamedTuple, assert_never

from certificates.limits import Limits
from verifier.admission.circuits import Cost, cost_of, footprint_of
from verifier.admission.ledger import Ledger
from verifier.admission.meter import Kept, Meter
from verifier.kernel.circuits import Circuit, degree_bound
from verifier.kernel.draws import PRIME_BITS
from verifier.kernel.obligations import Equal, Obligation, RankAbove, Simple
from verifier.kernel.proof import Pace, Proof
from verifier.kernel.randomized import GROUP, part_length


class Allowance(NamedTuple):
    """How one obligation is discharged within the limits."""

    meter: Meter
    largest: int  # no product has more scalars, where the field is finite and the test randomized
    window: int = 1  # degrees in a pass of the randomized test


class Plan:
    """An allowance for each obligation, in their order. Making it raises `Refused` for what is past a limit."""

    def __init__(self, proof: Proof, limits: Limits) -> None:
        self.proof = proof
        self.limits = limits
        self.ledger = Ledger(proof.field.p, proof.field.k, limits)
        # Over Q, the work modulo a prime and the work in Q each have the limit to themselves.
        self.exact_ledger = self.ledger if proof.field is proof.exact_field else Ledger(0, 1, limits)
        # A repeated factor is one circuit, so these are kept by identity.
        self._costs: dict[int, Cost] = {}
        self._degrees: dict[int, int] = {}
        self.allowances = [self._allowance(obligation) for obligation in proof.claim.obligations]

    @property
    def paces(self) -> list[Pace]:
        return [Pace(allowance.meter, allowance.window) for allowance in self.allowances]

    @property
    def is_certain(self) -> bool:
        """Whether the meter is sure to refuse nothing. Otherwise only verifying can tell."""
        if self.proof.exact or not self.proof.exact_field.p:
            return False
        return all(self.ledger.fits(allowance.largest) for allowance in self.allowances)

    def _allowance(self, obligation: Obligation) -> Allowance:
        if isinstance(obligation, Equal):
            return self._equal(obligation)
        if isinstance(obligation, Simple):
            return self._simple(obligation)
        if isinstance(obligation, RankAbove):
            return self._rank(obligation)
        assert_never(obligation)

    def _equal(self, equal: Equal) -> Allowance:
        """The exact test is charged the randomized one's work too, so that the hopeless is refused at once."""
        ledger, field = self.ledger, self.proof.field
        sides = equal.left, equal.right
        costs = [self._cost(side) for side in sides]
        calls = sum(cost.calls for cost in costs)
        ledger.spend(calls, 0)
        degrees = [self._degree(side) for side in sides]
        t = part_length(field.order or 2 ** (PRIME_BITS - 1), max(degrees))
        for cost, degree in zip(costs, degrees, strict=True):
            ledger.spend(0, cost.operations * (degree + 1) * t)

        footprint = footprint_of(equal.difference())
        if self.proof.exact:
            each_pass = Cost(calls, sum(cost.operations for cost in costs))
            return Allowance(Meter(ledger, not field.p, Kept(footprint.held), each_pass), 0)
        ledger.hold(footprint.held * t, "the size of a circuit's wires")
        ledger.hold(footprint.groups * GROUP * 2 * t, "the number of draws")
        # Half of the memory stays free. An extension field's product takes k copies of its smaller side.
        one_degree = (footprint.working + t) * t * ledger.k
        window = max(1, self.limits.memory // (2 * one_degree * ledger.k * ledger.words))
        ledger.spend(calls * (max(degrees) // window), 0)
        return Allowance(Meter(ledger, False, Kept(0)), window * one_degree, window)

    def _simple(self, simple: Simple) -> Allowance:
        ledger, witness = self.exact_ledger, simple.witness
        terms, size, _, _ = simple.pencil.shape
        k = witness.point.shape[1]
        generators = k * k * terms
        words = [len(word) for step in witness.steps for word in step.words]
        longest_step = max((len(step.words) for step in witness.steps), default=0)

        elements = generators + len(witness.steps)
        matrices = elements + longest_step + k * k * ledger.k
        self.limits.check("memory", matrices * size**2 * ledger.k, "the size of the algebra's elements")
        ledger.hold((k * size) ** 2, "the size of the pencil at the point")

        for_nullity = witness.degree * (size - witness.degree) // size
        products = 4 * k**3 + 8 * generators + sum(words) - len(words) + for_nullity
        operations = (products * (size * ledger.k // 32 + 4) + len(words)) * size**2
        ledger.spend(sum(words) + 2 * (2 * k + generators) * size, operations)

        # The pencil at the point with its inverse, or the images of a basis under all the generators.
        largest = max(2 * terms, ledger.k) * (k * size) ** 2 + longest_step * ledger.k
        return Allowance(Meter(ledger, not self.proof.exact_field.p, Kept(elements * size**2, size**2)), largest)

    def _rank(self, obligation: RankAbove) -> Allowance:
        ledger, matrix = self.ledger, obligation.matrix
        k = obligation.point.shape[1]
        size = k * matrix.rows
        ledger.hold(8 * size**2, "the size of the matrix at the point, with working copies")
        cost = self._cost([matrix])
        ledger.spend(cost.calls + 2 * size, size**3 * ledger.k // 8 + cost.operations * k**2 * size)
        footprint = footprint_of(matrix)
        wire = k * size  # scalars in the value of one
        ledger.hold(footprint.held * wire, "the size of a circuit's wires")
        largest = max(footprint.working * wire, size**2) * ledger.k
        return Allowance(Meter(ledger, not self.proof.field.p, Kept(footprint.held * wire)), largest)

    def _cost(self, factors: list[Circuit]) -> Cost:
        for factor in factors:
            if id(factor) not in self._costs:
                self._costs[id(factor)] = cost_of(factor, self.ledger.bulk)
        costs = [self._costs[id(factor)] for factor in factors]
        return Cost(1 + sum(cost.calls for cost in costs), factors[0].rows + sum(cost.operations for cost in costs))

    def _degree(self, factors: list[Circuit]) -> int:
        for factor in factors:
            if id(factor) not in self._degrees:
                self._degrees[id(factor)] = degree_bound(factor)
        return sum(self._degrees[id(factor)] for factor in factors)
