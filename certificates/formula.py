"""The strict grammar of formulas (SPEC.md, section 3). Products of sums are kept, never expanded."""

import re
import sys
from itertools import islice
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from certificates.errors import BadText, quote
from certificates.limits import Limits

Scalar = Any  # FLINT's fmpq, fmpz_mod or fq_default. Test it with `== 0`: fq_default has no truth value.
Word = tuple[int, ...]

# Greek letters that look like Latin ones are left out, so that a statement reads in one way only.
LETTER = "A-Za-zαβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
NAME = f"[{LETTER}][{LETTER}0-9_]*"
_TOKEN = re.compile(rf"{NAME}|[0-9]+|[^ \t\r\n]")


class Formula(NamedTuple):
    """sum(c * word) + sum(c * F_1^e_1 * F_2^e_2 * ...). `degree` is as written: cancellation is not seen."""

    monomials: dict[Word, Scalar]
    products: list[tuple[Scalar, list[tuple["Formula", int]]]]
    degree: int


class Parser:
    """Reads formulas over one field, and holds all of them together to the size limit."""

    def __init__(self, scalar: Scalar, constants: dict[str, Scalar], variables: list[str], limits: Limits) -> None:
        self.scalar, self.constants, self.limits, self.one, self.size = scalar, constants, limits, scalar(1), 0
        self.letters = {name: letter for letter, name in enumerate(variables)}
        # Each parenthesis takes a few Python frames, here and in whatever walks the result.
        sys.setrecursionlimit(max(sys.getrecursionlimit(), min(4 * limits.nesting + 1000, 10**9)))

    def parse(self, text: str) -> Formula:
        """The formula that the whole text spells."""
        self.grow(len(text))
        self.text, self.tokens, self.at = text, [*_TOKEN.findall(text), ""], 0
        formula = self._sum(0)
        if self.tokens[self.at]:
            raise self._error(f"expected + - * / or the end, not {quote(self.tokens[self.at])}", self.at)
        return formula

    def _sum(self, depth: int) -> Formula:
        self.limits.check("nesting", depth, "the number of open parentheses")
        monomials, products, degree = dict[Word, Scalar](), [], 0
        while True:
            coefficient, factors, word, term_degree = self._term(depth)
            if factors:
                products.append((coefficient, factors + self._monomial(word)))
            else:
                monomials[word] = self._weighed(monomials[word] + coefficient) if word in monomials else coefficient
            degree = max(degree, term_degree)
            # A term reads its own sign.
            if self.tokens[self.at] not in ("+", "-"):
                return Formula(monomials, products, degree)

    def _term(self, depth: int) -> tuple[Scalar, list[tuple[Formula, int]], Word, int]:
        """c, factors, word and degree, for the term c * factors * word."""
        coefficient, factors, word, degree, operator = self.one, [], list[int](), 0, "*"
        while True:
            while (token := self._next()) in ("+", "-"):
                coefficient = -coefficient if token == "-" else coefficient
            start, size_before = self.at - 1, self.size
            base = self.letters[token] if token in self.letters else self._base(token, start, depth)
            exponent = self._exponent() if self.tokens[self.at] == "^" else 1
            power_degree = exponent * (1 if isinstance(base, int) else base.degree)
            self.limits.check("degree", degree := degree + power_degree, "the degree of a term")
            if power_degree and operator == "/":
                raise self._error("only a constant can be a divisor", start)
            if isinstance(base, int):
                word += [base] * exponent
                self.size += exponent
            elif power_degree:
                self.size += (exponent - 1) * (self.size - size_before)
                factors += [*self._monomial(tuple(word)), (base, exponent)]
                word = []
            elif exponent:
                if isinstance(value := base.monomials[()], fmpq):
                    self.limits.check("integer", (value.height_bits() - 1) * exponent, "a power's length in bits")
                if operator == "/" and value == 0:
                    raise self._error("division by zero", start)
                coefficient = self._weighed(coefficient * (1 / value if operator == "/" else value) ** exponent)
            if self.tokens[self.at] not in ("*", "/"):
                self.grow(0)
                return coefficient, factors, tuple(word), degree
            operator = self._next()

    def _base(self, token: str, start: int, depth: int) -> Formula:
        """A constant or a parenthesis, whose first token has just been read."""
        if token == "(":
            self.size += 50  # a parenthesis costs as much to apply as that many characters
            inner = self._sum(depth + 1)
            if (found := self._next()) != ")":
                cause = f"expected + - * / or ), not {quote(found)}" if found else "this parenthesis is never closed"
                raise self._error(cause, self.at - 1 if found else start)
            return inner
        if token in self.constants or (token.isascii() and token.isdigit()):
            value = self.constants[token] if token in self.constants else self.scalar(integer(token, self.limits))
            return Formula({(): value}, [], 0)
        if re.fullmatch(NAME, token):
            raise self._error(f"unknown name {quote(token)}", start)
        raise self._error(f"expected a number, a name or (, not {quote(token) if token else 'the end'}", start)

    def _exponent(self) -> int:
        self.at += 1
        if not re.fullmatch("[0-9]+", self.tokens[self.at]):
            raise self._error("an exponent is a whole number, 0 or more", self.at)
        return int(integer(self._next(), self.limits))

    def _monomial(self, word: Word) -> list[tuple[Formula, int]]:
        return [(Formula({word: self.one}, [], len(word)), 1)] if word else []

    def _weighed(self, value: Scalar) -> Scalar:
        """Rational constants grow as they are folded, so each counts against the limits."""
        if isinstance(value, fmpq):
            self.limits.check("integer", value.height_bits(), "a constant's length in bits")
            # Reducing a long fraction takes more than linear time.
            words = value.height_bits() // 64
            self.grow(words + words**2 // 1024)
        return value

    def grow(self, amount: int) -> None:
        """Count so many characters against the size limit."""
        self.size += amount
        self.limits.check("size", self.size, "the formulas' size")

    def _next(self) -> str:
        self.at += 1
        return self.tokens[self.at - 1]

    def _error(self, cause: str, token: int) -> BadText:
        match = next(islice(_TOKEN.finditer(self.text), token, None), None)
        return BadText(cause, match.start() if match else len(self.text.rstrip()))


def integer(digits: str, limits: Limits) -> fmpz:
    """The number that ASCII digits spell. Python's `int` stops at 4,300 of them."""
    limits.check("integer", 3 * len(digits), "a number's length in bits")
    return fmpz(digits)
