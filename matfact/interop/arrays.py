"""Scalar matrices as lists, NumPy arrays and galois arrays.

An integer n always means 1 + ... + 1, except in a galois array: there its base-p digits are a polynomial in the
generator, so 3 in GF(2^8) is a + 1.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from importlib import import_module
from itertools import chain
from numbers import Rational
from typing import Any

import numpy as np
from flint import fmpq, fmpz

from certificates.errors import BadText
from certificates.field import FieldSpec
from certificates.formula import Scalar
from certificates.limits import Limits
from matfact.errors import InputError
from matfact.interop.optional import loaded, needed
from matfact.linalg.field import Array, Field
from matfact.linalg.primitive import group_primes, least_primitive
from matfact.programs.expansion import scalar_text


class BadCell(InputError):
    """A fault at `path`, the row and perhaps the column, of a scalar matrix."""

    path: tuple[int, ...] = ()


def _bad(cause: str, *path: int) -> BadCell:
    error = BadCell(cause)
    error.path = path
    return error


def galois_field(value: object) -> str | None:
    """The name, with its modulus, of a galois field or of a galois array's."""
    kind: Any = type(value) if isinstance(value, loaded("galois", "FieldArray")) else value
    if not any(isinstance(kind, type(base)) for base in loaded("galois", "FieldArray")):
        return None
    if kind.degree == 1:
        return f"GF({kind.characteristic})"
    modulus = tuple(int(c) for c in kind.irreducible_poly.coeffs[::-1])
    return str(FieldSpec(int(kind.characteristic), modulus, "a"))


def rectangle(value: Any) -> Sequence[Sequence[Any]]:
    """The rows of a list of lists or of an array. Anything else is the one cell of a 1 x 1 matrix."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and (abs(value) >= _whole_floats(value.dtype)).any():
        raise _bad(f"a {value.dtype} as large as {abs(value).max()} is not exact: give integers")
    rows = value.tolist() if hasattr(value, "tolist") and not isinstance(value, type) else value
    if not isinstance(rows, list | tuple):
        return [[rows]]
    if not rows:
        raise _bad("the matrix is empty")
    # Not a galois row: its integers would lose their meaning.
    rows = [row.tolist() if type(row) is np.ndarray else row for row in rows]
    for i, row in enumerate(rows):
        if not isinstance(row, list | tuple) or not row:
            raise _bad("a matrix is a list of rows, and a row is a list of entries", i)
        if len(row) != len(rows[0]):
            raise _bad(f"the matrix is ragged: this row has length {len(row)}, and the first {len(rows[0])}", i)
    return rows


def scalar_matrix(field: Field, value: Any, limits: Limits, translate: Callable[[str], str] = str) -> Array:
    """A number or a rectangle of numbers, as an array over the field. `translate` makes a string a strict formula."""
    rows = rectangle(value)
    limits.check("dimension", max(len(rows), len(rows[0])), "the size of the matrix")
    integers = set(map(type, chain.from_iterable(rows))) == {int}
    if integers and (name := galois_field(value)):
        if name != str(FieldSpec(field.spec.p, field.spec.modulus, "a")):
            raise _bad(f"a galois array over {name} does not lie in {field.spec}")
        return field.from_codes(np.array(rows, field.code_type))
    if integers and 0 < field.spec.p < 2**63:
        with suppress(OverflowError):
            return field.from_codes((np.array(rows, np.int64) % field.spec.p).astype(field.code_type))
    return _cells(field, rows, limits, translate)


def _cells(field: Field, rows: Sequence[Sequence[Any]], limits: Limits, translate: Callable[[str], str]) -> Array:
    """Each distinct cell is read once."""
    parser = field.spec.parser([], limits)

    def scalar(cell: Any) -> Scalar:
        if type(cell) is int:
            limits.check("integer", cell.bit_length(), "a number's length in bits")
            return field.spec.scalar(cell)
        return parser.parse(translate(cell) if isinstance(cell, str) else number_text(cell)).monomials[()]

    cells = list(chain.from_iterable(rows))
    # Beyond these two types unlike cells can be equal, as 1 and True are, and some have no hash.
    keys = cells if set(map(type, cells)) <= {int, str} else list(map(id, cells))
    distinct, scalars = dict(zip(keys, cells, strict=True)), []
    for key, cell in distinct.items():
        try:
            scalars.append(scalar(cell))
        except (BadText, InputError) as error:
            raise _bad(error.cause, *divmod(keys.index(key), len(rows[0]))) from None
    numbers = {key: number for number, key in enumerate(distinct)}
    places = np.fromiter(map(numbers.__getitem__, keys), np.intp, len(keys))
    return field.array(scalars)[places].reshape(len(rows), -1)


def number_text(value: object) -> str:
    """An exact number as a formula."""
    if isinstance(value, float | np.floating):
        if not np.isfinite(value):
            raise InputError(f"the float {value} is not a number of the field")
        if not value.is_integer() or abs(float(value)) >= _whole_floats(type(value)):
            raise InputError(f"the float {value} is not exact: give a fraction, or the decimal as a string")
        value = int(value)
    if isinstance(value, Rational) and not isinstance(value, bool):
        value = fmpq(int(value.numerator), int(value.denominator))
    if not isinstance(value, fmpq | fmpz):
        raise InputError(f"expected a number or a formula, not {_described(value)}")
    return str(value)


def _whole_floats(kind: Any) -> int:
    """From here on, a float of this type may be an integer that has been rounded."""
    return int(2 ** (np.finfo(kind).nmant + 1))


def _described(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "a boolean"
    return "null" if value is None else f"a value of type {type(value).__name__}"


def to_numpy(field: Field, block: Array) -> Array:
    """Residues from 0 to p - 1 over GF(p), `Fraction`s over Q, and formulas in the generator over GF(p^k)."""
    if field.spec.degree > 1:
        cells: list[Any] = [scalar_text(field.spec, value) for value in field.scalars(block)]
    elif field.order:
        return field.codes(block)
    else:
        cells = [Fraction(int(value.p), int(value.q)) for value in field.scalars(block)]
    return np.array(cells, object).reshape(block.shape)


def to_galois(field: Field, blocks: Mapping[str, Array]) -> dict[str, Any]:
    if not field.order:
        raise InputError("galois has no rational numbers; use to_numpy or to_sympy")
    kind = _galois_class(field.spec)
    return {word: kind(field.codes(block).tolist()) for word, block in blocks.items()}


@lru_cache(maxsize=32)
def _galois_class(spec: FieldSpec) -> Any:
    """galois's own search for a primitive element may never end. It takes the least, so this is its usual class."""
    galois, modulus = needed("galois", "interop"), list(spec.modulus[::-1])
    if spec.degree > 1:
        _check_prime_subfield(spec)
    # A root of Conway's polynomial is primitive by definition.
    conway = spec.degree > 1 and modulus == _conway(spec)
    element = spec.p if conway else least_primitive(spec, _primes(spec, spec.degree))
    # The modulus and the element are checked already, and galois would factor q - 1 to do it again.
    options = {"primitive_element": element, "verify": False, "compile": _mode(spec, element)}
    return galois.GF(spec.p, spec.degree, irreducible_poly=modulus if spec.degree > 1 else None, **options)


