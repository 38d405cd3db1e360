"""Fields as text (SPEC.md, section 2). Nothing here hands FLINT a modulus that has not been proved sound."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count, filterfalse, product
from pathlib import Path

from flint import fmpq, fmpz, fmpz_mod_ctx, fmpz_mod_poly_ctx, fq_default_ctx

from certificates.errors import BadText, quote
from certificates.formula import NAME, Parser, Scalar, integer
from certificates.limits import DEFAULT_LIMITS, Limits


@dataclass(frozen=True)
class FieldSpec:
    """Q if p is 0. Otherwise GF(p), or GF(p)[generator] / (modulus), whose coefficients run from the constant up."""

    p: int
    modulus: tuple[int, ...] = (0, 1)
    generator: str = ""

    @property
    def degree(self) -> int:
        """The dimension over the prime field."""
        return len(self.modulus) - 1

    @cached_property
    def scalar(self) -> Scalar:
        """FLINT's constructor of elements: from an integer, or in an extension from a list of digits."""
        if self.degree > 1:
            return fq_default_ctx(modulus=fmpz_mod_poly_ctx(self.p)(list(self.modulus)), check_prime=False)
        return fmpz_mod_ctx(self.p) if self.p else fmpq

    def digits(self, value: Scalar) -> list[Scalar]:
        """An element's coordinates over the prime field."""
        return [*map(int, value.to_list())] if self.degree > 1 else [int(value) if self.p else value]

    @property
    def width(self) -> int:
        """The bytes that one element of a finite field takes in a certificate."""
        return int((self.p**self.degree - 1).bit_length() + 7) // 8

    def parser(self, variables: list[str], limits: Limits) -> Parser:
        """A reader of formulas in these variables."""
        for name, times in Counter([*variables, self.generator]).items():
            if times > 1 and name:
                raise BadText(f"{quote(name)} is {'the generator' if name == self.generator else 'declared twice'}")
        for name in filterfalse(re.compile(NAME).fullmatch, variables):
            raise BadText(f"{quote(name)} is not a name: a letter, then letters, digits or _")
        return Parser(self.scalar, {self.generator: self.scalar.gen()} if self.generator else {}, variables, limits)

    def __str__(self) -> str:
        if self.degree == 1:
            return f"GF({self.p})" if self.p else "QQ"
        powers = ["", self.generator] + [f"{self.generator}^{i}" for i in range(2, self.degree + 1)]
        terms = [(c, power) for c, power in zip(self.modulus, powers, strict=True) if c]
        spelled = [power if c == 1 and power else f"{c}*{power}".rstrip("*") for c, power in reversed(terms)]
        return f"GF({self.p}^{self.degree}, {'+'.join(spelled)})"


@lru_cache(maxsize=32)  # proving a large prime takes seconds
def parse_field(text: str, limits: Limits = DEFAULT_LIMITS, *, choose_modulus: bool = True) -> FieldSpec:
    """The field that `QQ`, `GF(q)`, `GF(p^k)` or `GF(p^k, modulus)` names. Choosing a modulus can take minutes."""
    if text == "QQ":
        return FieldSpec(0)
    if not (match := re.fullmatch(r"GF\( *([0-9]+) *(?:\^ *([0-9]+) *)?(?:,(.*))?\)", text, re.DOTALL)):
        raise BadText(f"{quote(text)} is not a field: write QQ, GF(p), GF(p^k) or GF(p^k, modulus)")
    base, exponent = integer(match[1], limits), int(integer(match[2] or "1", limits))
    if base < 2 or exponent < 1:
        raise BadText("a field has at least 2 elements", match.start(1))
    limits.check("field", (base.bit_length() - 1) * exponent, "the field's order in bits")
    limits.check("field", (order := base**exponent).bit_length(), "the field's order in bits")
    k = next(k for k in range(order.bit_length(), 0, -1) if order.root(k) ** k == order)
    p = int(order.root(k))
    if not fmpz(p).is_prime():
        raise BadText(f"{quote(match[1])} is not a prime or a power of one, so it is no field's order", match.start(1))
    if match[3] is None and (k == 1 or choose_modulus):
        return FieldSpec(p, default_modulus(p, k), "a") if k > 1 else FieldSpec(p)
    # The padding keeps the offsets of faults in the modulus.
    return _with_modulus(p, k, " " * match.start(3) + (match[3] or ""), limits)


def _with_modulus(p: int, k: int, text: str, limits: Limits) -> FieldSpec:
    names = list(set(re.findall(NAME, text)))
    if k == 1 or len(names) != 1:
        raise BadText("an extension field takes a modulus, a polynomial in one letter, and a prime field none")
    formula = FieldSpec(p).parser(names, limits).parse(text)
    modulus = tuple(int(formula.monomials.get((0,) * i, 0)) for i in range(k + 1))
    if formula.products or formula.degree != k or modulus[k] != 1:
        raise BadText(f"the modulus must be a sum of monomials, monic and of degree {k}")
    if not _is_irreducible(p, modulus):
        raise BadText(f"the modulus is reducible over GF({p})")
    return FieldSpec(p, modulus, names[0])


def _is_irreducible(p: int, coefficients: tuple[int, ...]) -> bool:
    return bool(fmpz_mod_poly_ctx(p)(list(coefficients)).is_irreducible())


def default_modulus(p: int, k: int) -> tuple[int, ...]:
    """Conway's polynomial where the table has it. Otherwise the first irreducible one, smallest digits first."""
    lines = [line.split(":") for line in Path(__file__).with_name("conway.txt").read_text().splitlines()[2:]]
    spans = [span.split("-") for span in [degrees for first, degrees in lines if int(first) <= p][-1].split()]
    if any(int(span[0]) <= k <= int(span[-1]) for span in spans):
        return tuple(int(c) for c in fq_default_ctx(p, k).modulus().coeffs())
    candidates = ((*digits[::-1], 1) for base in count(2) for digits in product(range(base), repeat=k))
    return next(modulus for modulus in candidates if _is_irreducible(p, modulus))
