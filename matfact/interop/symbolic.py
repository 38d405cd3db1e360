"""SymPy expressions and matrices. They are walked as trees; nothing is handed to SymPy's parser, which calls `eval`."""

from collections.abc import Callable, Sequence
from typing import Any

from certificates.errors import quote
from certificates.field import FieldSpec
from certificates.formula import Scalar
from matfact.errors import InputError
from matfact.interop.arrays import number_text
from matfact.interop.optional import loaded, needed
from matfact.programs.expansion import Terms


def is_sympy(value: object) -> bool:
    return isinstance(value, loaded("sympy", "Basic", "MatrixBase"))


def from_sympy(
    rows: Sequence[Sequence[Any]], spec: FieldSpec, rename: Callable[[str], str]
) -> tuple[list[list[Any]], list[str]]:
    """The rows with each SymPy expression as a formula, and its variables. `rename` gives a symbol's strict name."""
    symbols: dict[Any, str] = {}

    def text(expression: Any) -> str:
        if isinstance(expression, loaded("sympy", "MatrixBase", "MatrixExpr")):
            raise InputError(f"{quote(str(expression))} is a matrix, where a polynomial was expected")
        if not isinstance(expression, loaded("sympy", "Symbol")):
            return _compound(expression, spec, text)
        if expression not in symbols:
            symbols[expression] = rename(expression.name)
        return symbols[expression]

    try:
        texts = [[text(cell) if is_sympy(cell) else cell for cell in row] for row in rows]
    except RecursionError:
        raise InputError("the SymPy expression is nested too deeply") from None
    variables = {symbol: name for symbol, name in symbols.items() if name != spec.generator}
    names = sorted(variables.values())
    if len(set(names)) < len(names):
        raise InputError(f"two different SymPy symbols share a name, among {', '.join(names)}")
    commuting = sorted(name for symbol, name in variables.items() if symbol.is_commutative)
    if commuting and len(names) > 1:
        raise InputError(
            f"SymPy has already reordered the products, since it lets {', '.join(commuting)} commute: "
            f"make the symbols with symbols('{' '.join(names)}', commutative=False)"
        )
    return texts, names


def _compound(expression: Any, spec: FieldSpec, text: Callable[[Any], str]) -> str:
    """Anything but a symbol as a formula, given the way to write its parts."""
    if expression.is_Rational:
        return number_text(expression)
    if expression.is_Poly:
        if (p := expression.domain.characteristic()) not in (0, spec.p):
            raise InputError(f"the SymPy polynomial is modulo {p}, and the field is {spec}: give the field GF({p})")
        return text(expression.as_expr())
    if expression.is_Add:
        return " + ".join(map(text, expression.args)).replace("+ -", "- ")
    if expression.is_Mul:
        return "*".join(f"({text(factor)})" if factor.is_Add else text(factor) for factor in expression.args)
    if expression.is_Pow and expression.exp.is_Integer:
        base = text(expression.base) if expression.base.is_Symbol else f"({text(expression.base)})"
        power = f"{base}^{number_text(abs(expression.exp))}"
        return power if expression.exp >= 0 else f"(1/{power})"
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
