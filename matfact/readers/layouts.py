"""Cutting a written matrix into its cells, in the syntax of any of the systems that people copy from."""

import re
from dataclasses import dataclass

from certificates.errors import BadText
from certificates.problem import Span, trimmed

_ASSIGNMENT = re.compile(r"(?:Out\[[0-9]+\]\s*[:=]|\w+\s*:?=)\s*")
_CONSTRUCTOR = re.compile(r"(?:\w+\.)?(?:\w*[Mm]atrix|array)\s*\((\s*\[.*\]\s*)\)", re.DOTALL)
_MATH_MODE = re.compile(r"\$+([^$]*)\$+|\\\[(.*)\\\]|\\\((.*)\\\)", re.DOTALL)
_ENVIRONMENT = re.compile(
    r"(?:\\left\s*[(\[]\s*)?\\begin\{([pb]?matrix|smallmatrix|array)\}(?:\{[lcr| ]*\})?"
    r"(.*)\\end\{\1\}(?:\s*\\right\s*[)\]])?",
    re.DOTALL,
)
_LISTED = re.compile(r"^[ \t]*(\w+)\[([0-9]{1,6}),[ \t]*([0-9]{1,6})\][ \t]*=", re.MULTILINE)
# MATLAB's rule: a space parts two cells, unless it is beside an operator that has an operand on each side.
_GAP = r"(?<![-+*/^\s])[ \t]+(?![*/^\s]|[-+]\s|\.[*/^])"


@dataclass(frozen=True)
class Layout:
    """The cells, row by row. `system` is "mathematica" or "singular" where that bears on reading them."""

    rows: list[list[Span]]
    system: str = ""


def read_layout(text: str, offset: int = 0) -> Layout:
    """The cells of a rectangular matrix. A bare formula is a 1 x 1 matrix."""
    text, offset = trimmed(text, offset)
    if _LISTED.match(text):
        return Layout(_listing(text, offset), "singular")
    layout = _cells(*_unwrapped(text, offset))
    if not layout.rows or not layout.rows[0]:
        raise BadText("the matrix is empty", offset)
    width = len(layout.rows[0])
    for row in layout.rows:
        if len(row) != width:
            cause = f"the matrix is ragged: this row has length {len(row)}, and the first {width}"
            raise BadText(cause, row[0][1] if row else offset)
    return Layout([[_unquoted(*cell) for cell in row] for row in layout.rows], layout.system)


def _unwrapped(text: str, offset: int) -> Span:
    """Without `M =`, `Matrix(...)`, dollar signs, or a closing semicolon or comma."""
    while True:
        text = text.rstrip(";, \t\n")
        if match := _ASSIGNMENT.match(text):
            text, offset = text[match.end() :], offset + match.end()
        elif (match := _MATH_MODE.fullmatch(text) or _CONSTRUCTOR.fullmatch(text)) and match.lastindex:
            text, offset = trimmed(match[match.lastindex], offset + match.start(match.lastindex))
        else:
            return text, offset


def _cells(text: str, offset: int) -> Layout:
    if match := _ENVIRONMENT.fullmatch(text):
        rows = pieces(match[2], offset + match.start(2), r"\\\\(?:\[[0-9.]+[a-z]{2}\])?|\\cr\b")
        return Layout([pieces(*row, "&") for row in rows])
    if text.startswith("\\begin"):
        raise BadText(r"expected \begin{pmatrix} ... \end{pmatrix}, or bmatrix, matrix or array", offset)
    if re.match(r"\{\s*\{", text):
        return Layout(_bracketed_rows(*_inside(text, offset)), "mathematica")
    if re.match(r"\[\s*\[", text):
        return Layout(_bracketed_rows(*_inside(text, offset)))
    if re.match(r"\[[^][]*\]\s*,?\s*\[", text):
        return Layout(_bracketed_rows(text, offset))
    if text.startswith("["):
        text, offset = _inside(text, offset)
        return Layout(_split_rows([row for row in pieces(text, offset, ";" if ";" in text else "\n") if row[0]], True))
    if "," in text:
        return Layout([pieces(*row, ",") for row in pieces(text, offset, "\n") if row[0]], "singular")
    return Layout([[(text, offset)]] if text else [])


def pieces(text: str, offset: int, separator: str) -> list[Span]:
    """The trimmed parts between separators that are outside all brackets. A trailing separator adds none."""
    spans, opened, start = [], [], 0
    for match in re.finditer(rf"(?P<separator>{separator})|[][(){{}}]", text):
        if match["separator"] is None and match[0] in "([{":
            opened.append(match.start())
        elif match["separator"] is None:
            if not opened or text[opened.pop()] + match[0] not in ("()", "[]", "{}"):
                raise BadText(f"this {match[0]} closes no bracket of its kind", offset + match.start())
        elif not opened:
            spans.append(trimmed(text[start : match.start()], offset + start))
            start = match.end()
    if opened:
        raise BadText(f"this {text[opened[-1]]} is never closed", offset + opened[-1])
    last = trimmed(text[start:], offset + start)
    return [*spans, last] if last[0] else spans


def _inside(text: str, offset: int) -> Span:
    """What is between an opening bracket and its partner, which must end the text."""
    groups = pieces(text, offset, r"(?<=[]}])(?=\s*\S)\s*")
    if len(groups) > 1 or text[-1] not in "]}":
        raise BadText("nothing may follow the matrix", groups[-1][1])
    return text[1:-1], offset + 1


def _bracketed_rows(text: str, offset: int) -> list[list[Span]]:
    rows = pieces(text, offset, r"(?<=[]}])\s*[,;]|(?<=[]}])\s+|[,;]")
    for row, start in rows:
        if not row.startswith(("[", "{")):
            raise BadText("expected a row in brackets", start)
    return _split_rows([_inside(*row) for row in rows], len(rows) > 1)


def _split_rows(rows: list[Span], spaces_part: bool) -> list[list[Span]]:
    if spaces_part and not any("," in row for row, _ in rows):
        return [pieces(*trimmed(*row), _GAP) for row in rows]
    return [pieces(*row, ",") for row in rows]


def _listing(text: str, offset: int) -> list[list[Span]]:
    """Singular's `M[1,2]=...`, an entry a line."""
    matches, cells = list(_LISTED.finditer(text)), {}
    for match, end in zip(matches, [match.start() for match in matches[1:]] + [len(text)], strict=True):
        place = int(match[2]), int(match[3])
        if place in cells or match[1] != matches[0][1] or 0 in place:
            raise BadText("a listing gives each entry of one matrix once, counting from 1", offset + match.start(1))
        cells[place] = trimmed(text[match.end() : end].rstrip(";, \t\n"), offset + match.end())
    height, width = map(max, zip(*cells, strict=True))
    if len(cells) < height * width:
        i, j = next((i, j) for i in range(1, height + 1) for j in range(1, width + 1) if (i, j) not in cells)
        raise BadText(f"the listing has no entry [{i},{j}]", offset)
    return [[cells[i, j] for j in range(1, width + 1)] for i in range(1, height + 1)]


def _unquoted(text: str, offset: int) -> Span:
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'":
        return trimmed(text[1:-1], offset + 1)
    return text, offset
