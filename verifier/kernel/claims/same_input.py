"""That a certificate is about the caller's own problem (SPEC.md, section 9)."""

from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import NamedTuple

from certificates.errors import Rejected, require
from certificates.field import FieldSpec
from certificates.records import Matrix, Module
from certificates.ring import Ring
from verifier.kernel.arithmetic import Field
from verifier.kernel.circuits import Circuit
from verifier.kernel.matrices import Reader
from verifier.kernel.obligations import Claim, Equal, Factor, Obligation

# Given the input's factors and the claim's, it proposes the length of each run.
FindRuns = Callable[[Field, list[Circuit], list[Circuit]], list[int]]


class Input(NamedTuple):
    ring: Ring
    matrix: Matrix | Module


class Inputs(NamedTuple):
    """What a certificate is held to. None is what the caller has not asked for."""

    first: Input | None = None
    second: Input | None = None
    factors: list[Input] | None = None


def held_to(inputs: Inputs, reader: Reader, matrix: Circuit, claim: Claim, find_runs: FindRuns) -> Claim:
    """The claim, with the obligations that tie it to the inputs."""
    obligations: list[Obligation] = []
    input_factors = None
    if inputs.first is not None:
        kinds_are_the_same(claim.series is not None, reader, inputs.first)
        obligations.append(matrices_are_equal(matrix, _circuit(reader, inputs.first)))
    if inputs.second is not None:
        kinds_are_the_same(False, reader, inputs.second)
        obligations.append(matrices_are_equal(second_matrix(claim), _circuit(reader, inputs.second)))
    if inputs.factors is not None:
        factors = factors_of(claim)
        given = [_circuit(reader, factor) for factor in inputs.factors]
        runs = runs_cover_the_factors(claim, factors, given, find_runs, reader.field)
        obligations += [run_is_the_factor(run, factor) for run, factor in zip(runs, given, strict=True)]
        input_factors = _input_factors(claim, runs)
    return claim._replace(obligations=obligations + claim.obligations, input_factors=input_factors)


def _circuit(reader: Reader, given: Input) -> Circuit:
    fields_are_the_same(reader.ring.field, given.ring.field)
    if isinstance(given.matrix, Module):
        return reader.module(given.matrix)
    # Variables are matched by name. One that only the input has gets a further letter.
    names = dict.fromkeys(reader.ring.variables + given.ring.variables)
    letter_of = {name: letter for letter, name in enumerate(names)}
    its_reader = reader._replace(ring=given.ring, letters=[letter_of[name] for name in given.ring.variables])
    return its_reader.circuit(given.matrix, "the input")


def kinds_are_the_same(is_of_a_module: bool, reader: Reader, given: Input) -> None:
    """9.3.1 and 9.3.2. A last generator that is zero would not show in the circuit."""
    same = is_of_a_module == isinstance(given.matrix, Module)
    require(same, "input-claim", "one of it and the input is about a module, and the other about a matrix")
    if is_of_a_module:
        ours, theirs = len(reader.ring.variables), len(given.ring.variables)
        require(ours == theirs, "input-matrix", f"it has {ours} generators, and the input {theirs}")


def fields_are_the_same(stated: FieldSpec, given: FieldSpec) -> None:
    """9.1.1. The generator's name does not matter."""
    same = stated.p == given.p and stated.modulus == given.modulus
    require(same, "input-field", f"it is over {stated}, not {given}")


def matrices_are_equal(stated: Circuit, given: Circuit) -> Equal:
    """9.1.2 and 9.3.2."""
    same_shape = stated.rows == given.rows and stated.columns == given.columns
    require(same_shape, "input-matrix", "it is about a matrix or module of another size than the input")
    return Equal([stated], [given], "input-matrix", "it is about another matrix or module than the input")


def second_matrix(claim: Claim) -> Circuit:
    """9.1.3."""
    if claim.comparison is None:
        raise Rejected("input-claim", f"its claim is {claim.kind}, which has no second matrix")
    return claim.comparison.second


def factors_of(claim: Claim) -> list[Factor]:
    """9.2.1."""
    if claim.factors is None:
        raise Rejected("input-claim", f"its claim is {claim.kind}, which has no list of factors")
    return list(claim.factors)


def runs_cover_the_factors(
    claim: Claim, factors: list[Factor], given: list[Circuit], find_runs: FindRuns, field: Field
) -> list[list[Factor]]:
    """9.2.2 and 9.2.3. Whatever `find_runs` says, this returns only a cutting of the factors into runs."""
    require(given, "input-factors", "the input has no `factor:` entries to hold it to")
    same_size = all(factor.rows == factor.columns == factors[0].matrix.rows for factor in given)
    require(same_size, "input-factors", "its factors are of another size than the input's")
    lengths = [1] * len(given)
    if claim.kind != "wrong-product" and len(given) < len(factors):
        lengths = find_runs(field, given, [factor.matrix for factor in factors])
    is_a_cutting = len(lengths) == len(given) and min(lengths) >= 1 and sum(lengths) == len(factors)
    require(is_a_cutting, "input-factors", f"its {len(factors)} factors do not make up the input's {len(given)}")
    return [factors[start:end] for start, end in pairwise([0, *accumulate(lengths)])]


def run_is_the_factor(run: list[Factor], given: Circuit) -> Equal:
    """9.2.2."""
    product = [factor.matrix for factor in run]
    return Equal([given], product, "input-factors", "it is about other factors than the input's")


def _input_factors(claim: Claim, runs: list[list[Factor]]) -> str:
    """The table in 9.2."""
    if claim.kind == "wrong-product":
        return "wrong-product"
    atoms = [sum(factor.core is not None for factor in run) for run in runs]
    if max(atoms) >= 2:
        return "incomplete"
    return "undecided" if claim.kind == "partial" else "correct"
