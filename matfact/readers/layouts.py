"""Cutting a written matrix into its cells, in the syntax of any of the systems that people copy from."""

import re
from dataclasses import dataclass

from certificates.errors import BadText
from certificates.problem import Span, trimmed
from matfact.readers.brackets import blanked, inside, pieces

_ASSIGNMENT = re.compile(r"(?:Out\[[0-9]+\]\s*+[:=]|(\w++)\s*+:?=)\s*")
_CONSTRUCTOR = re.compile(r"(?:\w++\.)?(?:\w*[Mm]atrix|array)\s*+\((\s*+\[.*\]\s*+)\)", re.DOTALL)
_FLAT_CONSTRUCTOR = re.compile(r"(?:\w++\.)?\w*Matrix\s*+\((?!\s*+\[\s*+\[)[^,]*+,")
_MATH_MODE = re.compile(r"\$\$?([^$]*+)\$\$?|\\\[(.*)\\\]|\\\((.*)\\\)", re.DOTALL)
_ENVIRONMENT = re.compile(
    r"(?:\\left\s*+[(\[]\s*+)?\\begin\{(?P<name>[pb]?matrix|smallmatrix|(?P<array>array))\}(?(array)\s*+\{[lcr| ]*+\})"
    r"(?P<body>.*)\\end\{(?P=name)\}(?:\s*+\\right\s*+[)\]])?",
    re.DOTALL,
)
LISTED = re.compile(r"^[ \t]*+(\w++)\[([0-9]{1,6}),[ \t]*+([0-9]{1,6})\][ \t]*+=", re.MULTILINE)
_DECLARATION = re.compile(r"matrix\s++\w++\s*+\[([0-9]{1,6})\]\[([0-9]{1,6})\]\s*+=")
# MATLAB's rule: a space parts two cells, unless it is beside an operator that has an operand on each side.
_GAP = r"(?<![-+*/^\s])[ \t]++(?![*/^\s]|[-+]\s|\.[*/^])"
_ENDING = ";, \t\n"


@dataclass(frozen=True)
class Layout:
    """The cells, row by row. `system` is "mathematica" or "singular" where that bears on reading them."""

    rows: list[list[Span]]
    system: str = ""
    label: str = ""  # the f of `f = ...`


def read_layout(text: str, offset: int = 0) -> Layout:
    """The cells of a rectangular matrix. A bare formula is a 1 x 1 matrix."""
    text, offset = _unwrapped(_MATH_MODE, text, offset)
    label = ""
    if match := _ASSIGNMENT.match(text):
        label, text, offset = match[1] or "", text[match.end() :], offset + match.end()
    text, offset = _unwrapped(_MATH_MODE, text, offset)
    if _FLAT_CONSTRUCTOR.match(text):
        raise BadText("a flat list could be a row or a column: write Matrix([[a, b], [c, d]])", offset)
    text, offset = _unwrapped(_CONSTRUCTOR, text, offset)
    layout = _cells(text, offset)
    if not layout.rows or not layout.rows[0]:
        raise BadText("the matrix is empty", offset)
    width = len(layout.rows[0])
    for row in layout.rows:
        if len(row) != width:
            cause = f"the matrix is ragged: this row has length {len(row)}, and the first {width}"
            raise BadText(cause, row[0][1] if row else offset)
    return Layout([[_unquoted(*cell) for cell in row] for row in layout.rows], layout.system, label)


def _unwrapped(wrapper: re.Pattern[str], text: str, offset: int) -> Span:
    """Without the wrapper, if it is there, and without a closing semicolon or comma."""
    text, offset = trimmed(text.rstrip(_ENDING), offset)
    if (match := wrapper.fullmatch(text)) and match.lastindex:
        return trimmed(match[match.lastindex].rstrip(_ENDING), offset + match.start(match.lastindex))
    return text, offset


