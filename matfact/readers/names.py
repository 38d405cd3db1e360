"""Variables' names, and which variables a run of letters such as `xyx` or `x3` means."""

import re
import unicodedata
from dataclasses import dataclass

from certificates.errors import BadText, quote
from certificates.formula import LETTER, NAME
from matfact.printers.latex import greek_command

_GREEK = {greek_command(c): c for c in LETTER if not c.isascii()}
_GREEK |= {"varepsilon": "ε", "vartheta": "θ", "varphi": "φ", "varrho": "ρ"}
_COMMANDS = "|".join(sorted(_GREEK, key=len, reverse=True))
_PIECE = rf"(?:[{LETTER}]|\\(?:{_COMMANDS})(?![A-Za-z]))"
# A name as it may be written: with LaTeX's letters and subscripts, or with lowered digits.
WRITTEN_NAME = rf"{_PIECE}(?:{_PIECE}|_\{{[0-9A-Za-z]+\}}|[0-9_₀-₉])*"
SINGULAR_INDEX = r"(?:\([0-9]+\))+"
_SHORT = re.compile(rf"[{LETTER}](_?[0-9]+)?")


def plain_name(written: str) -> str:
    r"""`x(1)` and `x₁` as `x1`, `x_{1}` as `x_1`, and `\alpha` as `α`."""
    name = re.sub(rf"\\({_COMMANDS})", lambda command: _GREEK[command[1]], written)
    return re.sub("[{}()]", "", unicodedata.normalize("NFKC", name).replace(")(", "_"))


def declared_names(text: str, offset: int = 0) -> list[str]:
    """The names in a declaration, apart by commas or spaces. Singular's `x(1..3)` is three of them."""
    names: list[str] = []
    inner = re.fullmatch(r"[\[({](.*)[\])}];?", text, re.DOTALL)
    for match in re.finditer(r"""[^\s,;"']+""", inner[1] if inner else text):
        if span := re.fullmatch(rf"({NAME})\(([0-9]{{1,3}})\.\.([0-9]{{1,3}})\)", match[0]):
            names += [f"{span[1]}{index}" for index in range(int(span[2]), int(span[3]) + 1)]
        elif re.fullmatch(f"{WRITTEN_NAME}(?:{SINGULAR_INDEX})?", match[0]):
            names.append(plain_name(match[0]))
        else:
            cause = f"{quote(match[0])} is not a name: a letter, then letters, digits or _"
            raise BadText(cause, offset + bool(inner) + match.start())
    return names


@dataclass
class Scope:
    """The declared variables. With none declared, any letter with an optional index is one."""

    declared: list[str] | None
    generator: str

    def __post_init__(self) -> None:
        self.known = {*(self.declared or []), self.generator} - {""}
        self.lengths = sorted({len(name) for name in self.known})
        # With x1 declared, x3 is more likely a slip than a power.
        self.indexed = {re.sub("_?[0-9].*", "", name) for name in self.known if re.search("[0-9]", name)}

    def indexed_name(self, written: str) -> str:
        """The variable that Singular's `x(1)` names."""
        name = plain_name(written)
        spellings = [name, plain_name(written.replace("(", "_(", 1))]
        if self.declared is None and re.fullmatch(rf"[{LETTER}][0-9_]+", name):
            return name
        if found := self.known.intersection(spellings):
            return min(found)
        stem = written.partition("(")[0]
        raise BadText(
            f"{quote(written)} is not a declared variable; for a product, write {stem}*{written[len(stem) :]}"
        )

    def word(self, name: str) -> list[tuple[str, str]]:
        """The variables that the name runs together, each with the digits of its power."""
        if name in self.known or (self.declared is None and _SHORT.fullmatch(name)):
            return [(name, "")]
        if self.declared is None:
            spaced = "*".join(re.findall(rf"[{LETTER}](?:_?[0-9]+)?", name))
            raise BadText(
                f"unknown name {quote(name)}: for a product write {quote(spaced)}, "
                f"and for one variable declare it, as in `variables: {quote(name)[1:-1]}` or with --variables"
            )
        readings = self._readings(name)
        if len(readings) == 1:
            return readings[0]
        if not readings:
            raise BadText(f"unknown name {quote(name)}: the variables are {quote(', '.join(self.declared))}")
        first, second = (quote("*".join(f"{v}^{e}" if e else v for v, e in reading)) for reading in readings)
        raise BadText(f"{quote(name)} could be {first} or {second}: write the *")

    def _readings(self, name: str) -> list[list[tuple[str, str]]]:
        """Up to two ways to cut the name. `rest[i]` holds those for the part from i on, as linked lists."""
        rest: list[list[object]] = [[] for _ in name] + [[None]]
        for start in reversed(range(len(name))):
            for piece in {name[start : start + length] for length in self.lengths} & self.known:
                end = start + len(piece)
                digits = "" if piece in self.indexed or piece[-1].isdigit() else _DIGITS.match(name, end)[0]  # type: ignore[index]
                rest[start] += [((piece, digits), tail) for tail in rest[end + len(digits)]]
            del rest[start][2:]
        return sorted(map(_unlinked, rest[0]))


_DIGITS = re.compile("[0-9]*")


def _unlinked(link: object) -> list[tuple[str, str]]:
    items = []
    while isinstance(link, tuple):
        items.append(link[0])
        link = link[1]
    return items
