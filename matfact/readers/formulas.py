"""Formulas as people write them, rewritten token by token into the strict grammar."""

import re
import unicodedata
from bisect import bisect_right
from math import gcd

from flint import fmpz

from certificates.errors import BadText, quote
from matfact.readers.names import SINGULAR_INDEX, WRITTEN_NAME, Scope, plain_name

_TOKEN = re.compile(
    rf"""(?P<space>\s+|\\[,;:! ]|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![A-Za-z])|\{{\}})
    |(?P<times>\*(?!\*)|\.\*|\\(?:cdot|times)(?![A-Za-z]))
    |(?P<power>(?:\.?\^|\*\*)\s*(?:(?P<plain>[0-9]+)(?![0-9]|\.[0-9])|\(\s*(?P<round>[0-9]+)\s*\)|\{{\s*(?P<curly>[0-9]+)\s*\}})
        |(?P<raised>[⁰¹²³⁴-⁹]+))
    |(?P<stars>\*\*)
    |(?P<fraction>\\[dt]?frac\s*(?:(?P<top>[0-9])\s*(?P<bottom>[0-9]))?)
    |(?P<number>(?P<whole>[0-9]*)\.(?P<decimals>[0-9]+)|[0-9]+(?:\.(?![*^/]))?)(?P<scale>[eE][-+]?[0-9]+)?
    |(?P<name>{WRITTEN_NAME})(?P<index>{SINGULAR_INDEX})?
    |(?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_CLOSING = {"(": ")", "{": "}"}


class Translation:
    """A formula in the strict grammar, with the way back to the places in what was written.

    `mathematica` says that `**` is known to be NCAlgebra's product.
    """

    def __init__(self, written: str, scope: Scope, *, mathematica: bool = False) -> None:
        self.written, self.scope = written, scope
        self.names: dict[str, int] = {}  # each variable, with its first offset
        self.subscripted: set[str] = set()  # those whose digits are surely an index
        self.called: dict[str, int] = {}  # the x of each x(1)
        self._parts: list[str] = []
        self._starts, self._origins, self._length = [0], [0], 0
        self._last = "operator"  # or "number", "name", "power" or "close"
        self._open: list[tuple[str, str]] = []  # the closing bracket to expect, and its part in a \frac
        self._wanted = ""  # the part of a \frac that must come next
        self._stars = {"product"} if mathematica else set()
        self._end = 0  # of the last token that was not space
        position = 0
        while match := _TOKEN.match(written, position):
            try:
                position = self._token(match)
            except BadText as error:
                raise BadText(error.cause, match.start()) from None
            self._end = self._end if match["space"] else position
        if self._wanted:
            raise BadText(r"\frac takes two arguments in braces", self._end)
        self.text = "".join(self._parts).strip()

    def origin(self, offset: int) -> int:
        """The offset in what was written of an offset in `text`."""
        return self._end if offset >= len(self.text) else self._origins[bisect_right(self._starts, offset) - 1]

    def _token(self, match: re.Match[str]) -> int:
        at = match.start()
        if match["space"]:
            return match.end()
        if self._wanted and match[0] != "{":
            raise BadText(r"\frac takes two arguments in braces")
        if match["number"]:
            return self._number(match)
        if match["name"]:
            return self._name(match)
        if match["power"]:
            digits = (
                match["plain"] or match["round"] or match["curly"] or unicodedata.normalize("NFKC", match["raised"])
            )
            if match[0].startswith("**"):
                self._use_stars("power")
            self._emit(f"^{digits}", at, "power")
        elif match["stars"]:
            if self._last == "number" or re.match(
                r"\s*\(?\s*(-\s*)?[0-9.]+\s*(/\s*[0-9]+\s*)?($|[-+*)])", self.written[match.end() :][:80]
            ):
                raise BadText("an exponent is a whole number, 0 or more; for a product write *")
            self._use_stars("product")
            self._emit("*", at, "operator")
        elif match["fraction"]:
            self._join(at)
            self._emit(
                f"({match['top']}/{match['bottom']})" if match["top"] else "(",
                at,
                "close" if match["top"] else "operator",
            )
            self._wanted = "" if match["top"] else "top"
        else:
            self._symbol("*" if match["times"] else match[0], at)
        return match.end()

    def _symbol(self, symbol: str, at: int) -> None:
        if symbol in _CLOSING:
            self._join(at)
            self._open.append((_CLOSING[symbol], self._wanted))
            self._wanted = ""
            self._emit("(", at, "operator")
        elif symbol in ")}":
            expected, part = self._open.pop() if self._open else ("", "")
            if symbol != expected:
                raise BadText(f"this {symbol} closes nothing" if not expected else f"expected {expected}, not {symbol}")
            self._wanted = "bottom" if part == "top" else ""
            self._emit({"top": ")/", "bottom": "))"}.get(part, ")"), at, "operator" if self._wanted else "close")
        elif symbol in "+-":
            self._emit(symbol if self._last == "operator" else f" {symbol} ", at, "operator")
        elif symbol in "*/^":
            self._emit(symbol, at, "operator")
        else:
            about = (
                ""
                if symbol.isascii() and symbol.isprintable()
                else f" ({unicodedata.name(symbol, 'a control character')})"
            )
            command = re.compile(r"\\[A-Za-z]+").match(self.written, at)
            raise BadText(f"{quote(command[0] if command else symbol)}{about} has no meaning in a formula")

    def _number(self, match: re.Match[str]) -> int:
        if self._last != "operator":
            raise BadText(f"an operator is missing before {quote(match['number'])}: write * or ^")
        scale, end = match["scale"], match.end()
        if scale and self.scope.declared is None:
            raise BadText(
                f"{quote(match[0])} could be a power of ten or hold the variable {scale[0]}: write 10^n, or *"
            )
        if scale and any(name.startswith(scale[0]) for name in self.scope.known):
            scale, end = None, match.end("number")
        digits = match["whole"] + match["decimals"] if match["decimals"] else match["number"].rstrip(".")
        self._emit(decimal_text(digits, len(match["decimals"] or ""), scale and scale[1:]), match.start(), "number")
        return end

    def _name(self, match: re.Match[str]) -> int:
        at, name = match.start(), plain_name(match["name"])
        if match["index"]:
            word = [(self.scope.indexed_name(match[0]), "")]
            self.called.setdefault(name, at)
        else:
            word = self.scope.word(name)
        if name != match[0] and len(word) == 1 and word[0][1]:
            raise BadText(f"unknown name {quote(match[0])}")
        if name != match[0]:
            self.subscripted.add(word[0][0])
        if word[0][0] == self.scope.generator and self._last != "operator" and self._parts[-2:-1] == ["/"]:
            raise BadText(f"it is unclear whether {self.scope.generator} is part of the divisor: add parentheses")
        self._join(at)
        self._emit("*".join(f"{v}^{digits}" if digits else v for v, digits in word), at, "name")
        for variable, _ in word:
            self.names.setdefault(variable, at)
        return match.end()

    def _use_stars(self, meaning: str) -> None:
        self._stars.add(meaning)
        if len(self._stars) > 1:
            raise BadText("** is a product here (NCAlgebra) and a power too (Python): write * and ^")

    def _join(self, at: int) -> None:
        """Two operands side by side are a product, but not across lines: that is how raised powers get misread."""
        if self._last != "operator":
            if "\n" in self.written[self._end : at]:
                raise BadText("an operator or a comma is missing between this line and the one before")
            self._emit("*", at, "operator")

    def _emit(self, text: str, origin: int, kind: str) -> None:
        self._parts.append(text)
        self._starts.append(self._length)
        self._origins.append(origin)
        self._length += len(text)
        self._last = kind


def decimal_text(digits: str, decimals: int, scale: str | None) -> str:
    """digits / 10^decimals * 10^scale, exactly. The fraction is reduced, so that 0.5 means 1/2 in GF(5) too."""
    if scale and len(scale) > 5:
        raise BadText("this power of ten is too large: write it as 10^n")
    shift = int(scale or 0) - decimals
    if not shift:
        return digits
    numerator, denominator = int(fmpz(digits)) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
    common = gcd(numerator, denominator)
    top, bottom = fmpz(numerator // common), fmpz(denominator // common)
    return str(top) if bottom == 1 else f"({top}/{bottom})"
