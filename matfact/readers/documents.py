"""Texts and grids of formulas that know where they came from, so that a fault gets its place."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from certificates.errors import BadText
from certificates.problem import Span, split_entries
from matfact.errors import InputError
from matfact.readers.brackets import blanked
from matfact.readers.layouts import read_layout

Fault = Callable[[str, int], InputError]  # the error for a cause, at an offset in one text


@contextmanager
def placed(fault: Fault) -> Iterator[None]:
    """Turns `BadText` into the error that has its place."""
    try:
        yield
    except BadText as error:
        raise fault(error.cause, error.offset) from None


@dataclass(frozen=True)
class Grid:
    """A rectangle of formulas. `fault(cause, i, j, offset)` is the error for a place in cell (i, j)."""

    rows: list[list[str]]
    fault: Callable[[str, int, int, int], InputError]
    system: str = ""
    label: str = ""  # the f of `f = ...`


def written_grid(text: str, offset: int, fault: Fault) -> Grid:
    """The matrix that a text spells."""
    with placed(fault):
        layout = read_layout(text, offset)
    rows = [[cell for cell, _ in row] for row in layout.rows]
    return Grid(rows, lambda cause, i, j, at: fault(cause, layout.rows[i][j][1] + at), layout.system, layout.label)


@dataclass(frozen=True)
class Document:
    """A tidied text and its name, to turn offsets into lines and columns."""

    text: str
    name: str | None

    def fault(self, cause: str, offset: int) -> InputError:
        return InputError(cause, self.name or "<text>", *BadText(cause, offset).place(self.text))

    def fault_from(self, start: int) -> Fault:
        """`fault`, for offsets into the part that begins at `start`."""
        return lambda cause, offset: self.fault(cause, start + offset)

    def grid(self, text: str, offset: int) -> Grid:
        """The matrix that is written at this place."""
        return written_grid(text, offset, self.fault)

    def without_comments(self) -> str:
        return blanked("#.*", self.text)

    def entries(self) -> list[tuple[str, int, Span]]:
        """The key, its offset and the value of each `key: value`, if the text has any."""
        if not re.search(r"^[ \t]*+\w++[ \t]*+:(?!=)", self.text, re.MULTILINE):
            return []
        with placed(self.fault):
            return split_entries(self.text)
