"""Comparing two factorizations by what is invariant: the matrix, and the atoms up to stable association."""

from dataclasses import dataclass
from typing import Any

from certificates import records
from matfact.linalg.field import Array
from matfact.matrices.data import same_field
from matfact.matrices.matrix import data_of
from matfact.printers.latex import matrix_latex
from matfact.printers.text import labelled
from matfact.tasks.results import Factorization, claim_of, factor_label, ring_text
from matfact.witnesses.association import associated, core_terms
from matfact.witnesses.repeats import factors_of


@dataclass(frozen=True, repr=False)
class Comparison:
    """What `compare` returns. Factors are named by their positions, counted from 1.

    `same_atoms` is None when the matrices differ and an undecided factor leaves the question open.
    """

    same_matrix: bool
    same_atoms: bool | None
    pairs: tuple[tuple[int, int], ...]
    only_in_first: tuple[int, ...]
    only_in_second: tuple[int, ...]
    first: Factorization
    second: Factorization

    def __bool__(self) -> bool:
        return self.same_matrix

    def to_json(self) -> dict[str, Any]:
        """What `matfact compare --json` prints."""
        report: dict[str, Any] = {"same_matrix": self.same_matrix, "same_atoms": self.same_atoms}
        report["pairs"] = [list(pair) for pair in self.pairs]
        for side, result, numbers in self._sides():
            factors = [(number, result.factors[number - 1]) for number in numbers]
            changed = [{"position": n, "dimension": f.dimension, "entries": f.matrix.entries} for n, f in factors]
            report[f"only_in_{side}"] = changed
        return report

    def __str__(self) -> str:
        lines = [self._summary()]
        for side, result, _ in self._sides():
            lines.append(f"the {side} is {result.status}, {ring_text(data_of(result.matrix))}")
        if self.pairs:
            lines.append("stably associated factors: " + ", ".join(f"{i} ~ {j}" for i, j in self.pairs))
        for side, result, numbers in self._sides():
            for number in numbers:
                factor = result.factors[number - 1]
                lines.append(labelled(f"only in the {side}, {factor_label(number, factor)}", str(factor.matrix)))
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Comparison: {self._summary()}>"

    def _repr_latex_(self) -> str:
        text = rf"\text{{{self._summary()}}}"
        for side, result, numbers in self._sides():
            matrices = [result.factors[number - 1].matrix for number in numbers]
            if matrices:
                text += rf" \quad \text{{only in the {side}: }} "
                text += r", \; ".join(matrix_latex(matrix.entries, matrix.shape) for matrix in matrices)
        return f"${text}$"

    def _sides(self) -> list[tuple[str, Factorization, tuple[int, ...]]]:
        return [("first", self.first, self.only_in_first), ("second", self.second, self.only_in_second)]

    def _summary(self) -> str:
        atoms = {True: "the same atoms", False: "different atoms", None: "atoms undecided"}[self.same_atoms]
        return f"{'the same matrix' if self.same_matrix else 'different matrices'}, {atoms}"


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
