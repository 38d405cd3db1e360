"""Someone else's factors: a list, one product, `factor:` entries, or what a peer has printed."""

import os
import re
from collections.abc import Callable, Mapping
from typing import Any

from certificates.errors import BadText
from certificates.problem import Span, trimmed
from certificates.records import Text
from matfact.errors import InputError
from matfact.interop.symbolic import is_sympy
from matfact.matrices.data import MatrixData, in_one_ring
from matfact.readers.brackets import groups, inside, pieces
from matfact.readers.cells import read_grids
from matfact.readers.documents import Document, Grid, placed
from matfact.readers.fricas import fricas_list
from matfact.readers.layouts import LISTED
from matfact.readers.nodes import Node, is_json, json_node, python_node
from matfact.readers.problems import Problem, Reader, keyed
from matfact.readers.products import matrix_product, split_product
from matfact.readers.singular import singular_lists
from matfact.readers.structured import factor_nodes, read_nodes

Claim = list[MatrixData]

_MATRIX = re.compile(r"\[\s*+\[|\{\s*+\{|\[[^][;]*+;|[\w.]*(?:[Mm]atrix|array)\s*+\(|\\begin")


def read_claims(problem: Problem, source: Any) -> list[Claim]:
    """The factorizations in a path, a text, a document, a SymPy product or a list of matrices."""
    reader = Reader(limits=problem.matrix.limits)
    if isinstance(source, os.PathLike):
        source = reader.document(os.fspath(source))
    elif isinstance(source, str | bytes):
        source = reader.text_document(source)
    if isinstance(source, Document):
        return _written_claims(problem, source)
    if is_sympy(source):
        if not getattr(source, "is_MatMul", False):
            return [split_product(_from_nodes(problem, [python_node(source)])[0])]
        source = source.args
    return [_from_nodes(problem, factor_nodes(python_node(source)))]


def fitted(matrix: MatrixData, claim: Claim) -> tuple[MatrixData, Claim]:
    """The matrix and its claimed factors in one ring and of one size. A constant c stands for c I."""
    if not claim:
        raise InputError("the claim has no factors: add `factor:` entries, or give --factors FILE")
    matrix, *claim = in_one_ring([matrix, *claim])
    size = matrix.shape[0]
    for number, factor in enumerate(claim):
        if factor.shape == (1, 1) and size > 1 and factor.program.degree <= 0 and factor.entries:
            diagonal = [[factor.entries[0][0] if i == j else "0" for j in range(size)] for i in range(size)]
            claim[number] = factor.like(Text(diagonal))
        elif factor.shape != matrix.shape:
            rows, columns = factor.shape
            raise InputError(f"factor {number + 1} is {rows} x {columns}, and the matrix is {size} x {size}")
    return matrix, claim


def _in_scope(problem: Problem, read: Callable[[list[str] | None], Claim]) -> Claim:
    """The problem's variables count as declared. If it declared none, the claim may bring others."""
    try:
        return read(list(problem.matrix.variables))
    except InputError as error:
        if problem.declared or not re.search("unknown name|not a declared variable", error.cause):
            raise
    return read(None)


def _from_nodes(problem: Problem, nodes: list[Node]) -> Claim:
    matrix = problem.matrix
    return _in_scope(problem, lambda names: read_nodes(nodes, matrix.spec, names, matrix.limits)) if nodes else []


def _from_grids(problem: Problem, grids: list[Grid]) -> Claim:
    return _in_scope(problem, lambda names: read_grids(grids, problem.matrix.spec, names, problem.matrix.limits))


def _written_claims(problem: Problem, document: Document) -> list[Claim]:
    text, offset = trimmed(document.without_comments().rstrip(";, \t\n"), 0)
    if not text:
        raise document.fault("the claim has no factors", 0)
    if is_json(document.text) or (text[0] == "[" and '"' in text):
        return [_from_nodes(problem, _json_factors(json_node(document)))]
    if lists := singular_lists(document):
        return [_from_grids(problem, grids) for grids in lists]
    if (grids := fricas_list(document)) is not None:
        return [_from_grids(problem, grids)]
    if entries := document.entries():
        for key, at, _ in entries:
            if key.lower() != "factor":
                raise document.fault("a file of factors has only `factor:` entries", at)
        return [_from_grids(problem, [document.grid(*value) for _, _, value in entries])]
    with placed(document.fault):
        return [_list_or_product(problem, document, text, offset)]


def _json_factors(root: Node) -> list[Node]:
    if isinstance(root.value, Mapping):
        if set(nodes := keyed(root)) != {"factors"}:
            raise root.fault('a file of factors has the one key "factors"')
        root = nodes["factors"]
    return factor_nodes(root)


def _list_or_product(problem: Problem, document: Document, text: str, offset: int) -> Claim:
    scalar = problem.matrix.shape == (1, 1)
    items = [(text, offset)] if LISTED.match(text) else _items(text, offset, scalar)
    if items is not None:
        return _from_grids(problem, [document.grid(*item) for item in items])
    if len(lines := pieces(text, offset, r"(?<=[\w)])[ \t]*+\n\s*+(?=[-+])")) > 1:
        raise BadText("this line could be another factor, or more of a sum: write `factor:` before each", lines[1][1])
    if scalar and "[" not in text:
        return split_product(_from_grids(problem, [document.grid(text, offset)])[0])
    parts = matrix_product(text, offset, problem.matrix.limits)
    factors = _from_grids(problem, [document.grid(*part) for part, _ in parts])
    return [factor for factor, (_, times) in zip(factors, parts, strict=True) for _ in range(times)]


def _items(text: str, offset: int, scalar: bool) -> list[Span] | None:
    """The items of `[a, b]` or `a, b`, if the text is such a list and not a product."""
    bracketed = text[0] == "[" and len(groups(text, offset)) == 1
    items = pieces(*(inside(text, offset) if bracketed else (text, offset)), ",")
    if not bracketed and len(items) == 1:
        return None
    if any(_MATRIX.match(item) for item, _ in items) or (scalar and not any("[" in item for item, _ in items)):
        return items
    # The commas are those of one matrix.
    return [(text, offset)]
