"""The limits on reading formulas (docs/limits.md). Each method can only refuse."""

from typing import Any

from flint import fmpq, fmpz

from certificates.limits import Limits

PARENTHESIS = 50  # characters that take as long to apply


class FormulaLimits:
    """Holds each formula to the limits, and all that one parser reads to `size`."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.size = 0

    def add(self, characters: int) -> None:
        self.size += characters
        if self.size > self.limits.size:  # this and the next run for every letter, and a call is slower
            self.limits.check("size", self.size, "the formulas' size")

    def degree(self, degree: int) -> None:
        if degree > self.limits.degree:
            self.limits.check("degree", degree, "the degree of a term")

    def parenthesis(self, depth: int) -> None:
        self.limits.check("nesting", depth, "the number of open parentheses")
        self.add(PARENTHESIS)

    def power(self, base: Any, exponent: int) -> None:
        """Before a constant is raised to a power."""
        if isinstance(base, fmpq):
            self.limits.check("integer", (base.height_bits() - 1) * exponent, "a power's length in bits")

    def constant(self, value: Any) -> None:
        """After a sum or a product of constants. Reducing a long fraction takes more than linear time."""
        if isinstance(value, fmpq):
            self.limits.check("integer", value.height_bits(), "a constant's length in bits")
            words = value.height_bits() // 64
            self.add(words + words**2 // 1024)


def integer(digits: str, limits: Limits) -> fmpz:
    """The number that ASCII digits spell. Python's `int` stops at 4,300 of them."""
    limits.check("integer", 3 * len(digits), "a number's length in bits")
    return fmpz(digits)
