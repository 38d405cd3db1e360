"""Comparing two factorizations by what is invariant: the matrix, and the atoms up to stable association."""

from certificates import records
from matfact.answers.comparison import Comparison
from matfact.answers.factorization import Factorization, claim_of
from matfact.linalg.field import Array
from matfact.matrices.data import same_field
from matfact.matrices.matrix import data_of
from matfact.witnesses.association import associated, core_terms
from matfact.witnesses.repeats import factors_of


def compared(first: Factorization, second: Factorization) -> Comparison:
    """Pair the atoms of two verified factorizations. Association is an equivalence, so a greedy pairing is the best."""
    ring, pairs = data_of(first.matrix), []
    ours, theirs = _cores(first), _cores(second)
    comparable = same_field(ring.spec, data_of(second.matrix).spec)
    for number, (proof, core) in list(ours.items()) if comparable else []:
        match = next((n for n, (_, other) in theirs.items() if associated(ring.field, proof, core, other)), None)
        if match is not None:
            pairs.append((number, match))
            del ours[number], theirs[match]
    same_matrix = first.matrix == second.matrix
    same_atoms: bool | None = comparable and not ours and not theirs and first.status == second.status
    if first.status == "not-full":
        # Having no atoms is nothing that two matrices share.
        same_atoms = same_matrix
    elif comparable and second.status != "not-full" and "undecided" in (first.status, second.status):
        # Equal matrices have the same atoms, found or not, by the Jordan-Holder theorem.
        same_atoms = same_matrix or None
    return Comparison(same_matrix, same_atoms, tuple(pairs), tuple(ours), tuple(theirs), first, second)


def _cores(result: Factorization) -> dict[int, tuple[records.Norton, dict[str, Array]]]:
    ring, factors = data_of(result.matrix), enumerate(factors_of(claim_of(result)), 1)
    return {n: (f.norton, core_terms(ring.field, f, ring.variables)) for n, f in factors if isinstance(f, records.Atom)}
