"""The work and memory of a proof's obligations, held to the limits before any is discharged."""

from typing import NamedTuple, assert_never

from certificates.limits import Limits
from verifier.admission.circuits import Cost, cost_of, footprint_of
from verifier.admission.ledger import Ledger, words_of
from verifier.admission.meter import Kept, Meter
from verifier.kernel.algebra import Step
from verifier.kernel.arithmetic import Field
from verifier.kernel.circuits import Circuit, degree_bound, product
from verifier.kernel.coordinates import Array
from verifier.kernel.draws import PRIME_BITS
from verifier.kernel.obligations import (
    Apart,
    Claim,
    Cyclic,
    Differ,
    Embedded,
    Equal,
    Independent,
    Killed,
    Obligation,
    Ramified,
    RankAbove,
    Simple,
)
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
        # So has the work modulo the primes that the certificate names, for the small ones and for the large.
        self._named_ledgers = {words_of(p): Ledger(p, 1, limits) for p in (2, 2**64)}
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
            return self._at_point([obligation.matrix], obligation.point)
        if isinstance(obligation, Killed):
            return self._at_point([obligation.left, obligation.right], obligation.point)
        if isinstance(obligation, Differ):
            return self._coefficients([[obligation.matrix], obligation.factors], len(obligation.word) + 1)
        if isinstance(obligation, Independent):
            suffixes = sum(len(word) + 1 for word in obligation.words)
            return self._coefficients([[polynomial] for polynomial in obligation.polynomials], suffixes)
        if isinstance(obligation, Apart):
            return self._apart(obligation)
        if isinstance(obligation, Cyclic):
            return self._cyclic(len(obligation.matrix), obligation.degree)
        if isinstance(obligation, Ramified):
            self.limits.check("field", obligation.place.numerator.bit_length(), "the length of l in bits")
            return Allowance(Meter(self.ledger, False, Kept(0)), 0)
        if isinstance(obligation, Embedded):
            ledger, (terms, size, _, _) = self._ledger_of(obligation.field), obligation.pencil.shape
            _, largest = self._element(ledger, terms, size, obligation.point.shape[1], [])
            return Allowance(Meter(ledger, False, Kept(0)), largest)
        assert_never(obligation)

    def _ledger_of(self, field: Field) -> Ledger:
        return self.exact_ledger if field is self.proof.exact_field else self._named_ledgers[words_of(field.p)]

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
        terms, size, _, _ = simple.pencil.shape
        ledger, witness = self._ledger_of(simple.field), simple.witness
        k = witness.point.shape[1]
        kept, largest = self._element(ledger, terms, size, k, witness.steps)
        generators = k * k * terms
        products = 7 * generators + witness.degree * (size - witness.degree) // size
        ledger.spend(2 * generators * size, products * self._product(size))
        return Allowance(Meter(ledger, not simple.field.p, kept), largest)

    def _cyclic(self, size: int, degree: int) -> Allowance:
        self.ledger.spend(4 * degree, 2 * degree * size**2 // self.ledger.bulk)
        return Allowance(Meter(self.ledger, not self.proof.field.p, Kept(degree * size)), size**2 * self.ledger.k)

    def _apart(self, apart: Apart) -> Allowance:
        needs = [(Kept(0), 0)]
        for trace in apart.traces:
            terms, k = len(trace.point) + 1, trace.point.shape[1]
            for size in (apart.cores[number].size for number in trace.pencils):
                needs.append(self._element(self.exact_ledger, terms, size, k, trace.steps))
                self.exact_ledger.spend(10 + k * k * terms + 2 * len(trace.steps), 0)
        kept, largest = max(kept for kept, _ in needs), max(largest for _, largest in needs)
        return Allowance(Meter(self.exact_ledger, not self.proof.exact_field.p, kept), largest)

    def _element(self, ledger: Ledger, terms: int, size: int, k: int, steps: list[Step]) -> tuple[Kept, int]:
        """Admit the making of one element of a pencil's algebra. Returns what is kept, and the largest product."""
        generators = k * k * terms
        words = [len(word) for step in steps for word in step.words]
        longest_step = max((len(step.words) for step in steps), default=0)

        elements = generators + len(steps)
        matrices = elements + longest_step + k * k * ledger.k
        self.limits.check("memory", matrices * size**2 * ledger.k, "the size of the algebra's elements")
        ledger.hold((k * size) ** 2, "the size of the pencil at the point")

        products = 4 * k**3 + generators + sum(words) - len(words)
        ledger.spend(sum(words) + 4 * k * size, products * self._product(size) + len(words) * size**2)
        # The pencil at the point with its inverse, or the images of a basis under all the generators.
        largest = max(2 * terms, ledger.k) * (k * size) ** 2 + longest_step * ledger.k
        return Kept(elements * size**2, size**2), largest

    def _product(self, size: int) -> int:
        """The operations in a product of two square matrices."""
        return (size * self.exact_ledger.k // 32 + 4) * size**2

    def _at_point(self, matrices: list[Circuit], point: Array) -> Allowance:
        """The matrices have one size."""
        ledger, k = self.ledger, point.shape[1]
        size = k * matrices[0].rows
        ledger.hold(8 * size**2, "the size of the matrix at the point, with working copies")
        cost = self._cost(matrices)
        ledger.spend(cost.calls + 2 * size, size**3 * ledger.k // 8 + cost.operations * k**2 * size)
        return self._wires(matrices, k * size, size**2)

    def _coefficients(self, products: list[list[Circuit]], suffixes: int) -> Allowance:
        for factors in products:
            cost = self._cost(factors)
            self.ledger.spend(4 + cost.calls, cost.operations * suffixes)
        return self._wires([product(factors) for factors in products], suffixes, 2 * suffixes)

    def _wires(self, circuits: list[Circuit], width: int, other: int) -> Allowance:
        """For circuits whose wires each take `width` scalars, and another product of at most `other`."""
        footprints = [footprint_of(circuit) for circuit in circuits]
        held = width * max(footprint.held for footprint in footprints)
        self.ledger.hold(held, "the size of a circuit's wires")
        largest = max(other, *(width * footprint.working for footprint in footprints)) * self.ledger.k
        return Allowance(Meter(self.ledger, not self.proof.field.p, Kept(held)), largest)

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


def admit_products(field: Field, left: list[Circuit], right: list[Circuit], limits: Limits) -> None:
    """Refuse two products that would be too much to test for equality."""
    claim = Claim("", (), None, [Equal(left, right, "", "")])
    Plan(Proof(claim, False, field, field), limits)
