"""Someone else's factors: a list, one product, `factor:` entries, or what a peer has printed."""

import os
import re
from collections.abc import Callable, Mapping
from typing import Any

from certificates.errors import BadText
from certificates.problem import trimmed
from certificates.records import Text
from matfact.errors import InputError
from matfact.interop.symbolic import is_sympy
from matfact.matrices.data import MatrixData, in_one_ring
from matfact.readers.cells import Document, Grid, read_grids
from matfact.readers.layouts import pieces
from matfact.readers.peers import fricas_list, singular_lists
from matfact.readers.problems import Problem, Reader, factor_nodes, keyed, read_nodes, text_entries, without_comments
from matfact.readers.structured import Node, is_json, json_node, python_node

Claim = list[MatrixData]


def read_claims(problem: Problem, source: Any) -> list[Claim]:
    """The factorizations in a path, a text, a document, a SymPy product or a list of matrices."""
    reader = Reader(limits=problem.matrix.limits)
    if isinstance(source, os.PathLike):
        source = reader.document(os.fspath(source))
    elif isinstance(source, str | bytes):
        source = reader.text_document(source)
    if isinstance(source, Document):
        return _written_claims(problem, source)
    if is_sympy(source) and not hasattr(source, "tolist"):
        return [_split_product(_from_nodes(problem, [python_node(source)])[0])]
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
            raise InputError(
                "factor {} is {} x {}, and the matrix is {} x {}".format(number + 1, *factor.shape, size, size)
            )
    return matrix, claim


def _in_scope(problem: Problem, read: Callable[[list[str] | None], Claim]) -> Claim:
    """The problem's variables count as declared. If it declared none, the claim may bring others."""
    try:
        return read(list(problem.matrix.variables))
    except InputError:
        if problem.declared:
            raise
    return read(None)


def _from_nodes(problem: Problem, nodes: list[Node]) -> Claim:
    matrix = problem.matrix
    return _in_scope(problem, lambda names: read_nodes(nodes, matrix.spec, names, matrix.limits)) if nodes else []


def _from_grids(problem: Problem, grids: list[Grid]) -> Claim:
    return _in_scope(problem, lambda names: read_grids(grids, problem.matrix.spec, names, problem.matrix.limits))


def _written_claims(problem: Problem, document: Document) -> list[Claim]:
    if is_json(document.text) or re.match(r'[\s\[]+"', document.text):
        try:
            root = json_node(document)
        except RecursionError:
            raise InputError("the JSON is nested too deeply", document.name) from None
        if isinstance(root.value, Mapping):
            if set(nodes := keyed(root)) != {"factors"}:
                raise root.fault('a file of factors has the one key "factors"')
            root = nodes["factors"]
        return [_from_nodes(problem, factor_nodes(root))]
    if lists := singular_lists(document):
        return [_from_grids(problem, grids) for grids in lists]
    if grids := fricas_list(document):
        return [_from_grids(problem, grids)]
    entries = text_entries(document)
    if entries[0][2] != (without_comments(document.text), 0):
        for key, at, _ in entries:
            if key.lower() != "factor":
                raise document.fault("a file of factors has only `factor:` entries", at)
        return [_from_grids(problem, [document.grid(*value) for _, _, value in entries])]
    text, offset = trimmed(*entries[0][2])
    if problem.matrix.shape == (1, 1) and "[" not in text:
        return [_split_product(_from_grids(problem, [document.grid(text, offset)])[0])]
    try:
        parts = pieces(text, offset, r"(?<!\*)[*@](?!\*)")
    except BadText as error:
        raise document.fault(error.cause, error.offset) from None
    return [_from_grids(problem, [document.grid(*part) for part in parts])]


def _split_product(product: MatrixData) -> Claim:
    """The factors of one written product, with a power as so many factors. A sum is a single factor."""
    if product.shape != (1, 1) or not isinstance(product.record, Text):
        return [product]
    parser = product.spec.parser(list(product.variables), product.limits)

    def factors(text: str) -> list[str]:
        text = text.strip()
        if len(pieces(text, 0, r"(?<=[\w)])\s*[-+]")) > 1:
            return [text]
        if text[0] in "+-":
            return ["-1"] * (text[0] == "-") + factors(text[1:])
        parts = pieces(text, 0, r"\*|(?=/)(?<!^)")
        if len(parts) > 1:
            return [factor for part in parts for factor in ([f"1{part[0]}"] if part[0][0] == "/" else factors(part[0]))]
        if not parser.parse(text).degree:
            return [text]
        base, *power = pieces(text, 0, r"\^")
        return factors(base[0]) * int(power[0][0]) if power else factors(text[1:-1]) if text[0] == "(" else [text]

    return [product.like(Text([[text]])) for text in factors(product.record.rows[0][0])]
