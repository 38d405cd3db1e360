"""Problems as JSON, and as the same structure of Python objects."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpz

from certificates.errors import BadText, quote
from certificates.field import FieldSpec
from certificates.limits import Limits
from certificates.records import Layer, Program, Term
from matfact.errors import InputError
from matfact.interop.arrays import BadCell, number_text, scalar_matrix
from matfact.linalg.fields import field_of
from matfact.matrices.data import MatrixData
from matfact.readers.cells import Document, Grid, read_grids
from matfact.readers.encoding import tidied
from matfact.readers.formulas import Translation, decimal_text
from matfact.readers.layouts import read_layout
from matfact.readers.names import Scope

Path = tuple[str | int, ...]
_STRING = r'"(?:[^"\\]|\\.)*"'
_SEPARATOR = re.compile(r"[\s,:]*")


@dataclass(frozen=True)
class Node:
    """A value in a structure. `locate(cause, path, offset)` is the error for a place in it."""

    value: Any
    path: Path
    locate: Callable[[str, Path, int], InputError]

    def __getitem__(self, key: str | int) -> "Node":
        return Node(self.value[key], (*self.path, key), self.locate)

    def fault(self, cause: str, *below: str | int, offset: int = 0) -> InputError:
        return self.locate(cause, self.path + below, offset)


def python_node(value: Any) -> Node:
    def locate(cause: str, path: Path, offset: int) -> InputError:
        return InputError(_in(path, cause) + (f" (at character {offset + 1})" if offset else ""))

    return Node(value, (), locate)


def _in(path: Path, cause: str) -> str:
    steps = "".join(f"[{step if isinstance(step, int) else quote(step)}]" for step in path)
    return f"in {steps}: {cause}" if path else cause


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*["}]', text))


def json_node(document: Document) -> Node:
    """The parsed document. Trailing commas are allowed, numbers are exact, and a key may not be repeated."""
    text = document.text

    def pairs(items: list[tuple[str, Any]]) -> dict[str, Any]:
        keys = [key for key, _ in items]
        if len(set(keys)) < len(keys):
            key = next(key for number, key in enumerate(keys) if keys.index(key) < number)
            raise document.fault(f"the key {quote(key)} is repeated", max(text.rfind(json.dumps(key)), 0))
        return dict(items)

    decoder = json.JSONDecoder(object_pairs_hook=pairs, parse_float=_exact, parse_constant=str, strict=False)
    try:
        try:
            value = decoder.decode(text)
        except InputError:
            raise
        except ValueError:
            # The slower way is only for trailing commas and for integers of thousands of digits.
            text = re.sub(rf"({_STRING})|,(?=\s*[\]}}])", lambda match: match[1] or " ", text)
            decoder = json.JSONDecoder(object_pairs_hook=pairs, parse_float=_exact, parse_int=_exact, strict=False)
            value = decoder.decode(text)
    except json.JSONDecodeError as error:
        raise document.fault(f"not valid JSON: {error.msg.removesuffix(' at')}", error.pos) from None
    except BadText as error:
        raise InputError(error.cause, document.name) from None

    def locate(cause: str, path: Path, offset: int) -> InputError:
        at = _offset(text, decoder, path)
        return document.fault(_in(path, cause), at + (offset + 1 if text[at : at + 1] == '"' else 0))

    return Node(value, (), locate)


def _exact(number: str) -> Fraction:
    mantissa, _, scale = number.lower().lstrip("-").partition("e")
    value = fmpq(decimal_text(mantissa.replace(".", ""), len(mantissa.partition(".")[2]), scale).strip("()"))
    return Fraction(int(fmpz(value.p)), int(value.q)) * (-1 if number.startswith("-") else 1)


def _offset(text: str, decoder: json.JSONDecoder, path: Path) -> int:
    """Where the value at the path starts, or the nearest one above it that is there."""

    def skip(at: int) -> int:
        return _SEPARATOR.match(text, at).end()  # type: ignore[union-attr]

    at = skip(0)
    for step in path:
        if text[at] not in "[{":
            break
        keyed, inner, number = text[at] == "{", skip(at + 1), 0
        while text[inner] not in "]}":
            key: object = number
            if keyed:
                key, inner = decoder.raw_decode(text, inner)
                inner = skip(inner)
            if key == step:
                at = inner
                break
            inner, number = skip(decoder.raw_decode(text, inner)[1]), number + 1
    return at


def grid_of(node: Node) -> Grid:
    """A matrix given as one text, one number, or rows of texts and numbers."""
    value = node.value.tolist() if hasattr(node.value, "tolist") else node.value
    if isinstance(value, str):
        try:
            layout = read_layout(tidied(value))
        except BadText as error:
            raise node.fault(error.cause, offset=error.offset) from None
        rows = [[cell for cell, _ in row] for row in layout.rows]
        return Grid(rows, lambda cause, i, j, at: node.fault(cause, offset=layout.rows[i][j][1] + at), layout.system)
    if not isinstance(value, list | tuple):
        return Grid([[_cell(node, value)]], lambda cause, i, j, at: node.fault(cause))
    if not value:
        raise node.fault("the matrix is empty")
    for i, row in enumerate(value):
        if not isinstance(row, list | tuple) or not row:
            raise node.fault("a matrix is a list of rows, and a row is a list of formulas", i)
        if len(row) != len(value[0]):
            raise node.fault(f"the matrix is ragged: this row has length {len(row)}, and the first {len(value[0])}", i)
    rows = [[_cell(node, cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(value)]
    return Grid(rows, lambda cause, i, j, at: node.fault(cause, i, j, offset=at))


def _cell(node: Node, value: object, *place: int) -> str:
    try:
        return tidied(value) if isinstance(value, str) else number_text(value)
    except InputError as error:
        raise node.fault(error.cause, *place) from None


def read_coefficients(node: Node, spec: FieldSpec, declared: list[str] | None, limits: Limits) -> MatrixData:
    """A matrix given as a scalar matrix for each word. It becomes a program of one layer, term for term."""
    if not isinstance(node.value, Mapping) or not node.value or not all(isinstance(key, str) for key in node.value):
        raise node.fault("the coefficients map each word, such as 1 or x*y, to a matrix")
    keys = list(node.value)
    names = Grid([[tidied(key) or "1" for key in keys]], lambda cause, i, j, at: node.fault(cause, keys[j]))
    ring = read_grids([names], spec, declared, limits)[0]
    field, scope = field_of(spec), Scope([], spec.generator)
    terms: dict[tuple[int, ...], Term] = {}
    shapes: list[tuple[int, ...]] = []
    for key, formula in zip(keys, (ring.parsed or [[]])[0], strict=True):
        word = next(iter(formula.monomials), ())
        if formula.products or list(formula.monomials.values()) != [1] or word in terms:
            raise node.fault("this word has a coefficient already" if word in terms else "this is not a word", key)
        try:
            block = scalar_matrix(field, node.value[key], limits, lambda cell: Translation(tidied(cell), scope).text)
        except InputError as error:
            raise node.fault(error.cause, key, *(error.path if isinstance(error, BadCell) else ())) from None
        shapes.append(block.shape)
        if block.shape != shapes[0]:
            raise node.fault("this matrix is {} x {}, and the first is {} x {}".format(*block.shape, *shapes[0]), key)
        limits.check("dimension", max(block.shape), "the size of the matrix")
        terms[word] = Term(list(word), list(range(block.shape[1])), field.pack(block))
    rows, columns = shapes[0]
    return ring.like(Program(columns, [Layer(rows, list(terms.values()))], list(range(columns, columns + rows))))
