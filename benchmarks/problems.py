"""Seeded problems whose answers are known by construction. Nothing here uses matfact."""

import json
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import permutations, product
from random import Random
from typing import Any, TypeVar

import numpy as np
from flint import fmpq_mat, fmpz, fmpz_mat, fmpz_poly, fq_default_ctx
from numpy.typing import NDArray

Terms = dict[tuple[str, ...], int]
Array = NDArray[Any]
G = TypeVar("G", bound=Hashable)


@dataclass(frozen=True)
class Problem:
    """A problem's JSON, and its atoms' dimensions where they are known. `order` is the field's, or 0 for Q."""

    name: str
    order: int
    variables: list[str]
    dimensions: list[int] | None
    matrix: list[list[str]] | None = None
    generators: list[Array] | None = None  # of a module, as codes: base-p digits on Conway's generator
    terms: Terms | None = None  # of a polynomial that is given expanded

    def json(self) -> str:
        head: dict[str, Any] = {"field": field_name(self.order), "variables": self.variables}
        if self.generators is None:
            return json.dumps({**head, "matrix": self.matrix})
        p, k = prime_power(self.order) if self.order else (0, 1)
        names = [element_text(code, p) for code in range(self.order)] if k > 1 else []
        blocks = [np.eye(len(self.generators[0]), dtype=int), *self.generators]
        cells = [(np.array(names)[block] if names else block).tolist() for block in blocks]
        return json.dumps({**head, "coefficients": dict(zip(["1", *self.variables], cells, strict=True))})


def field_name(order: int) -> str:
    return f"GF({order})" if order else "QQ"


def prime_power(order: int) -> tuple[int, int]:
    [(p, k)] = fmpz(order).factor()
    return int(p), int(k)


