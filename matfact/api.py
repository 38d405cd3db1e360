"""The functions that users call."""

import os
import warnings
from collections.abc import Sequence
from typing import Any

from certificates.limits import DEFAULT_LIMITS, Limits
from matfact.answers.comparison import Comparison
from matfact.answers.factorization import Factorization
from matfact.answers.judgement import Judgement, gravest
from matfact.matrices.matrix import Matrix
from matfact.pencils.search import DEFAULT_BUDGET
from matfact.readers.problems import Reader
from matfact.readers.text.encoding import file_bytes
from matfact.tasks.checking import judge_all
from matfact.tasks.comparing import compared
from matfact.tasks.opening import factorization_of, opened
from matfact.tasks.producer import Producer

Variables = str | Sequence[str] | None


def parse(
    source: Any, field: str | None = None, variables: Variables = None, *, limits: Limits = DEFAULT_LIMITS
) -> Matrix:
    """A matrix of any shape, from a text, a `Path`, rows of formulas, a mapping, or a SymPy object.

    A `str` is the text itself, never a file's name. `field` and `variables` take the place of the source's own.

    >>> parse("[x, 1; 0, y^2]", "GF(7)").degree
    2
    """
    data = Reader(field, variables, limits).read(source).matrix
    _warn(data.warnings)
    return Matrix(data)


def factor(
    matrix: Any,
    field: str | None = None,
    variables: Variables = None,
    *,
    seed: int = 0,
    deterministic: bool = False,
    verify: bool = True,
    budget: int = DEFAULT_BUDGET,
    limits: Limits = DEFAULT_LIMITS,
) -> Factorization:
    """Factor a square matrix into atoms, or prove it a unit or not full. It takes whatever `parse` does.

    >>> [str(atom) for atom in factor("x^2 + 1", "GF(5)").atoms]
    ['x + 2', 'x - 2']
    """
    problem = Reader(field, variables, limits).read(matrix).square()
    _warn(problem.matrix.warnings)
    return Producer(seed, deterministic, verify, budget).factor(problem.matrix)


def check(
    matrix: Any,
    factors: Any = None,
    field: str | None = None,
    variables: Variables = None,
    *,
    seed: int = 0,
    deterministic: bool = False,
    budget: int = DEFAULT_BUDGET,
    limits: Limits = DEFAULT_LIMITS,
) -> Judgement:
    """Judge a factorization: a list of factors, one product, or a peer's output as text or `Path`.

    Without `factors`, those in the problem are judged. Of several factorizations in one of Singular's lists,
    the first with the gravest verdict is returned.

    >>> print(check("x^2 + 2*x*y + y^2", "(x + y)**2").counterexample)
    in entry (1, 1), the coefficient of x*y is 2 in the matrix and 1 in the product
    """
    problem = Reader(field, variables, limits).read(matrix).square()
    judgement = gravest(judge_all(Producer(seed, deterministic, budget=budget), problem, factors))
    _warn(judgement.warnings)
    return judgement


def compare(
    first: Any,
    second: Any,
    field: str | None = None,
    variables: Variables = None,
    *,
    seed: int = 0,
    deterministic: bool = False,
    budget: int = DEFAULT_BUDGET,
    limits: Limits = DEFAULT_LIMITS,
) -> Comparison:
    """Compare two problems, factorizations or certificates (as bytes or `Path`s).

    >>> compare("1 - x*y", "1 - y*x")
    <Comparison: different matrices, the same atoms>
    """
    reader, producer = Reader(field, variables, limits), Producer(seed, deterministic, budget=budget)
    comparison = compared(factorization_of(first, reader, producer), factorization_of(second, reader, producer))
    _warn(comparison.warnings)
    return comparison


def load(certificate: bytes | str | os.PathLike[str], *, limits: Limits = DEFAULT_LIMITS) -> Factorization:
    """Verify a certificate, given as bytes or by its path, and give what it proves."""
    return opened(certificate if isinstance(certificate, bytes) else file_bytes(os.fspath(certificate), limits), limits)


def _warn(doubts: Sequence[str]) -> None:
    """The warning points at the line that called one of the functions above."""
    for doubt in doubts:
        warnings.warn(doubt, UserWarning, stacklevel=3)
