"""Matrices in a structure: rows of formulas, coefficients, SymPy's objects and galois's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from certificates.errors import quote
from certificates.field import FieldSpec
from certificates.limits import Limits
from certificates.problem import short_names
from certificates.records import Layer, Program, Term
from matfact.errors import InputError
from matfact.interop.arrays import BadCell, galois_field, number_text, rectangle, scalar_matrix
from matfact.interop.symbolic import from_sympy, is_sympy
from matfact.linalg.fields import field_of
from matfact.matrices.data import MatrixData, in_one_ring, same_field
from matfact.matrices.matrix import Matrix, data_of
from matfact.readers.cells import read_grids
from matfact.readers.documents import Grid, placed, written_grid
from matfact.readers.encoding import tidied
from matfact.readers.formulas import Translation
from matfact.readers.names import Scope, one_name
from matfact.readers.nodes import Node


def factor_nodes(node: Node) -> list[Node]:
    if not isinstance(node.value, list | tuple):
        raise node.fault("the factors are a list")
    return [node[number] for number in range(len(node.value))]


def own_field(value: Any) -> str | None:
    """The field that a `Matrix` or a galois array brings with it."""
    if isinstance(value, Matrix):
        return value.field
    return next(filter(None, map(galois_field, value.values() if isinstance(value, Mapping) else [value])), None)


def read_nodes(nodes: Sequence[Node], spec: FieldSpec, declared: list[str] | None, limits: Limits) -> list[MatrixData]:
    """Matrices in any of the structured forms, in one ring."""
    found: dict[int, MatrixData] = {}
    grids: dict[int, Grid] = {}
    for number, node in enumerate(nodes):
        if galois_field(node.value):
            node = replace(node, value={"1": node.value})
        if isinstance(node.value, Matrix):
            found[number] = data_of(node.value)
            if not same_field(found[number].spec, spec):
                raise node.fault(f"the matrices are over different fields, {spec} and {node.value.field}")
        elif isinstance(node.value, Mapping):
            found[number] = _read_coefficients(node, spec, declared, limits)
        elif _has_sympy(node.value):
            found[number] = _read_sympy(node, spec, declared, limits)
        else:
            grids[number] = _grid(node)
    found |= zip(grids, read_grids(list(grids.values()), spec, declared, limits), strict=True)
    return in_one_ring([found[number] for number in range(len(nodes))])


def _rows(node: Node) -> Sequence[Sequence[Any]]:
    try:
        return rectangle(node.value)
    except BadCell as error:
        raise node.fault(error.cause, *error.path) from None


def _grid(node: Node) -> Grid:
    """A matrix given as one text, one number, or rows of texts and numbers."""
    if isinstance(node.value, str):
        return written_grid(tidied(node.value), 0, lambda cause, at: node.fault(cause, offset=at))
    listed = isinstance(node.value, list | tuple) or hasattr(node.value, "tolist")

    def fault(cause: str, i: int, j: int, at: int) -> InputError:
        return node.fault(cause, *[i, j] * listed, offset=at)

    def text(cell: object, i: int, j: int) -> str:
        try:
            return tidied(cell) if isinstance(cell, str) else number_text(cell)
        except InputError as error:
            raise fault(error.cause, i, j, 0) from None

    return Grid([[text(cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(_rows(node))], fault)


def _has_sympy(value: Any) -> bool:
    if is_sympy(value):
        return True
    rows = value.tolist() if getattr(value, "dtype", None) == np.dtype(object) else value
    lists = (list, tuple)
    return isinstance(rows, lists) and any(is_sympy(cell) for row in rows if isinstance(row, lists) for cell in row)


def _read_sympy(node: Node, spec: FieldSpec, declared: list[str] | None, limits: Limits) -> MatrixData:
    """A symbol is one variable, whatever its name: `xy` is never x*y here."""
    given = _rows(node)
    with placed(lambda cause, _: node.fault(f"the SymPy symbol {cause}")):
        rows, names = from_sympy(given, spec, lambda name: one_name(tidied(name)))
    if declared is None:
        texts = " ".join(cell for row in given for cell in row if isinstance(cell, str))
        declared = list(dict.fromkeys(names + short_names(texts, spec.generator)))
    for name in sorted(set(names) - set(declared)):
        raise node.fault(f"unknown name {quote(name)}: the variables are {quote(', '.join(declared))}")
    # Offsets would count in a text that the caller has never seen.
    grid = _grid(replace(node, value=rows, locate=lambda cause, path, _: node.locate(cause, path, 0)))
    return read_grids([grid], spec, declared, limits)[0]


def _read_coefficients(node: Node, spec: FieldSpec, declared: list[str] | None, limits: Limits) -> MatrixData:
    """A matrix given as a scalar matrix for each word. It becomes a program of one layer, term for term."""
    if not node.value:
        raise node.fault("the coefficients map each word, such as 1 or x*y, to a matrix")
    keys = [_word_text(node, key) for key in node.value]
    names = Grid([[tidied(key) or "1" for key in keys]], lambda cause, i, j, at: node.fault(cause, keys[j]))
    # There may be more words than a matrix may have columns.
    words = read_grids([names], spec, declared, limits._replace(dimension=len(keys)))[0]
    field, scope = field_of(spec), Scope([], spec.generator)
    terms: dict[tuple[int, ...], Term] = {}
    shape: tuple[int, ...] = ()
    for key, value, formula in zip(keys, node.value.values(), (words.parsed or [[]])[0], strict=True):
        word = next(iter(formula.monomials), ())
        if formula.products or list(formula.monomials.values()) != [1]:
            raise node.fault("this is not a word, such as 1 or x*y^2", key)
        if word in terms:
            raise node.fault("this word has a coefficient already", key)
        try:
            block = scalar_matrix(field, value, limits, lambda cell: Translation(tidied(cell), scope).text)
        except BadCell as error:
            raise node.fault(error.cause, key, *error.path) from None
        shape = shape or block.shape
        if block.shape != shape:
            raise node.fault("this matrix is {} x {}, and the first is {} x {}".format(*block.shape, *shape), key)
        terms[word] = Term(list(word), list(range(shape[1])), field.pack(block))
    rows, columns = shape
    program = Program(columns, [Layer(rows, list(terms.values()))], list(range(columns, columns + rows)))
    return MatrixData(spec, words.variables, limits, program)


def _word_text(node: Node, key: object) -> str:
    """A key as a text. `Matrix.expand` gives tuples of names."""
    if isinstance(key, tuple) and all(isinstance(name, str) for name in key):
        return "*".join(key)
    if isinstance(key, str) or (type(key) is int and key == 1):
        return str(key)
    raise node.fault("a word is a string, such as '1' or 'x*y', or a tuple of names")
