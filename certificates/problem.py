"""Problem files in the strict text form (SPEC.md, section 9), for holding a certificate to the caller's own file."""

import re

from certificates.errors import BadText, quote
from certificates.field import parse_field
from certificates.formula import LETTER, NAME
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.records import Statement, Text

Span = tuple[str, int]  # a piece of the text, and its offset there


def parse_problem(text: str, limits: Limits = DEFAULT_LIMITS) -> Statement:
    """The statement in a problem file. Its `factor:` entries are no part of the statement."""
    entries: dict[str, Span] = {}
    for key, offset, value in split_entries(text):
        if key not in ("field", "variables", "matrix", "factor") or (key in entries and key != "factor"):
            raise BadText(f"the key {quote(key)} is {'repeated' if key in entries else 'unknown'}", offset)
        entries[key] = value
    if "matrix" not in entries:
        raise BadText("there is no `matrix:` entry")
    rows = _split_matrix(*entries["matrix"])
    name, offset = entries.get("field", ("QQ", 0))
    try:
        field = parse_field(name, limits)
        names, offset = entries.get("variables") or (",".join(short_names(entries["matrix"][0], field.generator)), 0)
        variables = [name.strip() for name in names.split(",")] if names else []
        parser = field.parser(variables, limits)
        for formula, offset in (cell for row in rows for cell in row):  # noqa: B007 (the handler reads it)
            parser.parse(formula)
    except BadText as error:
        raise BadText(error.cause, offset + error.offset) from None
    return Statement(str(field), variables, Text([[formula for formula, _ in row] for row in rows]))


def split_entries(text: str) -> list[tuple[str, int, Span]]:
    """The key, its offset and the value of each `key: value`. A value runs up to the next key."""
    text = re.sub("#[^\r\n]*", lambda comment: " " * len(comment[0]), text)
    keys = list(re.finditer(r"^[ \t]*(\w+)[ \t]*:", text, re.MULTILINE))
    ends = [key.start() for key in keys] + [len(text)]
    stray, offset = trimmed(text[: ends[0]], 0)
    if stray:
        raise BadText("expected `field:`, `variables:` or `matrix:`", offset)
    return [(k[1], k.start(1), trimmed(text[k.end() : end], k.end())) for k, end in zip(keys, ends[1:], strict=True)]


def trimmed(text: str, offset: int) -> Span:
    """The span without the white space around it."""
    return text.strip(), offset + len(text) - len(text.lstrip())


def short_names(text: str, generator: str) -> list[str]:
    """The variables of a problem that declares none: its names of one letter and an optional index, sorted."""
    names = filter(re.compile(rf"[{LETTER}](_?[0-9]+)?").fullmatch, set(re.findall(NAME, text)) - {generator})
    return sorted(names, key=lambda name: (name[0], len(name), name))


def _split_matrix(text: str, offset: int) -> list[list[Span]]:
    if not text.startswith("["):
        return [[(text, offset)]]
    if not re.fullmatch(r"\[\s*\[[^][]*\](\s*,\s*\[[^][]*\])*\s*\]", text):
        raise BadText("a matrix is written [[a, b], [c, d]]", offset)
    rows = list(re.finditer(r"\[[^][]*\]", text))
    for row in rows:
        if (length := row[0].count(",") + 1) != len(rows):
            raise BadText(f"the matrix is not square: {len(rows)} rows, and one of {length}", offset + row.start())
    cells = [(offset + row.start(), re.finditer(r"[\[,]([^],]*)", row[0])) for row in rows]
    return [[trimmed(cell[1], start + cell.start(1)) for cell in row] for start, row in cells]
