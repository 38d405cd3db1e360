"""Judging someone else's factorization."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from certificates import records
from matfact.errors import InputError
from matfact.matrices.data import MatrixData, product
from matfact.matrices.matrix import Matrix, data_of
from matfact.printers.latex import escaped, formula_latex, matrix_latex
from matfact.printers.text import labelled, scalar_entries
from matfact.programs.expansion import term_text
from matfact.readers.claims import fitted, read_claims
from matfact.readers.problems import Problem
from matfact.tasks.producer import Producer
from matfact.tasks.results import Factor, Factorization, factor_label, factor_of, ring_json, ring_text
from matfact.witnesses.repeats import Claim, factors_of

# From the gravest verdict down, each with the kind of factor that brings it about.
VERDICTS = {"wrong-product": None, "not-full": "not-full", "incomplete": "reducible", "undecided": "undecided"}
EXIT_CODES = {"correct": 0, "wrong-product": 1, "not-full": 1, "incomplete": 1, "undecided": 3}


@dataclass(frozen=True)
class Counterexample:
    """In the entry at `row` and `column`, counted from 1, the `word` has two different coefficients."""

    row: int
    column: int
    word: str
    expected: str  # in the matrix
    found: str  # in the product of the factors

    def describe(self, expected_in: str, found_in: str) -> str:
        what = "the constant term" if self.word == "1" else f"the coefficient of {self.word}"
        values = f"{self.expected} in {expected_in} and {self.found} in {found_in}"
        return f"in entry ({self.row}, {self.column}), {what} is {values}"

    def __str__(self) -> str:
        return self.describe("the matrix", "the product")


@dataclass(frozen=True)
class ClaimedFactor(Factor):
    """A claimed factor, whose `kind` may also be "not-full", or "reducible" with its `splitting`."""

    splitting: tuple[Factor, ...] = ()


@dataclass(frozen=True, repr=False)
class Judgement:
    """What `check` returns. `verdict` is "correct", "wrong-product", "incomplete", "not-full" or "undecided".

    `factorization` carries the certificate: about the very factors for a correct claim, with the reducible ones split
    for an incomplete claim, and about the matrix's rank if it is not full. A wrong product has none.
    """

    verdict: str
    matrix: Matrix
    factors: tuple[ClaimedFactor, ...]
    counterexample: Counterexample | None
    factorization: Factorization | None

    def __bool__(self) -> bool:
        return self.verdict == "correct"

    def to_json(self) -> dict[str, Any]:
        """What `matfact check --json` prints for one claim."""
        factors = [
            _factor_json(f) | ({"splitting": list(map(_factor_json, f.splitting))} if f.splitting else {})
            for f in self.factors
        ]
        example = self.counterexample and asdict(self.counterexample)
        return {
            "verdict": self.verdict,
            **ring_json(data_of(self.matrix)),
            "factors": factors,
            "counterexample": example,
        }

    def __str__(self) -> str:
        lines = [f"{self._summary()}, {ring_text(data_of(self.matrix))}"]
        lines += [str(self.counterexample)] if self.counterexample else []
        for number, factor in enumerate(self.factors, 1):
            lines.append(labelled(factor_label(number, factor), str(factor.matrix)))
            for inner, part in enumerate(factor.splitting, 1):
                label = factor_label(f"{number}.{inner}", part)
                lines.append("  " + labelled(label, str(part.matrix)).replace("\n", "\n  "))
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Judgement: {self._summary()}>"

    def _repr_latex_(self) -> str:
        parts = [
            rf"\underbrace{{{matrix_latex(f.matrix.entries, f.matrix.shape)}}}_{{\text{{{f.kind}}}}}"
            for f in self.factors
        ]
        text = rf"\text{{{escaped(self._summary())}}} \quad " + r" \cdot ".join(parts)
        if example := self.counterexample:
            word, expected, found = map(formula_latex, (example.word, example.expected, example.found))
            text += rf" \quad \text{{entry ({example.row}, {example.column}), word }} {word} : {expected} \ne {found}"
        return f"${text}$"

    def _summary(self) -> str:
        numbers = [str(n) for n, factor in enumerate(self.factors, 1) if factor.kind == VERDICTS.get(self.verdict)]
        which = f"factor {numbers[0]} is" if len(numbers) == 1 else f"factors {', '.join(numbers)} are"
        return {
            "correct": "correct: a complete factorization",
            "wrong-product": "wrong product: the factors do not multiply to the matrix",
            "not-full": f"not full: the matrix has no factorization into atoms, as {which} not full",
            "incomplete": f"incomplete: the product is right, but {which} reducible",
            "undecided": f"undecided: the product is right, but {which} neither split nor proved an atom",
        }[self.verdict]


def _factor_json(factor: Factor) -> dict[str, Any]:
    return {"kind": factor.kind, "dimension": factor.dimension, "entries": factor.matrix.entries}


def judge_all(producer: Producer, problem: Problem, source: Any = None) -> list[Judgement]:
    """A verdict on each factorization in the source, or on the problem's own factors."""
    if source is not None and problem.factors:
        raise InputError("the problem has factors of its own, and others were given too")
    source = source.factors if isinstance(source, Factorization) else source
    if isinstance(source, list | tuple):
        source = [item.matrix if isinstance(item, Factor) else item for item in source]
    claims = [problem.factors] if source is None else read_claims(problem, source)
    return [_judge(producer, *fitted(problem.matrix, claim)) for claim in claims]


