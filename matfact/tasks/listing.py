"""All the factorizations of a polynomial, and the judging of someone else's list of them."""

from typing import Any

from certificates import records
from matfact.answers.census import Census
from matfact.answers.factorization import Factorization, claim_of
from matfact.answers.factorizations import Factorizations
from matfact.answers.judgement import gravest
from matfact.errors import InputError
from matfact.matrices.data import MatrixData, in_one_ring
from matfact.matrices.matrix import data_of
from matfact.orders.order import Order, ordered
from matfact.readers.problems import Problem
from matfact.tasks.checking import claims_of, judged
from matfact.tasks.producer import Producer
from matfact.tasks.progress import progress
from matfact.witnesses.repeats import Claim, factors_of, folded


def all_factorizations(producer: Producer, problem: Problem) -> Factorizations:
    _require_a_polynomial(problem)
    return Factorizations(*_with_order(producer, problem.matrix, producer.claim(problem.matrix)))


def census_of(producer: Producer, problem: Problem, source: Any) -> Census:
    """The source is one that `check` takes, or a list of those."""
    _require_a_polynomial(problem)
    sources = list(source) if isinstance(source, list | tuple | Factorizations) else [source]
    if not sources:
        raise InputError("the list has no factorizations")
    if not all(isinstance(item, list | tuple | Factorization) for item in sources):
        sources = [source]
    claims = [claim for item in sources for claim in claims_of(problem, item)]
    # One order serves all the entries, so they share the names that any of them brings.
    ring = in_one_ring([problem.matrix, *(factor for claim in claims for factor in claim)])[0]
    judgements = judged(producer, Problem(ring), claims)

    # The certificate is about the factors that `check` would write one for, so that it proves that verdict too.
    base = gravest(judgements).factorization
    first, order = _with_order(producer, ring, claim_of(base) if base else producer.claim(ring))
    correct = {number: judgement for number, judgement in enumerate(judgements, 1) if judgement and order}
    atoms = ([data_of(f.matrix) for f in judgement.factors if f.kind == "atom"] for judgement in correct.values())
    labels = dict(zip(correct, order.labels_of(atoms), strict=True)) if order else {}
    return Census(tuple(judgements), Factorizations(first, order), labels)


def _require_a_polynomial(problem: Problem) -> None:
    if (size := problem.matrix.shape[0]) > 1:
        raise problem.fault(
            f"all factorizations are found for one polynomial, and this matrix is {size} x {size}: "
            "a matrix can have infinitely many"
        )


def _with_order(producer: Producer, matrix: MatrixData, claim: Claim) -> tuple[Factorization, Order | None]:
    """Zero has no order, and nor has a polynomial with an undecided factor."""
    claim = folded(claim)
    if isinstance(claim, records.NotFull) or any(isinstance(f, records.Undecided) for f in factors_of(claim)):
        return producer.certified(matrix, claim), None
    with progress("ordering the atoms"):
        order, proof = ordered(matrix, claim)
    return Factorization(matrix, claim, producer.sealed(matrix, proof)), order