def element_text(code: int, p: int) -> str:
    digits = [(i, code // p**i % p) for i in range(code.bit_length())]
    return "+".join((f"{c}*a^{i}" if c > 1 else f"a^{i}") if i else str(c) for i, c in digits if c) or "0"


def multiplied(a: Terms, b: Terms, p: int) -> Terms:
    result: Terms = {}
    for (u, c), (v, d) in product(a.items(), b.items()):
        result[u + v] = result.get(u + v, 0) + c * d
    return {word: c % p if p else c for word, c in result.items() if (c % p if p else c)}


def spelled(terms: Terms) -> str:
    return " + ".join("*".join([str(c)] * (c != 1 or not word) + list(word)) for word, c in terms.items())


def polynomial(name: str, p: int, factors: Sequence[Terms], dimensions: list[int] | None, form: str) -> Problem:
    """The product, "expanded", "written" as a product, or "hidden": unexpanded, but not visibly a product.

    Only over a prime field can it be expanded.
    """
    variables = sorted({letter for factor in factors for word in factor for letter in word})
    text = "*".join(f"({spelled(factor)})" for factor in factors)
    terms: Terms | None = None
    if form == "expanded":
        terms = {(): 1}
        for factor in factors:
            terms = multiplied(terms, factor, p)
        text = spelled(terms)
    elif form == "hidden":
        text += " + (1 + x)*y - y - x*y"
    return Problem(f"{name}, {form}", p, variables, dimensions, [[text]], terms=terms)


def linear_product(count: int, p: int, form: str, letters: str = "xy") -> Problem:
    rng = Random(count)
    factors = [{word: rng.randrange(1, p) for word in [(), *zip(letters)]} for _ in range(count)]
    return polynomial(f"{count} linear factors in {len(letters)} variables", p, factors, [1] * count, form)


def power(exponent: int, p: int, form: str) -> Problem:
    """1 + xy + yx is an atom of dimension 3."""
    base: Terms = {(): 1, ("x", "y"): 1, ("y", "x"): 1}
    return polynomial(f"(1+xy+yx)^{exponent}", p, [base] * exponent, [3] * exponent, form)


def quadratic_product(count: int, p: int, form: str) -> Problem:
    """Different atoms c + xy + d yx, each of dimension 3."""
    rng = Random(count)
    factors = [{(): rng.randrange(1, p), ("x", "y"): 1, ("y", "x"): rng.randrange(1, p)} for _ in range(count)]
    return polynomial(f"{count} different quadratic factors", p, factors, [3] * count, form)


def commuting(count: int, p: int, form: str) -> Problem:
    """(1 - xy)(2 - xy)... x. The atoms in xy commute, and x passes each, so they can stand in any order."""
    factors: list[Terms] = [{(): c, ("x", "y"): p - 1} for c in range(1, count + 1)]
    return polynomial(f"(1-xy)...({count}-xy) x", p, [*factors, {("x",): 1}], [1] + [2] * count, form)


def deep(rows: list[list[str]], order: int, dimensions: list[int]) -> Problem:
    name = rows[0][0] if len(rows) == 1 else str(rows).replace("'", "")
    return Problem(f"`{name}`", order, ["x", "y"], dimensions, rows)


def sparse_product(degree: int, p: int, form: str) -> Problem:
    """Three random factors of five terms each. They may split further, so the dimensions are not known."""
    rng, factors = Random(degree), []
    for _ in range(3):
        terms: Terms = {(): 1, tuple(rng.choices("xy", k=degree)): 1}
        while len(terms) < 5:
            terms[tuple(rng.choices("xy", k=rng.randint(1, degree)))] = rng.randrange(1, p)
        factors.append(terms)
    return polynomial(f"3 factors of 5 terms and degree {degree}", p, factors, None, form)


class Codes:
    """Matrix arithmetic over GF(q) on codes, by planes over GF(p). It is exact while size p^2 < 2^53."""

    def __init__(self, order: int, seed: int) -> None:
        self.order, (self.p, self.k), self.rng = order, prime_power(order), np.random.default_rng(seed)
        a = fq_default_ctx(self.p, self.k).gen()
        self.powers = np.array([[int(c) for c in (a**i).to_list()] for i in range(2 * self.k - 1)])

    def random(self, *shape: int) -> Array:
        return self.rng.integers(self.order, size=shape)

    def digits(self, a: Array) -> Array:
        return np.stack([a // self.p**i % self.p for i in range(self.k)])

    def codes(self, digits: Array) -> Array:
        return np.tensordot(self.p ** np.arange(self.k), digits.astype(np.int64) % self.p, 1)

    def matmul(self, a: Array, b: Array) -> Array:
        left, right = self.digits(a).astype(float), self.digits(b).astype(float)
        planes = np.zeros((2 * self.k - 1, len(a), b.shape[1]))
        for i, j in product(range(self.k), repeat=2):
            planes[i + j] += left[i] @ right[j]
        return self.codes(np.tensordot(self.powers.T, planes.astype(np.int64) % self.p, 1))

    def unipotent(self, size: int) -> tuple[Array, Array]:
        """A random upper unitriangular matrix, and its inverse."""
        if size == 1:
            return np.ones((1, 1), int), np.ones((1, 1), int)
        (a, a_inverse), (c, c_inverse) = self.unipotent(size // 2), self.unipotent(size - size // 2)
        b, zero = self.random(len(a), len(c)), np.zeros((len(c), len(a)), int)
        corner = self.codes(-self.digits(self.matmul(self.matmul(a_inverse, b), c_inverse)))
        return np.block([[a, b], [zero, c]]), np.block([[a_inverse, corner], [zero, c_inverse]])

    def invertible(self, size: int) -> Array:
        diagonal = np.diag(self.rng.integers(1, self.order, size=size))[self.rng.permutation(size)]
        return self.matmul(self.matmul(self.unipotent(size)[0].T, diagonal), self.unipotent(size)[0])

    def hide(self, generators: list[Array]) -> list[Array]:
        """The same module in a random basis."""
        (u, u_inverse), (v, v_inverse) = (self.unipotent(len(generators[0])) for _ in range(2))
        forward, backward = self.matmul(u.T, v), self.matmul(v_inverse, u_inverse.T)
        return [self.matmul(self.matmul(forward, g), backward) for g in generators]


def hidden_blocks(size: int, order: int, blocks: int = 4) -> Problem:
    """I + G_1 x + G_2 y, block triangular in a hidden basis. Random blocks of 25 or more are simple but for 2^-20."""
    field, step, generators = Codes(order, size), size // blocks, []
    for _ in range(2):
        generator = np.triu(field.random(size, size))
        for start in range(0, size, step):
            generator[start : start + step, start : start + step] = field.invertible(step)
        generators.append(generator)
    dimensions = [step] * blocks if step >= 25 else None
    return Problem(
        f"{blocks} hidden blocks, dimension {size}", order, ["x", "y"], dimensions, None, field.hide(generators)
    )


def two_copies() -> Problem:
    """Two copies of a simple module of dimension 56 over GF(25), with 12 generators."""
    field = Codes(25, 56)
    generators = field.hide([np.kron(np.eye(2, dtype=int), field.invertible(56)) for _ in range(12)])
    return Problem("two copies of a simple module", 25, [f"x{i}" for i in range(1, 13)], [56, 56], None, generators)


def regular_action(generators: list[G], times: Callable[[G, G], G]) -> list[Array]:
    """Each generator as a permutation of the group."""
    elements = {g: i for i, g in enumerate(generators)}
    queue = list(elements)
    for g in queue:
        for h in (times(g, s) for s in generators):
            if h not in elements:
                elements[h] = len(elements)
                queue.append(h)
    return [np.array([elements[times(g, s)] for g in queue]) for s in generators]


def regular_module(
    name: str, p: int, generators: list[G], times: Callable[[G, G], G], dimensions: list[int]
) -> Problem:
    matrices = [np.eye(len(images), dtype=int)[images] for images in regular_action(generators, times)]
    return Problem(f"regular module of {name}", p, ["x", "y"], sorted(dimensions), None, matrices)


def special_linear() -> Problem:
    """SL(2,3) over GF(101). With no cube root of 1, conjugate characters fuse."""

    def times(g: tuple[int, ...], h: tuple[int, ...]) -> tuple[int, ...]:
        return tuple((np.reshape(g, (2, 2)) @ np.reshape(h, (2, 2)) % 3).ravel().tolist())

    generators: list[tuple[int, ...]] = [(1, 1, 0, 1), (0, 1, 2, 0)]
    return regular_module("SL(2,3)", 101, generators, times, [1, 2, 2, 2, 3, 3, 3, 4, 4])


def dihedral(order: int) -> Problem:
    """Over GF(3001), for an even order / 2 that divides 3000: 4 characters are linear, and the rest of degree 2."""
    n = order // 2

    def times(g: tuple[int, int], h: tuple[int, int]) -> tuple[int, int]:
        return (g[0] + (-1) ** g[1] * h[0]) % n, g[1] ^ h[1]

    return regular_module(
        f"the dihedral group of order {order}", 3001, [(1, 0), (0, 1)], times, [1] * 4 + [2] * (n - 2)
    )


def standard_polynomial(degree: int, p: int) -> Problem:
    """It is an atom of dimension 2^degree - 1, and vanishes on matrices of size degree / 2."""
    letters = [f"x{i}" for i in range(1, degree + 1)]
    signs = {word: (-1) ** sum(a > b for i, a in enumerate(word) for b in word[i:]) for word in permutations(letters)}
    return polynomial(f"standard polynomial of degree {degree}", p, [signs], [2**degree - 1], "expanded")


def _rational_product(name: str, factors: list[tuple[fmpz_mat, fmpz_mat]], dimensions: list[int]) -> Problem:
    size = factors[0][0].nrows()
    total = np.array([[fmpz_poly([int(i == j)]) for j in range(size)] + [None] for i in range(size)], object)[:, :size]
    for constant, linear in factors:
        factor = np.empty((size, size), object)
        for i, j in product(range(size), repeat=2):
            factor[i, j] = fmpz_poly([constant[i, j], linear[i, j]])
        total = total @ factor
    rows = [[" + ".join(f"{c}*x^{i}" for i, c in enumerate(entry.coeffs())) or "0" for entry in row] for row in total]
    return Problem(name, 0, ["x"], sorted(dimensions), rows)


def rational_linear(size: int, degree: int) -> Problem:
    """A product of random linear matrices over Q[x], with entries from -9 to 9."""
    rng, dimensions = Random(size * degree), []
    factors: list[tuple[Any, Any]] = []
    while len(factors) < degree:
        a, b = (fmpz_mat(size, size, [rng.randint(-9, 9) for _ in range(size * size)]) for _ in range(2))
        if b.det():
            factors.append((a, b))
            dimensions += [
                f.degree() for f, e in fmpq_mat(b).solve(fmpq_mat(a)).charpoly().factor()[1] for _ in range(e)
            ]
    return _rational_product(f"{size} x {size}, {degree} random linear factors", factors, dimensions)


def rational_roots(size: int, degree: int) -> Problem:
    """A product of matrices S (x - D), where each D is diagonal and all its entries differ."""
    rng = Random(size * degree)
    factors: list[tuple[Any, Any]] = []
    roots = rng.sample(range(-size * degree, size * degree), size * degree)
    while len(factors) < degree:
        s = fmpz_mat(size, size, [rng.randint(-3, 3) for _ in range(size * size)])
        if s.det():
            factors.append((s * fmpz_mat(np.diag([-roots.pop() for _ in range(size)]).tolist()), s))
    return _rational_product(f"{size} x {size} of degree {degree}, rational roots", factors, [1] * (size * degree))


def quadratic_matrix(size: int, order: int) -> Problem:
    """Random in one variable, with entries from -9 to 9. Its dimensions depend on the field."""
    rng = Random(size)
    cells = [[[rng.randint(-9, 9) for _ in range(3)] for _ in range(size)] for _ in range(size)]
    rows = [[" + ".join(f"({c})*x^{i}" for i, c in enumerate(cell)) for cell in row] for row in cells]
    return Problem(f"{size} x {size} in one variable, of degree 2", order, ["x"], None, rows)
