"""A whole problem, from a file, a text, JSON or Python objects."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from certificates.errors import quote
from certificates.field import FieldSpec
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.problem import trimmed
from matfact.errors import InputError
from matfact.interop.arrays import galois_field, number_text
from matfact.interop.symbolic import is_sympy
from matfact.matrices.data import MatrixData, same_field
from matfact.matrices.matrix import Matrix, data_of
from matfact.readers.brackets import blanked
from matfact.readers.cells import read_grids
from matfact.readers.documents import Document, Fault, Grid, placed
from matfact.readers.encoding import decoded, file_bytes, tidied
from matfact.readers.fields import read_field
from matfact.readers.names import declared_names
from matfact.readers.nodes import Node, is_json, json_node, python_node
from matfact.readers.structured import factor_nodes, own_field, read_nodes

_KEYS = {key: key for key in ("field", "variables", "matrix", "coefficients", "factor", "factors")}
_KEYS |= {"variable": "variables", "vars": "variables", "polynomial": "matrix"}
_Written = tuple[str, Fault]  # a value, and the error for a place in it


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
        elif not any(_KEYS.get(str(key).strip().lower()) for key in source):
            source = {"coefficients": source}
        return self._structure(python_node(source))

    def document(self, path: str) -> Document:
        """A file's text, or standard input's for `-`."""
        return self.text_document(file_bytes(path, self.limits), "<stdin>" if path == "-" else path)

    def text_document(self, text: str | bytes, name: str | None = None) -> Document:
        self.limits.check("file", len(text), "the problem's length")
        text = tidied(text if isinstance(text, str) else decoded(text, name or "<bytes>"))
        return Document(blanked(r"^```\w*+[ \t]*+$", text), name)  # Markdown's fences

    def read_document(self, document: Document) -> Problem:
        if is_json(document.text):
            return self._structure(json_node(document))
        if slip := re.search(r"^[ \t]*+(field|variables)[ \t]*+=", document.text, re.MULTILINE | re.IGNORECASE):
            raise document.fault(f"a key ends with a colon: write `{slip[1]}:`", slip.end() - 1)
        values: dict[str, _Written] = {}
        grids: dict[str, list[Grid]] = {"matrix": [], "factor": []}
        # A text with no key is all one matrix.
        entries = document.entries() or [("matrix", 0, trimmed(document.without_comments(), 0))]
        for written, at, (value, offset) in entries:
            key = _KEYS.get(written.lower())
            if key not in ("field", "variables", "matrix", "factor"):
                raise document.fault(f"unknown key {quote(written)}: the keys are field, variables, matrix, factor", at)
            if key in values and key != "factor":
                raise document.fault(f"the key {quote(written)} is repeated", at)
            values[key] = value, document.fault_from(offset)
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
        if "coefficients" in nodes and not isinstance(main.value, Mapping):
            raise main.fault("the coefficients map each word, such as 1 or x*y, to a matrix")
        own = own_field(main.value)
        spec = self._spec(_written(nodes.get("field") or (replace(main, value=own) if own else None)))
        declared = self._declared(_written(nodes.get("variables")), spec)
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

    def _spec(self, written: _Written | None) -> FieldSpec:
        written = _option(self.field, "field") or written
        if written is None:
            return FieldSpec(0)
        text, fault = written
        # Offsets in a field's name do not survive its rewriting.
        with placed(lambda cause, _: fault(cause, 0)):
            return read_field(text, self.limits)

    def _declared(self, written: _Written | None, spec: FieldSpec) -> list[str] | None:
        written = _option(self.variables, "variables") or written
        if written is None:
            return None
        with placed(written[1]):
            names = declared_names(tidied(written[0]))
            spec.parser(names, self.limits)
        return names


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


def _option(value: object, name: str) -> _Written | None:
    """The caller's own field or variables."""
    if value is None:
        return None
    return _written(Node(value, (), lambda cause, path, offset: InputError(f"in the {name}: {cause}")))


def _written(node: Node | None) -> _Written | None:
    """A field or a list of variables, as a text."""
    if node is None:
        return None

    def text(item: object) -> str:
        if isinstance(item, str) or is_sympy(item):
            return str(item)
        if isinstance(item, Integral) and not isinstance(item, bool):
            return number_text(item)
        if name := galois_field(item):
            return name
        raise node.fault("expected a name, or a list of names")

    listed = node.value if isinstance(node.value, list | tuple) else [node.value]
    return " ".join(map(text, listed)), lambda cause, _: node.fault(cause)