def _cells(text: str, offset: int) -> Layout:
    if LISTED.match(text):
        return Layout(_listing(text, offset), "singular")
    if match := _DECLARATION.match(text):
        return Layout(_declaration(match, offset), "singular")
    if match := _ENVIRONMENT.fullmatch(text):
        rows = pieces(match["body"], offset + match.start("body"), r"\\\\(?:\[[0-9.]++[a-z]{2}\])?|\\cr\b")
        return Layout([pieces(*row, "&") for row in rows])
    if text.startswith("\\begin"):
        raise BadText(r"expected \begin{pmatrix} ... \end{pmatrix}, or bmatrix, matrix or array", offset)
    if re.match(r"\{\s*+\{", text):
        return Layout(_bracketed_rows(*inside(text, offset), spaces_part=False), "mathematica")
    if re.match(r"\[\s*+\[", text):
        return Layout(_bracketed_rows(*inside(text, offset), spaces_part="," not in text))
    if re.match(r"\[[^][]*+\]\s*+,?\s*+\[", text):
        return Layout(_bracketed_rows(text, offset, spaces_part="," not in text))
    if text.startswith("["):
        return Layout(_matlab_rows(*inside(text, offset)))
    if re.match(r"\([0-9]++\)  \w", text):
        raise BadText("this could be the number of a FriCAS result, or a factor: remove it, or write *", offset)
    if re.search(r"(?<!\\),", text):
        return Layout(_printed_rows(text, offset), "singular")
    return Layout([[(text, offset)]] if text else [])


def _bracketed_rows(text: str, offset: int, spaces_part: bool) -> list[list[Span]]:
    rows = pieces(text, offset, r"(?<=[]}])\s*+[,;]?|[,;]")
    for row, start in rows:
        if not row.startswith(("[", "{")):
            raise BadText("expected a row in brackets", start)
    separator = _GAP if spaces_part and len(rows) > 1 else ","
    return [pieces(*trimmed(*inside(*row)), separator) for row in rows]


def _matlab_rows(text: str, offset: int) -> list[list[Span]]:
    text = blanked(r"\.\.\.[ \t]*+\n", text).rstrip(_ENDING)
    rows = pieces(text, offset, ";" if ";" in text else "\n")
    return [pieces(*row, "," if "," in text else _GAP) for row in rows if row[0]]


def _printed_rows(text: str, offset: int) -> list[list[Span]]:
    """Singular's `print(M)`: a row a line."""
    if match := re.search(r"\b\w++\[[0-9]++,[0-9]++\]", text):
        cause = "Singular's print() has left out this entry as too long: paste the listing that `M;` gives"
        raise BadText(cause, offset + match.start())
    return [pieces(*row, ",") for row in pieces(text, offset, "\n") if row[0]]


def _declaration(match: re.Match[str], offset: int) -> list[list[Span]]:
    """Singular's `matrix M[2][2] = a, b, c, d`."""
    height, width = int(match[1]), int(match[2])
    cells = pieces(match.string[match.end() :], offset + match.end(), ",")
    if len(cells) != height * width or not cells:
        raise BadText(f"the matrix is declared {height} x {width}, and has {len(cells)} entries", offset)
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def _listing(text: str, offset: int) -> list[list[Span]]:
    """Singular's `M[1,2]=...`, an entry a line."""
    matches, cells = list(LISTED.finditer(text)), {}
    for match, end in zip(matches, [match.start() for match in matches[1:]] + [len(text)], strict=True):
        place = int(match[2]), int(match[3])
        if place in cells or match[1] != matches[0][1] or 0 in place:
            raise BadText("a listing gives each entry of one matrix once, counting from 1", offset + match.start(1))
        cells[place] = trimmed(text[match.end() : end].rstrip(_ENDING), offset + match.end())
    height, width = map(max, zip(*cells, strict=True))
    if len(cells) < height * width:
        i, j = next((i, j) for i in range(1, height + 1) for j in range(1, width + 1) if (i, j) not in cells)
        raise BadText(f"the listing has no entry [{i},{j}]", offset)
    return [[cells[i, j] for j in range(1, width + 1)] for i in range(1, height + 1)]


def _unquoted(text: str, offset: int) -> Span:
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'":
        return trimmed(text[1:-1], offset + 1)
    return text, offset
