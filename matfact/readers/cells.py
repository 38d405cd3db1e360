"""Matrices of written formulas, read together so that they share their variables."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from certificates.errors import BadText
from certificates.field import FieldSpec
from certificates.formula import Formula, Parser
from certificates.limits import Limits
from certificates.problem import short_names
from certificates.records import Text
from matfact.errors import InputError
from matfact.matrices.data import MatrixData
from matfact.readers.formulas import Translation
from matfact.readers.layouts import read_layout
from matfact.readers.names import Scope


@dataclass(frozen=True)
class Grid:
    """A rectangle of formulas. `fault(cause, i, j, offset)` is the error for a place in cell (i, j)."""

    rows: list[list[str]]
    fault: Callable[[str, int, int, int], InputError]
    system: str = ""


@dataclass(frozen=True)
class Document:
    """A tidied text and its name, to turn offsets into lines and columns."""

    text: str
    name: str | None

    def fault(self, cause: str, offset: int) -> InputError:
        return InputError(cause, self.name or "<text>", *BadText(cause, offset).place(self.text))

    def grid(self, text: str, offset: int) -> Grid:
        """The matrix that is written at this place."""
        try:
            layout = read_layout(text, offset)
        except BadText as error:
            raise self.fault(error.cause, error.offset) from None
        rows = [[cell for cell, _ in row] for row in layout.rows]
        return Grid(rows, lambda cause, i, j, at: self.fault(cause, layout.rows[i][j][1] + at), layout.system)


def read_grids(grids: Sequence[Grid], spec: FieldSpec, declared: list[str] | None, limits: Limits) -> list[MatrixData]:
    """The matrices, in one ring. Text that is strict already stays as it is; the rest is translated."""
    for grid in grids:
        limits.check("dimension", max(len(grid.rows), len(grid.rows[0])), "the size of the matrix")
    written = " ".join(cell for grid in grids for row in grid.rows for cell in row)
    variables = short_names(written, spec.generator) if declared is None else declared
    parser = spec.parser(variables, limits)
    if not any(grid.system for grid in grids):
        try:
            parsed = [[[parser.parse(cell) for cell in row] for row in grid.rows] for grid in grids]
        except BadText:
            pass
        else:
            pairs = zip(grids, parsed, strict=True)
            return [MatrixData(spec, tuple(variables), limits, Text(grid.rows), formulas) for grid, formulas in pairs]
    return _translated(grids, spec, Scope(declared, spec.generator), limits)


def _translated(grids: Sequence[Grid], spec: FieldSpec, scope: Scope, limits: Limits) -> list[MatrixData]:
    cells: dict[tuple[int, int, int], Translation] = {}
    for g, grid in enumerate(grids):
        for i, row in enumerate(grid.rows):
            for j, cell in enumerate(row):
                try:
                    cells[g, i, j] = Translation(cell, scope, mathematica=grid.system == "mathematica")
                except BadText as error:
                    raise grid.fault(error.cause, i, j, error.offset) from None
    variables = _undeclared(grids, cells, spec.generator) if scope.declared is None else scope.declared
    parser = spec.parser(variables, limits)
    matrices = []
    for g, grid in enumerate(grids):
        places = [[(i, j) for j in range(len(row))] for i, row in enumerate(grid.rows)]
        parsed = [[_parsed(parser, cells[g, i, j], grid, i, j) for i, j in row] for row in places]
        text = Text([[cells[g, i, j].text for i, j in row] for row in places])
        matrices.append(MatrixData(spec, tuple(variables), limits, text, parsed))
    return matrices


def _parsed(parser: Parser, cell: Translation, grid: Grid, i: int, j: int) -> Formula:
    try:
        return parser.parse(cell.text)
    except BadText as error:
        raise grid.fault(error.cause, i, j, cell.origin(error.offset)) from None


def _undeclared(grids: Sequence[Grid], cells: dict[tuple[int, int, int], Translation], generator: str) -> list[str]:
    """The names that occur, unless `x` beside `x3` or `x(3)` leaves open what the digits mean."""
    names = {name for cell in cells.values() for name in cell.names}
    for (g, i, j), cell in cells.items():
        for stem, at in cell.called.items():
            if stem in names or stem == generator:
                cause = f"{stem}(...) could be an indexed variable or a product: declare the variables, or write *"
                raise grids[g].fault(cause, i, j, at)
        # In Singular's short form the digits are a power, and there a number stands right before a name.
        short_form = grids[g].system == "singular" or re.search(r"(?<![\w^])[0-9]+[A-Za-z]", cell.written)
        for name, at in cell.names.items() if short_form else ():
            if name[1:].isdigit() and name[0] in names | {generator} and name not in cell.subscripted:
                cause = f"{name} could be a variable or Singular's {name[0]}^{name[1:]}: declare the variables"
                raise grids[g].fault(cause, i, j, at)
    return sorted(names - {generator}, key=lambda name: (name[0], len(name), name))