def _mode(spec: FieldSpec, element: int) -> str | None:
    """How galois is to calculate. None is its default, or the mode of a class that the caller has made already."""
    if spec.order == 2**63:
        return "python-calculate"  # its compiled products overflow in this one field
    if not 2**14 < spec.order <= 2**20:
        return None
    # By default it would spend up to a minute on tables of logarithms.
    name = str(FieldSpec(spec.p, spec.modulus, "a"))
    made = (kind for kind in needed("galois", "interop").FieldArray.__subclasses__() if kind.order == spec.order)
    exists = any(galois_field(kind) == name and int(kind.primitive_element) == element for kind in made)
    return None if exists else "jit-calculate"


def _primes(spec: FieldSpec, degree: int) -> list[int]:
    """Those of p^degree - 1."""
    primes = group_primes(spec.p, degree, _tabulated(spec.p**degree - 1))
    if primes is None:
        number = "q - 1" if degree == spec.degree else "p - 1"
        raise _no_galois(f"the prime factors of {number}, which are too hard to find")
    return primes


def _check_prime_subfield(spec: FieldSpec) -> None:
    """galois takes no primitive element for GF(p) inside an extension. It factors p - 1 by a table or Pollard's rho."""
    primes, rest = _primes(spec, 1), spec.p - 1
    for prime in {*_tabulated(rest), *(prime for prime in primes if prime < 2**38)}.intersection(primes):
        while rest % prime == 0:
            rest //= prime
    if rest != 1 and rest not in primes:
        raise _no_galois("the prime factors of p - 1, which galois insists on finding itself, and too slowly")


def _no_galois(need: str) -> InputError:
    return InputError(f"a galois field needs a primitive element, and that needs {need}; use to_numpy")


def _conway(spec: FieldSpec) -> list[int] | None:
    try:
        return [int(c) for c in needed("galois", "interop").conway_poly(spec.p, spec.degree).coeffs]
    except (LookupError, OverflowError):
        return None


def _tabulated(n: int) -> list[int]:
    """The factors in galois's table of numbers such as 2^571 - 1. The table is not public, so it may be gone."""
    try:
        return list(import_module("galois._databases").PrimeFactorsDatabase().fetch(n)[0])
    except (ImportError, AttributeError, LookupError):
        return []
