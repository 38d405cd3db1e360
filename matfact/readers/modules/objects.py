"""Generators as JSON, or as Python's objects: arrays, lists of rows, permutations and `Matrix`es."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

import numpy as np

from certificates.limits import Limits
from matfact.errors import InputError
from matfact.interop.arrays import BadCell, number_text, rectangle
from matfact.interop.galois_fields import galois_field
from matfact.interop.symbolic import is_sympy
from matfact.linalg.solve import is_identity
from matfact.matrices.data import MatrixData
from matfact.matrices.matrix import Matrix
from matfact.programs.sources import is_plain, plain_pencil
from matfact.readers.meaning.setting import stated_field
from matfact.readers.modules.written import (
    Formulas,
    Generator,
    Known,
    Place,
    Written,
    check_square,
    integer_matrix,
    is_a_permutation,
    permutation_of,
    square_of_images,
)
from matfact.readers.problems import Reader
from matfact.readers.structures.nodes import Node


def read_object(node: Node, written: Written, reader: Reader) -> None:
    """One generator, a list of them, or a mapping with `generators` and perhaps a `field`."""
    value, limits = node.value, reader.limits
    if isinstance(value, Mapping) and "generators" in value:
        for key in set(value) - {"generators", "field"}:
            raise node.fault("unknown key: a module has generators, and perhaps a field", str(key))
        if "field" in value:
            place = node["field"].fault
            written.fields.append(
                (stated_field(galois_field(value["field"]) or str(value["field"]), place, limits).spec, place)
            )
        read_object(node["generators"], written, reader)
    elif isinstance(value, Mapping | Matrix) or _is_an_object_matrix(value):
        written.generators += linear_generators(reader.read(value).square().matrix, node.fault)
    elif hasattr(value, "array_form"):  # SymPy's permutation
        written.generators.append(_permutation(Node(value.array_form, node.path, node.locate), limits))
    elif _depth(value) == 1:
        written.generators.append(_permutation(node, limits))
    elif _depth(value) == 2 and (len(value) == len(value[0]) or not _are_images(value[0])):
        written.generators.append(matrix := _matrix(node, limits))
        written.warnings += square_of_images(matrix)
    elif _depth(value) > 1:
        for number in range(len(value)):
            read_object(node[number], written, reader)
    else:
        raise node.fault("expected a matrix, a permutation or a list of them")


def linear_generators(matrix: MatrixData, place: Place) -> list[Generator]:
    """A constant matrix is one generator. So is each G_i of I + sum G_i x_i, which is how `factor` takes a module."""
    field, letters = matrix.field, len(matrix.variables)
    pencil = None
    if is_plain(letters, matrix.source, matrix.limits):
        pencil = plain_pencil(field, letters, matrix.source)
    elif matrix.program.degree <= 1:
        pencil = matrix.program.pencil()
    if pencil is None or (letters and not is_identity(pencil[0])):
        raise place("a generator has no variables. For a matrix of polynomials, use `matfact factor`")
    return [Known(term, matrix.spec, place) for term in pencil[bool(letters) :]]


def _depth(value: Any) -> int:
    """How many lists deep the first entry lies. Any object that is a generator counts as a matrix."""
    depth = 0
    while isinstance(value, list | tuple) and value and depth < 10:
        value, depth = value[0], depth + 1
    if isinstance(value, Mapping | Matrix) or hasattr(value, "array_form"):
        return depth + 2
    return depth + len(getattr(value, "shape", ()))


def _is_an_object_matrix(value: Any) -> bool:
    return len(getattr(value, "shape", ())) == 2 and bool(galois_field(value) or is_sympy(value))


def _are_images(row: Any) -> bool:
    is_whole = len(row) and all(isinstance(cell, Integral) and abs(int(cell)) < 2**62 for cell in row)
    return bool(is_whole) and is_a_permutation(np.array(row, np.int64))


def _permutation(node: Node, limits: Limits) -> Generator:
    limits.check("dimension", len(node.value), "the size of the module")
    for number, cell in enumerate(node.value):
        if not isinstance(cell, Integral) or isinstance(cell, bool) or abs(int(cell)) >= 2**62:
            raise node.fault("a list that is no matrix must be a permutation's images, which are whole numbers", number)
    images = np.array(node.value, np.int64)
    if not len(images):
        raise node.fault("the permutation is empty")
    return permutation_of(images, node.fault, lambda number: node[number].fault, first=int(images.min() != 0))


def _matrix(node: Node, limits: Limits) -> Formulas:
    limits.check("dimension", len(node.value), "the size of the module")
    if isinstance(node.value, np.ndarray) and node.value.dtype.kind in "iu":
        check_square(len(node.value), node.value.shape[1], node.fault)
        return integer_matrix(node.value, node.fault)
    try:
        rows = rectangle(node.value)
    except BadCell as error:
        raise node.fault(error.cause, *error.path) from None
    check_square(len(rows), len(rows[0]), node.fault)
    known: dict[object, int] = {}
    texts: list[tuple[str, Place]] = []

    def number(cell: Any, i: int, j: int) -> int:
        # Unlike cells can be equal, as 1 and True are, and some have no hash.
        key = cell if type(cell) in (int, str) else id(cell)
        if key not in known:
            known[key] = len(texts)
            try:
                texts.append((cell if isinstance(cell, str) else number_text(cell), lambda c: node.fault(c, i, j)))
            except InputError as error:
                raise node.fault(error.cause, i, j) from None
        return known[key]

    numbers = [[number(cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(rows)]
    return Formulas(np.array(numbers, np.int32), texts, node.fault)
