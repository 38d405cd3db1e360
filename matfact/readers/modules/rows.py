"""Generators from rows of entries, from cycles, and from the grids that GAP's `Display` prints."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import count

import numpy as np

from certificates.limits import Limits
from matfact.errors import InputError
from matfact.linalg.field import Array
from matfact.readers.modules.syntax import Cycles, Flat
from matfact.readers.modules.written import Formulas, Permutation, Place, Written, check_square, permutation_of
from matfact.readers.text.documents import Document

_CELL = re.compile(r"(?:[^,(]|\((?:[^()]|\([^()]*+\))*+\))++")
_DISPLAYED = re.compile(r"[ \t]*+(?:(?:\.|-?[0-9]++|z\^[0-9]++|z)(?:[ \t]++|$))++")
_ROOT = re.compile(r"[ \t]*+z[ \t]*+=[ \t]*+(Z\([0-9^ ]++\))[ \t]*+")
_PROMPT = re.compile(r"[ \t]*+(?:gap>.*+|[0-9]++[×*x][0-9]++ Matrix\{.*\}:)?[ \t]*+")


def cells_of(row: Flat) -> list[str]:
    """Between commas, or where there are none between blanks."""
    text = row.text
    if "," not in text:
        return text.split() if not re.search(r"\s[-+*/^]\s", text) else [text]
    cells = _CELL.findall(text) if re.search(r"\([^()]*,", text) else text.split(",")
    return cells if cells[-1].strip() else cells[:-1]


def rows_of(flat: Flat) -> list[Flat]:
    """Julia ends a row with a semicolon, or with the line."""
    separator = "[^;]++" if "," in flat.text else "[^;\n]++"
    return [Flat(flat.at + row.start(), row[0]) for row in re.finditer(separator, flat.text) if row[0].strip()]


def cell_place(document: Document, row: Flat, column: int) -> Place:
    at = 0
    for cell in cells_of(row)[:column]:
        at = row.text.index(cell, at) + len(cell)
    cell = cells_of(row)[column]
    return partial(document.fault, offset=row.at + row.text.index(cell, at) + len(cell) - len(cell.lstrip()))


def matrix_of(document: Document, rows: Sequence[Flat], place: Place, limits: Limits, size: int = 0) -> Formulas:
    """With a `size`, one row holds all the entries."""
    limits.check("dimension", size or len(rows), "the size of the module")
    numbers: defaultdict[str, int] = defaultdict(count().__next__)
    table: list[Array] = []
    for row in rows:
        table.append(np.fromiter(map(numbers.__getitem__, cells_of(row)), np.int32))
        if len(table[-1]) != len(table[0]):
            raise document.fault(f"this row has {len(table[-1])} entries, and the first {len(table[0])}", row.at)
    matrix = np.stack(table) if table else np.zeros((0, 0), np.int32)
    if size and matrix.size != size * size:
        raise place(f"a matrix of size {size} has {size * size} entries, and there are {matrix.size}")
    check_square(size or len(matrix), size or matrix.shape[1], place)

    def fault(number: int, cause: str) -> InputError:
        row, column = divmod(int((matrix == number).argmax()), matrix.shape[1])
        return cell_place(document, rows[row], column)(cause)

    texts: list[tuple[str, Place]] = [(text.strip(), partial(fault, number)) for text, number in numbers.items()]
    return Formulas(matrix.reshape(size or len(rows), -1), texts, place)


def images_of(row: Flat) -> Array | None:
    """The row, if it has only whole numbers."""
    cells = cells_of(row)
    is_whole = cells and all(re.fullmatch(r"\s*+[0-9]{1,18}\s*+", cell) for cell in cells)
    return np.array([int(cell) for cell in cells]) if is_whole else None


def permutation_of_images(document: Document, row: Flat, limits: Limits) -> Permutation:
    """The points count from 1, or from 0 if that is among them."""
    place, images = partial(document.fault, offset=row.at), images_of(row)
    if images is None:
        raise place("a list that is no matrix must be a permutation's images, which are whole numbers")
    limits.check("dimension", len(images), "the size of the module")
    return permutation_of(images, place, partial(cell_place, document, row), first=int(images.min() != 0))


def permutation_of_cycles(document: Document, cycles: Cycles, limits: Limits) -> Permutation:
    images: dict[int, int] = {}
    for cycle in re.finditer(r"\([^)]*+\)", cycles.text):
        matches = list(re.finditer("[0-9]++", cycle[0]))
        points = [int(match[0].lstrip("0")[:19] or 0) for match in matches]
        for match, point, image in zip(matches, points, points[1:] + points[:1], strict=True):
            limits.check("dimension", point, "the size of the module")
            if point in images or point == 0:
                cause = f"{point} is in two places" if point else "the points count from 1"
                raise document.fault(f"this is no permutation: {cause}", cycles.at + cycle.start() + match.start())
            images[point] = image
    vector = np.array([images.get(point, point) - 1 for point in range(1, max(images, default=1) + 1)], np.intp)
    return Permutation(vector, partial(document.fault, offset=cycles.at), is_open=True)


def read_grids(document: Document, written: Written, limits: Limits) -> bool:
    """Whether the text is grids of entries with no brackets. A grid ends where it is square, or at an empty line."""
    lines = [Flat(line.start(), line[0]) for line in re.finditer(r"^.*+", document.without_comments(), re.MULTILINE)]
    if not all(any(kind.fullmatch(line.text) for kind in (_PROMPT, _DISPLAYED, _ROOT)) for line in lines):
        return False
    grids: list[tuple[list[Flat], str]] = []
    rows: list[Flat] = []
    root = "z"
    for line in lines:
        if named := _ROOT.fullmatch(line.text):
            root = named[1]
        if not _DISPLAYED.fullmatch(line.text):
            rows = []
            continue
        if not rows or len(rows) == len(rows[0].text.split()):
            rows = []
            grids.append((rows, root))
        rows.append(line)
    for rows, root in grids:
        grid = matrix_of(document, rows, partial(document.fault, offset=rows[0].at), limits)
        texts = [("0" if text == "." else text.replace("z", root), place) for text, place in grid.texts]
        is_gap_s = any(text == "." for text, _ in grid.texts) or root != "z"
        written.generators.append(Formulas(grid.numbers, texts, grid.place, is_finite=is_gap_s))
        written.form = written.form or "gap" * is_gap_s
    return bool(grids)
