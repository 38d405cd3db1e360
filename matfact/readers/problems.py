"""A whole problem, from a file, a text, JSON or Python objects."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from certificates.errors import BadText, quote
from certificates.field import FieldSpec
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.problem import split_entries
from matfact.errors import InputError
from matfact.interop.arrays import galois_field
from matfact.interop.symbolic import from_sympy, is_sympy
from matfact.matrices.data import MatrixData, in_one_ring, same_field
from matfact.matrices.matrix import Matrix, data_of
from matfact.readers.cells import Document, Grid, read_grids
from matfact.readers.encoding import decoded, file_bytes, tidied
from matfact.readers.fields import read_field
from matfact.readers.names import declared_names
from matfact.readers.structured import Node, grid_of, is_json, json_node, python_node, read_coefficients

_KEYS = {key: key for key in ("field", "variables", "matrix", "coefficients", "factor", "factors")}
_KEYS |= {"variable": "variables", "vars": "variables", "polynomial": "matrix"}
Fault = Callable[[str, int], InputError]  # the error for a cause, at an offset in one value


@dataclass(frozen=True)
class Problem:
    """A matrix, and the factors that are claimed for it, all in one ring."""

    matrix: MatrixData
    factors: list[MatrixData] = field(default_factory=list)
    declared: bool = True  # whether the variables were declared, or only met
    fault: Callable[[str], InputError] = InputError  # the error for a cause, at the matrix

    def square(self) -> "Problem":
        rows, columns = self.matrix.shape
        if rows != columns or not rows:
            raise self.fault(f"the matrix is not square: it is {rows} x {columns}")
        return self


@dataclass(frozen=True)
class Reader:
    """Reads problems. A field or variables given here take the place of those in the input."""

    field: str | None = None
    variables: str | Sequence[str] | None = None
    limits: Limits = DEFAULT_LIMITS

    def read(self, source: Any) -> Problem:
        """A `Matrix`, a path, a text, or a structure of Python objects."""
        if isinstance(source, Matrix):
            return Problem(self._held(data_of(source)), declared=False)
        if isinstance(source, os.PathLike):
            return self.read_document(self.document(os.fspath(source)))
        if isinstance(source, str | bytes):
            return self.read_document(self.text_document(source))
        if not isinstance(source, Mapping):
            source = {"matrix": source}
        elif not any(str(key).lower() in ("matrix", "polynomial", "coefficients") for key in source):
            source = {"coefficients": source}
        return self._structure(python_node(source))

    def document(self, path: str) -> Document:
        """A file's text, or standard input's for `-`."""
        return self.text_document(file_bytes(path, self.limits), "<stdin>" if path == "-" else path)

    def text_document(self, text: str | bytes, name: str | None = None) -> Document:
        self.limits.check("file", len(text), "the problem's length")
        return Document(tidied(text if isinstance(text, str) else decoded(text, name or "<bytes>")), name)

    def read_document(self, document: Document) -> Problem:
        if is_json(document.text):
            try:
                return self._structure(json_node(document))
            except RecursionError:
                raise InputError("the JSON is nested too deeply", document.name) from None
        values: dict[str, tuple[str, Fault]] = {}
        grids: dict[str, list[Grid]] = {"matrix": [], "factor": []}
        for written, at, (value, offset) in text_entries(document):
            key = _KEYS.get(written.lower())
            if key not in ("field", "variables", "matrix", "factor"):
                raise document.fault(f"unknown key {quote(written)}: the keys are field, variables, matrix, factor", at)
            if key in values and key != "factor":
                raise document.fault(f"the key {quote(written)} is repeated", at)
            values[key] = value, lambda cause, inner, offset=offset: document.fault(cause, offset + inner)  # type: ignore[misc]
            if key in grids:
                grids[key].append(document.grid(value, offset))
        if not grids["matrix"]:
            raise document.fault("there is no `matrix:` entry", len(document.text.rstrip()))
        spec = self._spec(values.get("field"))
        declared = self._declared(values.get("variables"), spec)
        matrix, *factors = read_grids(grids["matrix"] + grids["factor"], spec, declared, self.limits)
        return Problem(matrix, factors, declared is not None, lambda cause: values["matrix"][1](cause, 0))

    def _structure(self, root: Node) -> Problem:
        nodes = keyed(root)
        if ("matrix" in nodes) == ("coefficients" in nodes):
            raise root.fault('a problem has either "matrix" or "coefficients"')
        main = nodes.get("matrix") or nodes["coefficients"]
        spec = self._spec(_text_of(nodes.get("field")) or _galois_text(main))
        declared = self._declared(_text_of(nodes.get("variables")), spec)
        parts = [main, *factor_nodes(nodes["factors"])] if "factors" in nodes else [main]
        matrix, *factors = read_nodes(parts, spec, declared, self.limits)
        return Problem(matrix, factors, declared is not None, main.fault)

    def _held(self, data: MatrixData) -> MatrixData:
        if self.field is not None and not same_field(self._spec(None), data.spec):
            raise InputError(f"the matrix is over {data.spec} already")
        declared = self._declared(None, data.spec)
        if declared is not None and not set(declared) >= set(data.variables):
            raise InputError(f"the matrix has the variables {', '.join(data.variables)} already")
        data = data if self.limits in (data.limits, DEFAULT_LIMITS) else replace(data, limits=self.limits)
        return data if declared is None else data.over(declared)

    def _spec(self, written: tuple[str, Fault] | None) -> FieldSpec:
        if self.field is not None or written is None:
            written = str(self.field or "QQ"), lambda cause, _: InputError(f"in the field: {cause}")
        try:
            return read_field(written[0], self.limits)
        except BadText as error:
            raise written[1](error.cause, 0) from None

    def _declared(self, written: tuple[str, Fault] | None, spec: FieldSpec) -> list[str] | None:
        if self.variables is not None:
            text = self.variables if isinstance(self.variables, str) else " ".join(map(str, self.variables))
            written = text, lambda cause, _: InputError(f"in the variables: {cause}")
        if written is None:
            return None
        try:
            names = declared_names(tidied(written[0]))
            spec.parser(names, self.limits)
        except BadText as error:
            raise written[1](error.cause, error.offset) from None
        return names


def text_entries(document: Document) -> list[tuple[str, int, tuple[str, int]]]:
    """The `key: value` entries. A text with no key is all one matrix."""
    try:
        if re.search(r"^[ \t]*\w+[ \t]*:(?!=)", document.text, re.MULTILINE):
            return split_entries(document.text)
    except BadText as error:
        raise document.fault(error.cause, error.offset) from None
    return [("matrix", 0, (without_comments(document.text), 0))]


def without_comments(text: str) -> str:
    return re.sub("#.*", lambda comment: " " * len(comment[0]), text)


def keyed(root: Node) -> dict[str, Node]:
    """A problem's values, under their keys' usual spelling."""
    nodes: dict[str, Node] = {}
    for written in root.value:
        key = _KEYS.get(str(written).strip().lower())
        if key is None or key == "factor" or key in nodes:
            known = "the keys are field, variables, matrix, coefficients, factors"
            raise root.fault("the key is repeated" if key in nodes else f"unknown key: {known}", str(written))
        nodes[key] = root[written]
    return nodes


def factor_nodes(node: Node) -> list[Node]:
    if not isinstance(node.value, list | tuple):
        raise node.fault("the factors are a list")
    return [node[number] for number in range(len(node.value))]


def read_nodes(nodes: Sequence[Node], spec: FieldSpec, declared: list[str] | None, limits: Limits) -> list[MatrixData]:
    """Matrices in any of the structured forms, in one ring."""
    found: dict[int, MatrixData] = {}
    grids: dict[int, Grid] = {}
    for number, node in enumerate(nodes):
        if galois_field(node.value):
            node = replace(node, value={"1": node.value})
        if isinstance(node.value, Matrix):
            found[number] = data_of(node.value)
        elif isinstance(node.value, Mapping):
            found[number] = read_coefficients(node, spec, declared, limits)
        elif rows := _sympy_rows(node.value):
            rows, names = from_sympy(rows, spec.generator)
            own = Reader(variables=names, limits=limits)._declared(None, spec) if declared is None else declared
            found[number] = read_grids([grid_of(replace(node, value=rows))], spec, own, limits)[0]
        else:
            grids[number] = grid_of(node)
    found |= zip(grids, read_grids(list(grids.values()), spec, declared, limits), strict=True)
    return in_one_ring([found[number] for number in range(len(nodes))])


def _sympy_rows(value: Any) -> list[list[Any]] | None:
    if is_sympy(value):
        return list(value.tolist()) if hasattr(value, "tolist") else [[value]]
    rectangle = isinstance(value, list | tuple) and all(isinstance(row, list | tuple) for row in value)
    return list(value) if rectangle and any(is_sympy(cell) for row in value for cell in row) else None


def _text_of(node: Node | None) -> tuple[str, Fault] | None:
    if node is None or node.value is None:
        return None
    listed = node.value if isinstance(node.value, list | tuple) else [node.value]
    if not all(isinstance(item, str) or is_sympy(item) or (type(item) is int and item < 2**4096) for item in listed):
        raise node.fault("expected a name, or a list of names")
    return " ".join(map(str, listed)), lambda cause, _: node.fault(cause)


def _galois_text(node: Node) -> tuple[str, Fault] | None:
    """A galois array names its own field."""
    values = node.value.values() if isinstance(node.value, Mapping) else [node.value]
    name = next(filter(None, map(galois_field, values)), None)
    return (name, lambda cause, _: node.fault(cause)) if name else None