def gravest(judgements: list[Judgement]) -> Judgement:
    """The first with the gravest verdict."""
    return min(judgements, key=lambda judgement: [*VERDICTS, "correct"].index(judgement.verdict))


def _judge(producer: Producer, matrix: MatrixData, factors: list[MatrixData]) -> Judgement:
    """The verdict on factors in the matrix's ring and of its size. Each factor's kind is verified, whatever it is."""
    example = counterexample(matrix, factors)
    keys = [repr(factor.record) for factor in factors]
    distinct = dict(zip(keys, factors, strict=True))
    known = {key: _as_written(factor, producer.claim(factor)) for key, factor in distinct.items()}
    claims = [known[key] for key in keys]
    judged = tuple(_judged(factor, claim) for factor, claim in zip(factors, claims, strict=True))
    kinds = {factor.kind for factor in judged}
    verdict = "wrong-product" if example else next((v for v, kind in VERDICTS.items() if kind in kinds), "correct")
    if example or "not-full" in kinds:
        for key, factor in distinct.items():
            producer.certified(factor, known[key])
        result = None if example else producer.factor(matrix)
    else:
        result = producer.certified(matrix, records.Factored([part for claim in claims for part in factors_of(claim)]))
    return Judgement(verdict, Matrix(matrix), judged, example, result)


def _as_written(factor: MatrixData, claim: Claim) -> Claim:
    """A factor that did not split goes into the certificate as its author wrote it."""
    if isinstance(claim, records.NotFull) or len(claim.factors) > 1:
        return claim
    return records.Factored([factors_of(claim)[0]._replace(matrix=factor.record)])


def _judged(factor: MatrixData, claim: Claim) -> ClaimedFactor:
    if isinstance(claim, records.NotFull):
        return ClaimedFactor("not-full", Matrix(factor))
    parts = tuple(factor_of(factor, record) for record in factors_of(claim))
    if len(parts) > 1:
        return ClaimedFactor("reducible", Matrix(factor), splitting=parts)
    return ClaimedFactor(parts[0].kind, Matrix(factor), parts[0].dimension)


def counterexample(matrix: MatrixData, factors: list[MatrixData]) -> Counterexample | None:
    """A coefficient in which the matrix and the product differ, if there is one. The test is exact."""
    field, difference = matrix.field, product(factors, minus=matrix).program
    if difference.degree < 0:
        return None
    # The states are independent, so a nonzero combination of them leads on to a nonzero coefficient.
    row, d, word = int((difference.output != 0).any(axis=1).argmax()), difference.columns, []
    residual = difference.output[row : row + 1]
    while not (residual[0, :d] != 0).any():
        steps = ((letter, field.matmul(residual[:, d:], step)) for letter, step in enumerate(difference.steps))
        letter, residual = min(
            ((letter, rest) for letter, rest in steps if (rest != 0).any()),
            key=lambda step: difference.depths[step[1][0] != 0].min(),
        )
        word.append(letter)
    column = int((residual[0, :d] != 0).argmax())
    expected = matrix.program.coefficient(word)[row, column : column + 1]
    found = field.add(expected, residual[0, column : column + 1])
    texts = scalar_entries(matrix.spec, np.stack([expected, found]).T)[0]
    return Counterexample(row + 1, column + 1, term_text("1", tuple(word), matrix.variables), *texts)
