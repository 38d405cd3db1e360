"""Comparing two factorizations by what is invariant: the matrix, and the atoms up to stable association."""

from collections import deque
from dataclasses import dataclass

from certificates import records
from matfact.answers.comparison import Comparison
from matfact.answers.factorization import Factorization, claim_of
from matfact.matrices.data import MatrixData, in_one_ring, product, same_field
from matfact.matrices.matrix import data_of
from matfact.programs.words import nonzero_coefficient
from matfact.tasks.producer import Producer
from matfact.tasks.progress import progress
from matfact.witnesses.association import Core, classes_of
from matfact.witnesses.renaming import Renaming
from matfact.witnesses.repeats import Claim, factors_of
from matfact.witnesses.traces import traces_for


@dataclass(frozen=True)
class _Proof:
    """A comparison's claim, but for the traces. Those, and the verifier, wait until the certificate is wanted."""

    producer: Producer
    ring: MatrixData
    claim: records.Compared

    def __call__(self) -> bytes:
        linked = {link.second for link in self.claim.links}
        cores = _cores(self.ring, [self.claim.first, self.claim.second]).values()
        leaders = {number: core for number, core in enumerate(cores) if number not in linked}
        with progress("telling the atoms apart"):
            traces = traces_for(leaders, len(self.ring.variables), self.producer.rng, self.ring.limits)
        return self.producer.sealed(self.ring, self.claim._replace(traces=traces))


def compared(producer: Producer, first: Factorization, second: Factorization) -> Comparison:
    """Pair the atoms of two verified factorizations."""
    ours, theirs = data_of(first.matrix), data_of(second.matrix)
    if not same_field(ours.spec, theirs.spec):
        only = [tuple(n for n, f in enumerate(side.factors, 1) if f.kind == "atom") for side in (first, second)]
        return Comparison(False, False, (), only[0], only[1], first, second)
    ring, other = in_one_ring([ours, theirs])
    claims = [_renaming(own, ring)(claim_of(side)) for own, side in ((ours, first), (theirs, second))]
    where = nonzero_coefficient(product([other], minus=ring).program) if ring.shape == other.shape else None
    same_matrix = ring.shape == other.shape and where is None

    cores = _cores(ring, claims)
    with progress("pairing the atoms"):
        leaders, links = classes_of(list(cores.values()))
    pairs, only_ours, only_theirs = _paired(claims, dict(zip(cores, leaders, strict=True)))
    statuses = {first.status, second.status}
    same_atoms: bool | None = not only_ours and not only_theirs
    if same_matrix or statuses & {"not-full", "undecided"}:
        # Equal matrices have the same atoms, found or not. Having no atoms is nothing that two matrices share.
        same_atoms = same_matrix or (False if "not-full" in statuses else None)
    matrix = _renaming(theirs, ring)(theirs.record)
    claim = records.Compared(claims[0], matrix, claims[1], [where] if where else [], links, [])
    proof = _Proof(producer, ring, claim)
    return Comparison(same_matrix, same_atoms, pairs, only_ours, only_theirs, first, second, proof)


def _renaming(old: MatrixData, new: MatrixData) -> Renaming:
    letters = [new.variables.index(name) for name in old.variables]
    return Renaming(old.field, new.spec.generator, letters, len(new.variables))


def _cores(ring: MatrixData, claims: list[Claim]) -> dict[tuple[int, int], Core]:
    """By side and by the identity of the record, in the order of SPEC.md."""
    atoms = {(side, id(f)): f for side, claim in enumerate(claims) for f in factors_of(claim)}
    return {key: Core(ring.field, f.pencil, f.norton) for key, f in atoms.items() if isinstance(f, records.Atom)}


def _paired(
    claims: list[Claim], classes: dict[tuple[int, int], int]
) -> tuple[tuple[tuple[int, int], ...], tuple[int, ...], tuple[int, ...]]:
    """Each atom of the first takes the leftmost of its class that is still free in the second."""
    ours, theirs = (
        {number: classes[side, id(f)] for number, f in enumerate(factors_of(claim), 1) if (side, id(f)) in classes}
        for side, claim in enumerate(claims)
    )
    free: dict[int, deque[int]] = {leader: deque() for leader in classes.values()}
    for number, leader in theirs.items():
        free[leader].append(number)
    pairs = {number: free[leader].popleft() for number, leader in ours.items() if free[leader]}
    left_over = sorted(number for numbers in free.values() for number in numbers)
    return tuple(pairs.items()), tuple(number for number in ours if number not in pairs), tuple(left_over)
