"""The functions that users call."""

import os
import warnings
from collections.abc import Sequence
from typing import Any

from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.problem import Problem
from matfact.answers.census import Census
from matfact.answers.comparison import Comparison
from matfact.answers.composition import Composition
from matfact.answers.factorization import Factorization
from matfact.answers.factorizations import Factorizations
from matfact.answers.judgement import Judgement, gravest
from matfact.errors import InputError
from matfact.matrices.matrix import Matrix
from matfact.pencils.search import DEFAULT_BUDGET
from matfact.readers.modules.reading import read_module
from matfact.readers.problems import Reader
from matfact.readers.text.encoding import file_bytes
from matfact.tasks.checking import judge_all
from matfact.tasks.comparing import compared
from matfact.tasks.listing import all_factorizations, census_of
from matfact.tasks.opening import factorization_of, opened, strict_problem
from matfact.tasks.producer import Producer
from verifier import verdict
from verifier.verdict import Verdict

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


def factorizations(
    polynomial: Any,
    field: str | None = None,
    variables: Variables = None,
    *,
    seed: int = 0,
    deterministic: bool = False,
    verify: bool = True,
    budget: int = DEFAULT_BUDGET,
    limits: Limits = DEFAULT_LIMITS,
) -> Factorizations:
    """Every factorization of one polynomial, as a lazy list, with the proof that there are no others.

    >>> [[str(atom) for atom in atoms] for atoms in factorizations("x*y*x - x")]
    [['x*y - 1', 'x'], ['x', 'y*x - 1']]
    """
    problem = Reader(field, variables, limits).read(polynomial).square()
    _warn(problem.matrix.warnings)
    return all_factorizations(Producer(seed, deterministic, verify, budget), problem)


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


def check_all(
    polynomial: Any,
    factorizations: Any = None,
    field: str | None = None,
    variables: Variables = None,
    *,
    seed: int = 0,
    deterministic: bool = False,
    budget: int = DEFAULT_BUDGET,
    limits: Limits = DEFAULT_LIMITS,
) -> Census:
    """Judge a list of all factorizations: lists of factors, or a peer's output as text or `Path`.

    >>> check_all("x*y*x - x", [["x", "y*x - 1"]])
    <Census: some are missing: the list has 1 factorization of 2>
    """
    problem = Reader(field, variables, limits).read(polynomial).square()
    census = census_of(Producer(seed, deterministic, budget=budget), problem, factorizations)
    _warn(census.warnings)
    return census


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
    comparison = compared(producer, *(factorization_of(source, reader, producer) for source in (first, second)))
    _warn(comparison.warnings)
    return comparison


def chop(
    generators: Any,
    field: str | None = None,
    *,
    seed: int = 0,
    deterministic: bool = False,
    verify: bool = True,
    budget: int = DEFAULT_BUDGET,
    limits: Limits = DEFAULT_LIMITS,
) -> Composition:
    """The composition factors of a module, from a list of matrices, permutations, texts or `Path`s. They act on rows.

    >>> chop("(1,2,3,4,5), (1,2)", "GF(5)")
    <Composition over GF(5): 1a^2 3a>
    """
    module = read_module(Reader(field, None, limits), generators)
    _warn(module.warnings)
    return Producer(seed, deterministic, verify, budget).chop(module)


def load(certificate: bytes | str | os.PathLike[str], *, limits: Limits = DEFAULT_LIMITS) -> Factorization:
    """Verify a certificate, given as bytes or by its path, and give the factorization that it proves."""
    return opened(_bytes(certificate, limits), limits)


def verify(
    certificate: bytes | str | os.PathLike[str],
    matrix: Any = None,
    field: str | None = None,
    variables: Variables = None,
    *,
    second: Any = None,
    with_factors: bool = False,
    module: Any = None,
    exact: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Verdict:
    """Verify a certificate of any claim, and hold it to a problem in any form that `parse` reads, or to a module.

    >>> verify(compare("1 - x*y", "1 - y*x").certificate, "1 - x*y", second="1 - y*x").same_atoms
    True
    """
    reader = Reader(field, variables, limits)
    problems = [None if source is None else reader.read(source).square() for source in (matrix, second)]
    _warn([warning for problem in problems if problem for warning in problem.matrix.warnings])
    held, other = (None if problem is None else strict_problem(problem) for problem in problems)
    if held is None and (other or with_factors):
        raise InputError("`second` and `with_factors` go with a matrix, which is missing")
    if module is not None and held is not None:
        raise InputError("a certificate is about a matrix or a module, and both were given")
    if module is not None:
        generators = read_module(reader, module)
        _warn(generators.warnings)
        held = Problem(generators.statement())
    data = _bytes(certificate, limits)
    return verdict.verify(data, problem=held, second=other, with_factors=with_factors, exact=exact, limits=limits)


def _bytes(certificate: bytes | str | os.PathLike[str], limits: Limits) -> bytes:
    return certificate if isinstance(certificate, bytes) else file_bytes(os.fspath(certificate), limits)


def _warn(doubts: Sequence[str]) -> None:
    """The warning points at the line that called one of the functions above."""
    for doubt in doubts:
        warnings.warn(doubt, UserWarning, stacklevel=3)
