"""That a statement is the caller's own problem (SPEC.md, section 9)."""

from typing import NamedTuple

from certificates.errors import require
from certificates.field import FieldSpec
from certificates.records import Matrix
from certificates.ring import Ring
from verifier.kernel.circuits import Circuit
from verifier.kernel.matrices import Reader
from verifier.kernel.obligations import Equal


class Input(NamedTuple):
    ring: Ring
    matrix: Matrix


def read_input(reader: Reader, matrix: Circuit, given: Input) -> Equal:
    fields_are_the_same(reader.ring.field, given.ring.field)
    # Variables are matched by name. One that only the input has gets a further letter.
    names = dict.fromkeys(reader.ring.variables + given.ring.variables)
    letter_of = {name: letter for letter, name in enumerate(names)}
    its_reader = reader._replace(ring=given.ring, letters=[letter_of[name] for name in given.ring.variables])
    return matrices_are_equal(matrix, its_reader.circuit(given.matrix, "the input"))


def fields_are_the_same(stated: FieldSpec, given: FieldSpec) -> None:
    """9.1. The generator's name does not matter."""
    same = stated.p == given.p and stated.modulus == given.modulus
    require(same, "input-field", f"it is over {stated}, not {given}")


def matrices_are_equal(stated: Circuit, given: Circuit) -> Equal:
    """9.2."""
    same_shape = stated.rows == given.rows and stated.columns == given.columns
    require(same_shape, "input-matrix", "it is about a matrix of another size than the input")
    return Equal([stated], [given], "input-matrix", "it is about another matrix than the input")
