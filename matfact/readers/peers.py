"""Lists of factors as Singular and FriCAS print them. Each reader gives None for a text that is not of its kind."""

import re
from functools import partial

from certificates.errors import BadText
from certificates.problem import Span, trimmed
from matfact.errors import InputError
from matfact.readers.cells import Document, Grid
from matfact.readers.layouts import pieces

_HEADING = re.compile(r"^([ \t]*)\[([0-9]{1,9})\]:[ \t]*$", re.MULTILINE)
_FRICAS_TYPE = re.compile(r"^\s*Type: .*", re.MULTILINE | re.DOTALL)


def singular_lists(document: Document) -> list[list[Grid]] | None:
    """The factorizations in a list of lists, as from `ncfactor`, or the one in a plain list."""
    text = re.sub(r"^//.*", lambda remark: " " * len(remark[0]), document.text, flags=re.MULTILINE)
    headings = list(_HEADING.finditer(text))
    if not headings or text[: headings[0].start()].strip():
        return None
    ends = [heading.start() for heading in headings[1:]] + [len(text)]
    bodies = [trimmed(text[heading.end() : end], heading.end()) for heading, end in zip(headings, ends, strict=True)]
    # A heading with nothing under it opens a factorization. Indentation is not relied on: pasting loses it.
    lists: list[list[Grid]] = [[]] if bodies[0][0] else []
    for heading, body in zip(headings, bodies, strict=True):
        expected = len(lists[-1] if body[0] else lists) + 1
        if int(heading[2]) != expected or (not body[0] and (bodies[0][0] or lists[-1:] == [[]])):
            raise document.fault(f"in Singular's list, expected [{expected}]: and its factors", heading.start(2) - 1)
        if body[0]:
            lists[-1].append(document.grid(*body))
        else:
            lists.append([])
    if not lists[-1]:
        raise document.fault("Singular's list ends before its factors", len(text.rstrip()))
    return lists


def fricas_list(document: Document) -> list[Grid] | None:
    """`(6)  [x, - 1 + y x]`, with powers and fractions on the lines above and below it or not."""
    text = _FRICAS_TYPE.sub("", document.text)
    label = re.search(r"^[ \t]*\([0-9]+\)(?=\s*\[|[ \t]*$)", text, re.MULTILINE)
    if label:
        text = text[: label.start()] + " " * len(label[0]) + text[label.end() :]
    lines = [(match[0], match.start()) for match in re.finditer(".+", text) if match[0].strip()]
    base = next((number for number, (line, _) in enumerate(lines) if line.lstrip().startswith("[")), None)
    around = [line for number, (line, _) in enumerate(lines) if number != base]
    stacked = any(re.fullmatch(r"[0-9\s]+", line) for line in around)
    if (
        base is None
        or text.count("[") != 1
        or ";" in text
        or not (label or stacked or text != document.text or not around)
    ):
        return None
    try:
        flat, origins = _flattened(lines, base) if stacked else (text.replace("\n", " "), list(range(len(text) + 1)))
    except BadText as error:
        raise document.fault(error.cause, error.offset) from None

    def fault(start: int, cause: str, i: int, j: int, at: int) -> InputError:
        return document.fault(cause, origins[min(start + at, len(origins) - 1)])

    inside, offset = trimmed(flat, 0)
    try:
        if not inside.startswith("[") or not inside.endswith("]"):
            raise BadText("a list of factors is written [a, b]", offset)
        cells = pieces(inside[1:-1], offset + 1, ",")
    except BadText as error:
        raise fault(0, error.cause, 0, 0, error.offset) from None
    return [Grid([[cell]], partial(fault, start)) for cell, start in cells]


def _flattened(lines: list[Span], base: int) -> tuple[str, list[int]]:
    """The baseline with what stands above and below it written in, and each character's offset in the document."""
    line, start = lines[base]
    numbers: dict[str, dict[tuple[int, int], str]] = {"above": {}, "below": {}}
    for number, (other, offset) in enumerate(lines):
        if number != base and (abs(number - base) > 1 or not re.fullmatch("[0-9 ]+", other) or "\t" in line):
            raise BadText(_REFUSAL, offset)
        if number != base:
            found = {match.span(): match[0] for match in re.finditer("[0-9]+", other)}
            numbers["above" if number < base else "below"] = found
    cells = list(line)
    for bar in re.finditer("-+", line):
        spans = [[s for s in numbers[side] if bar.start() <= s[0] and s[1] <= bar.end()] for side in ("above", "below")]
        if list(map(len, spans)) == [1, 1]:
            fraction = f"({numbers['above'].pop(spans[0][0])}/{numbers['below'].pop(spans[1][0])})"
            cells[bar.start() : bar.end()] = [fraction] + [""] * (len(bar[0]) - 1)
        elif len(bar[0]) > 1:
            raise BadText(_REFUSAL, start + bar.start())
    for (first, end), digits in numbers["above"].items():
        # A power stands over blanks, right after its base.
        if not 0 < first <= len(line) or line[first:end].strip() or not re.match(r"[A-Za-z)]", line[first - 1]):
            raise BadText(_REFUSAL, lines[base - 1][1] + first)
        cells[first - 1] += f"^{digits}"
    for first, _ in numbers["below"]:
        raise BadText(_REFUSAL, lines[base + 1][1] + first)
    return "".join(cells), [start + column for column, cell in enumerate(cells) for _ in cell]


_REFUSAL = (
    "this is FriCAS's two-dimensional output, but it is wrapped or its columns do not line up: "
    "paste it unchanged after `)set output length 245`, or write the powers with ^"
)
