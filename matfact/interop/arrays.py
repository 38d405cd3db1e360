"""Scalar matrices as lists, NumPy arrays and galois arrays.

An integer n always means 1 + ... + 1, except in a galois array: there its base-p digits are a polynomial in the
generator, so 3 in GF(2^8) is a + 1.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import chain
from numbers import Rational
from typing import Any

import numpy as np
from flint import fmpz

from certificates.errors import BadText, quote
from certificates.field import FieldSpec
from certificates.formula import Scalar
from certificates.limits import Limits
from matfact.errors import InputError
from matfact.interop.optional import is_instance, needed
from matfact.linalg.field import Array, Field
from matfact.programs.expansion import scalar_text


class BadCell(InputError):
    """A fault at `path`, the row and perhaps the column, of a scalar matrix."""

    path: tuple[int, ...] = ()


def galois_field(value: object) -> str | None:
    """The name of a galois array's field, with its modulus."""
    if not is_instance(value, "galois", "FieldArray"):
        return None
    kind: Any = type(value)
    if kind.degree == 1:
        return f"GF({kind.characteristic})"
    modulus = tuple(int(c) for c in kind.irreducible_poly.coeffs[::-1])
    return str(FieldSpec(int(kind.characteristic), modulus, "a"))


def scalar_matrix(field: Field, value: Any, limits: Limits, translate: Callable[[str], str] = str) -> Array:
    """A number or a rectangle of numbers, as an array over the field. `translate` makes a string a strict formula."""
    if name := galois_field(value):
        if name != str(FieldSpec(field.spec.p, field.spec.modulus, "a")):
            raise InputError(f"a galois array over {name} does not lie in {field.spec}")
        return field.from_codes(np.atleast_2d(value.view(np.ndarray)).astype(field.code_type))
    rows = value.tolist() if hasattr(value, "tolist") else value
    rows = rows if isinstance(rows, list | tuple) else [[rows]]
    if not rows:
        raise _bad("the matrix is empty")
    for i, row in enumerate(rows):
        if not isinstance(row, list | tuple) or not row:
            raise _bad("a matrix is a list of rows, and a row is a list of numbers", i)
        if len(row) != len(rows[0]):
            raise _bad(f"the matrix is ragged: this row has length {len(row)}, and the first {len(rows[0])}", i)
    kinds = set(map(type, chain.from_iterable(rows)))
    if kinds == {int} and 0 < field.spec.p < 2**63:
        try:
            return field.from_codes(np.array(rows, np.int64) % field.spec.p)
        except OverflowError:
            pass
    return _cells(field, rows, kinds <= {int, str}, limits, translate)


def _cells(field: Field, rows: Any, plain: bool, limits: Limits, translate: Callable[[str], str]) -> Array:
    """Each distinct cell is read once, if they are `plain`. Otherwise unlike cells can be equal, as 1 and True are."""
    parser, cells = field.spec.parser([], limits), list(chain.from_iterable(rows))

    def scalar(cell: Any) -> Scalar:
        try:
            return parser.parse(translate(cell) if isinstance(cell, str) else number_text(cell)).monomials[()]
        except (BadText, InputError) as error:
            place = next(place for place, other in enumerate(cells) if other is cell)
            raise _bad(error.cause, *divmod(place, len(rows[0]))) from None

    if not plain:
        return field.array(map(scalar, cells)).reshape(len(rows), -1)
    numbers = {cell: number for number, cell in enumerate(dict.fromkeys(cells))}
    places = np.fromiter(map(numbers.__getitem__, cells), np.intp, len(cells))
    return field.array(map(scalar, numbers))[places].reshape(len(rows), -1)


def number_text(value: object) -> str:
    """An exact number as a formula."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    if isinstance(value, float):
        raise InputError(f"the float {value} is not exact: give a fraction, or the decimal as a string")
    if not isinstance(value, Rational) or isinstance(value, bool):
        raise InputError(f"{quote(str(value))} is not a number or a formula")
    numerator, denominator = fmpz(int(value.numerator)), fmpz(int(value.denominator))
    return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"


def _bad(cause: str, *path: int) -> BadCell:
    error = BadCell(cause)
    error.path = path
    return error


def to_numpy(field: Field, block: Array) -> Array:
    """Residues from 0 to p - 1 over GF(p), `Fraction`s over Q, and formulas in the generator over GF(p^k)."""
    if field.spec.degree > 1:
        cells: list[Any] = [scalar_text(field.spec, value) for value in field.scalars(block)]
    elif field.order:
        return field.codes(block)
    else:
        cells = [Fraction(int(value.p), int(value.q)) for value in block.flat]
    return np.array(cells, object).reshape(block.shape)


def to_galois(field: Field, blocks: Mapping[str, Array]) -> dict[str, Any]:
    if not field.order:
        raise InputError("galois has no rational numbers; use to_numpy or to_sympy")
    galois, spec = needed("galois", "interop"), field.spec
    modulus = {"irreducible_poly": list(spec.modulus[::-1])} if spec.degree > 1 else {}
    kind = galois.GF(spec.p, spec.degree, **modulus)
    return {word: kind(field.codes(block).tolist()) for word, block in blocks.items()}
