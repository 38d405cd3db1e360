"""Judging someone else's factorization."""

from typing import Any

import numpy as np

from certificates import records
from matfact.answers.factorization import Factor, Factorization, factor_of
from matfact.answers.judgement import VERDICTS, ClaimedFactor, Counterexample, Judgement
from matfact.errors import InputError
from matfact.matrices.data import MatrixData, product
from matfact.matrices.matrix import Matrix
from matfact.printers.text import scalar_entries
from matfact.programs.branching import Branching
from matfact.programs.commuting import is_zero_if_commuting
from matfact.programs.expansion import term_text
from matfact.readers.claims import fitted, read_claims
from matfact.readers.problems import Problem
from matfact.tasks.producer import Producer
from matfact.witnesses.repeats import Claim, factors_of


def judge_all(producer: Producer, problem: Problem, source: Any = None) -> list[Judgement]:
    """A verdict on each factorization in the source, or on the problem's own factors."""
    if source is not None and problem.factors:
        raise InputError("the problem has factors of its own, and others were given too")
    source = source.factors if isinstance(source, Factorization) else source
    if isinstance(source, list | tuple):
        source = [item.matrix if isinstance(item, Factor) else item for item in source]
    claims = [problem.factors] if source is None else read_claims(problem, source)
    return [_judge(producer, *fitted(problem.matrix, claim)) for claim in claims]


def _judge(producer: Producer, matrix: MatrixData, factors: list[MatrixData]) -> Judgement:
    """The verdict on factors in the matrix's ring and of its size. Each factor's kind is verified, whatever it is."""
    difference = product(factors, minus=matrix).program
    example = _nonzero_coefficient(matrix, difference)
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
    return Judgement(
        verdict, Matrix(matrix), judged, example, result, bool(example) and is_zero_if_commuting(difference)
    )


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
    return _nonzero_coefficient(matrix, product(factors, minus=matrix).program)


def _nonzero_coefficient(matrix: MatrixData, difference: Branching) -> Counterexample | None:
    field = matrix.field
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
