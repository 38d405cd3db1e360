"""SymPy expressions and matrices. They are walked as trees; nothing is handed to SymPy's parser, which calls `eval`."""

from collections.abc import Sequence
from typing import Any

from certificates.errors import quote
from certificates.field import FieldSpec
from certificates.formula import Scalar
from matfact.errors import InputError
from matfact.interop.arrays import number_text
from matfact.interop.optional import is_instance, needed
from matfact.programs.expansion import Terms


def is_sympy(value: object) -> bool:
    return is_instance(value, "sympy", "Basic", "MatrixBase")


def from_sympy(rows: Sequence[Sequence[Any]], generator: str) -> tuple[list[list[Any]], list[str]]:
    """The rows with each SymPy expression as a formula, and the names of the symbols."""
    symbols = {s for row in rows for cell in row if is_sympy(cell) for s in cell.free_symbols if str(s) != generator}
    names = sorted(map(str, symbols))
    if len(set(names)) < len(names):
        raise InputError(f"two different SymPy symbols share a name, among {', '.join(names)}")
    commuting = sorted(str(symbol) for symbol in symbols if symbol.is_commutative)
    if commuting and len(symbols) > 1:
        raise InputError(
            f"SymPy has already reordered the products, since it lets {', '.join(commuting)} commute: "
            f"make the symbols with symbols('{' '.join(names)}', commutative=False)"
        )
    return [[_text(cell) if is_sympy(cell) else cell for cell in row] for row in rows], names


def _text(expression: Any) -> str:
    if expression.is_Symbol:
        return str(expression.name)
    if expression.is_Rational:
        return number_text(expression)
    if expression.is_Poly:
        return _text(expression.as_expr())
    if expression.is_Add:
        return " + ".join(map(_text, expression.args)).replace("+ -", "- ")
    if expression.is_Mul:
        return "*".join(f"({_text(factor)})" if factor.is_Add else _text(factor) for factor in expression.args)
    if expression.is_Pow and expression.exp.is_Integer:
        base = _text(expression.base) if expression.base.is_Symbol else f"({_text(expression.base)})"
        return f"{base}^{expression.exp}" if expression.exp >= 0 else f"(1/{base}^{-expression.exp})"
    kind = "a float, which is not exact" if expression.is_Float else "not a polynomial with rational coefficients"
    raise InputError(f"{quote(str(expression))} is {kind}")


def to_sympy(spec: FieldSpec, variables: Sequence[str], entries: list[list[Terms]]) -> Any:
    """Over a finite field, coefficients are the integers nearest zero, and the generator is a commuting symbol."""
    sympy = needed("sympy", "interop")
    symbols = [sympy.Symbol(name, commutative=False) for name in variables]

    def number(value: Scalar) -> Any:
        if not spec.p:
            return sympy.Rational(int(value.p), int(value.q))
        digits = [digit - spec.p * (2 * digit > spec.p) for digit in spec.digits(value)]
        return sympy.Add(*(digit * sympy.Symbol(spec.generator) ** i for i, digit in enumerate(digits)))

    def entry(terms: Terms) -> Any:
        return sympy.Add(*(sympy.Mul(number(c), *(symbols[x] for x in word)) for word, c in terms.items()))

    rows = [[entry(terms) for terms in row] for row in entries]
    return rows[0][0] if len(rows) == 1 and len(rows[0]) == 1 else sympy.Matrix(rows)
