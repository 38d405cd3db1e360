"""The MeatAxe's text files, with word or numeric headers.

A number is a code: over GF(p^k) its digits in base p are the coefficients of 1, a, a^2, ..., for Conway's a.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from certificates.errors import quote
from certificates.limits import Limits
from matfact.linalg.field import Array
from matfact.linalg.fields import field_of
from matfact.readers.modules.written import (
    Generator,
    Known,
    Place,
    Written,
    check_square,
    conway_field,
    integer_matrix,
    permutation_of,
)
from matfact.readers.text.brackets import blanked
from matfact.readers.text.documents import Document

_WORDS = re.compile(
    r'[ \t]*+(?:MeatAxeFileInfo\s*+:=\s*+")?(?P<kind>matrix|permutation|polynomial|integer[ -]matrix)'
    r'(?P<keys>(?:[ \t]++\w++[ \t]*+=[ \t]*+[^\s"]*+)++)[ \t";]*+$',
    re.MULTILINE | re.IGNORECASE,
)
_NUMBERS = re.compile(r"[ \t]*+([0-9]++)[ \t]++([0-9]++)[ \t]++([0-9]++)[ \t]++([0-9]++)[ \t]*+$", re.MULTILINE)
_COLUMNS = re.compile(r"([ 1][0-9])([ 0-9]{5}[0-9])([ 0-9]{5}[0-9])([ 0-9]{5}[0-9])[ \t]*+$", re.MULTILINE)
_KEYS = {
    "field": "field",
    "rows": "rows",
    "nor": "rows",
    "cols": "cols",
    "noc": "cols",
    "degree": "rows",
    "deg": "rows",
}
_MODES = {1: "matrix", 2: "monomial", 3: "matrix", 4: "matrix", 5: "residues", 6: "matrix", 12: "permutation"}
_SPACE = re.compile(r"\s*+")
_TOKEN = re.compile(r"\S++")


class Header(NamedTuple):
    kind: str
    order: int
    rows: int
    columns: int  # of a permutation, how many there are
    end: int
    is_numeric: bool


def is_meataxe_text(text: str) -> bool:
    """Four numbers could also be the first row of a matrix of size 4, which has exactly 16."""
    text = blanked("#.*", text[:10_000])
    start = _line_start(text, 0)
    if _WORDS.match(text, start):
        return True
    numbers = _NUMBERS.match(text, start) or _COLUMNS.match(text, start)
    is_a_grid = [len(line.split()) for line in text.splitlines() if line.strip()][:4] == [4] * 4
    return bool(numbers) and not (is_a_grid and numbers and numbers.groups()[2:] != ("4", "4"))


def read_meataxe_text(document: Document, written: Written, limits: Limits) -> None:
    text, at = document.without_comments(), 0
    while (at := _line_start(text, at)) < len(text):
        place = partial(document.fault, offset=at)
        header = _header(text, at, place)
        if header is None:
            raise place("the file is too long: the header's entries have ended, and this is no further header")
        written.form = written.form or ("atlas" if header.is_numeric else "meataxe")
        body = _Body(document, text, header.end, place)
        written.generators += _generators(header, body, written, limits)
        at = body.at


def _line_start(text: str, at: int) -> int:
    """Of the next line that is not empty, or the next word if it is on this line."""
    end = next(_SPACE.finditer(text, at)).end()
    return end if end == len(text) else max(text.rfind("\n", at, end) + 1, at)


def _header(text: str, at: int, place: Place) -> Header | None:
    if match := _WORDS.match(text, at):
        kind, values = match["kind"].lower().replace("-", " "), {"field": 1}
        for key, value in re.findall(r"(\w++)[ \t]*+=[ \t]*+(\S*+)", match["keys"]):
            if key.lower() not in _KEYS or not re.fullmatch("[0-9]{1,18}", value):
                raise place(f"{quote(f'{key}={value}')} is not field, rows, cols or degree with a whole number")
            values[_KEYS[key.lower()]] = int(value)
        if kind == "polynomial":
            raise place("this is a polynomial, and a generator is a matrix or a permutation")
        values |= {"cols": 1} if kind == "permutation" else {}
        if missing := sorted({"rows", "cols"} - set(values)) or ["field"] * (kind == "matrix" and values["field"] == 1):
            raise place(f"the header gives no {'degree' if kind == 'permutation' else missing[0]}")
        return Header(kind, values["field"], values["rows"], values["cols"], match.end(), False)
    match = _NUMBERS.match(text, at) or _COLUMNS.match(text, at)
    if match is None or not all(re.fullmatch(" *+[0-9]{1,18}", number) for number in match.groups()):
        return None
    mode, order, rows, columns = map(int, match.groups())
    if mode not in _MODES:
        raise place(f"the header's mode is {mode}, and those that are read are {', '.join(map(str, _MODES))}")
    return Header(_MODES[mode], order, rows, columns, match.end(), True)


def _generators(header: Header, body: "_Body", written: Written, limits: Limits) -> Iterator[Generator]:
    size, place = header.rows, body.place
    check_square(size, size if header.kind == "permutation" else header.columns, place)
    limits.check("dimension", size, "the size of the module")
    if header.kind == "integer matrix":
        yield integer_matrix(body.numbers(size * size).reshape(size, size), place)
        return
    if header.kind == "permutation":
        for _ in range(header.columns):
            yield permutation_of(body.numbers(size), place, body.place_of)
        return
    spec = conway_field(header.order, place, limits)
    if header.kind == "monomial":
        images = body.numbers(size)
        body.check_range(images, 1, size, f"a column, from 1 to {size}")
        if len(np.unique(images)) < size:
            yield Known(field_of(spec).unit_rows(images - 1, size), spec, place)
        else:
            written.fields.append((spec, place))
            yield permutation_of(images, place, body.place_of)
        return
    is_packed = header.kind == "matrix" and spec.order < 10
    codes = body.digits(size * size) if is_packed else body.numbers(size * size)
    codes = codes % spec.p if header.kind == "residues" else codes
    body.check_range(codes, 0, spec.order - 1, f"an element of GF({spec.order}), whose codes are 0 to {spec.order - 1}")
    yield Known(field_of(spec).from_codes(codes.reshape(size, size)), spec, place)


class _Body:
    """The entries after a header. Nothing is allocated for more of them than the file has characters."""

    def __init__(self, document: Document, text: str, at: int, place: Place) -> None:
        self.document, self.text, self.at, self.place = document, text, at, place
        self.start, self.entry = at, _TOKEN

    def digits(self, count: int) -> Array:
        self.start, self.entry = self.at, re.compile(r"\S")
        # A row's line ends, and perhaps blanks between its digits, take the rest.
        window = 1.1
        while True:
            part = self.text[self.at : self.at + int(window * count) + 100]
            characters = np.frombuffer(part.encode("ascii", "replace"), np.uint8)
            used = characters > ord(" ")
            found = characters[used]
            if len(found) >= count or self.at + len(part) >= len(self.text):
                break
            window *= 3
        codes = found[:count] - np.uint8(ord("0"))
        self._check(codes <= 9, len(codes), count)
        extra = len(found) - count
        self.at += len(part) if not extra else int(np.flatnonzero(used)[count])
        return np.asarray(codes)

    def numbers(self, count: int) -> Array:
        self.start, self.entry = self.at, _TOKEN
        words = self.text[self.at :].split(None, min(count, len(self.text)))
        rest = words.pop() if len(words) > count else ""
        is_number = {word: bool(re.fullmatch("-?[0-9]{1,18}", word)) for word in set(words)}
        self._check(np.array([True] if all(is_number.values()) else [is_number[w] for w in words]), len(words), count)
        self.at = len(self.text[: len(self.text) - len(rest)].rstrip())
        return np.array(words, np.int64)

    def _check(self, is_number: Array, found: int, count: int) -> None:
        if not is_number.all():
            number = int(is_number.argmin())
            raise self.place_of(number)(f"expected entry {number + 1} of the {count} that the header promises")
        if found < count:
            cause = f"the file is too short: the header promises {count} entries, and there are {found}"
            raise self.document.fault(cause, len(self.text.rstrip()))

    def check_range(self, values: Array, low: int, high: int, what: str) -> None:
        if values.min() < low or values.max() > high:
            number = int(((values < low) | (values > high)).argmax())
            raise self.place_of(number)(f"{values[number]} is not {what}")

    def place_of(self, number: int) -> Place:
        """Of one of the entries that were read last."""
        match = next(islice(self.entry.finditer(self.text, self.start), number, None))
        return partial(self.document.fault, offset=match.start())
