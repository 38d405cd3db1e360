"""Parts for writing certificates by hand. Nothing is computed: every witness is written out by its caller."""

from fractions import Fraction
from typing import NamedTuple

from certificates.codec import encode
from certificates.records import (
    Atom,
    Certificate,
    Factored,
    Layer,
    Norton,
    NotFull,
    Pencil,
    Point,
    Program,
    Statement,
    Step,
    Term,
    Text,
    Undecided,
    Unit,
)


class Case(NamedTuple):
    name: str
    data: bytes
    expected: dict
    description: str
    problem: str | None = None
    second: str | None = None

    def held(self, problem, second=None, with_factors=False):
        expected = self.expected | ({"with_factors": True} if with_factors else {})
        return self._replace(problem=problem, second=second, expected=expected)


def verified(name, data, claim, dimensions, rank, description, problem=None, **more):
    expected = {"verdict": "verified", "claim": claim, "dimensions": dimensions, "rank": rank, **more}
    return Case(name, data, expected, description, problem)


def rejected(reason, name, data, description, also=(), problem=None):
    """`also` lists the codes of the other checks that may fail."""
    expected = {"verdict": "rejected", "reason": reason, "alone": not also} | ({"also": list(also)} if also else {})
    return Case(f"{reason}--{name}", data, expected, description, problem)


def refused(reason, name, data, description, **limits):
    expected = {"verdict": "refused", "reason": reason, "alone": True} | ({"limits": limits} if limits else {})
    return Case(f"{reason}--{name}", data, expected, description)


def text(matrix):
    """A `Text` from "a, b; c, d". Records pass through."""
    if not isinstance(matrix, str):
        return matrix
    return Text([[entry.strip(" ") for entry in row.split(",")] for row in matrix.split(";")])


def eye(size):
    return Text([[str(int(i == j)) for j in range(size)] for i in range(size)])


def unit(matrix, inverse):
    return Unit(text(matrix), text(inverse))


def undecided(matrix):
    return Undecided(text(matrix))


def program(columns, layers, outputs):
    """A `Program` from layers (size, [(word, sources, block), ...])."""
    return Program(columns, [Layer(size, [Term(*term) for term in terms]) for size, terms in layers], outputs)


def _flat(values):
    return [leaf for value in values for leaf in _flat(value)] if isinstance(values, list) else [values]


class Ring(NamedTuple):
    """A field and variables. A scalar is an int, a `Fraction`, or a tuple of coefficients of 1, a, a^2, ..."""

    field: str
    p: int
    k: int = 1
    variables: tuple = ("x", "y")

    def pack(self, *values):
        scalars = _flat(list(values))
        if not self.p:
            return ",".join(str(Fraction(c)) for c in scalars).encode()
        digits = [c if isinstance(c, tuple) else (c,) for c in scalars]
        width = ((self.p**self.k - 1).bit_length() + 7) // 8
        return b"".join(sum(d % self.p * self.p**i for i, d in enumerate(c)).to_bytes(width) for c in digits)

    def form(self, coefficients):
        """The text of c_0 + c_1 x + c_2 y + ..."""
        terms = []
        for c, name in zip(coefficients, ["1", *self.variables], strict=False):
            spelled = "+".join(f"{d}*a^{i}" for i, d in enumerate(c)) if isinstance(c, tuple) else c
            terms += [name if c == 1 else f"({spelled})*{name}"] if c else []
        return " + ".join(terms) or "0"

    def record(self, matrix, claim):
        return Certificate(1, Statement(self.field, list(self.variables), text(matrix)), claim)

    def claim(self, matrix, claim, version=2):
        return encode(self.record(matrix, claim)._replace(version=version))

    def factored(self, matrix, *factors):
        return encode(self.record(matrix, Factored(list(factors))))

    def equal(self, left, right):
        """The partial claim that says no more than left = right."""
        return self.factored(left, undecided(right))

    def not_full(self, matrix, left, right, point, size=1):
        return encode(self.record(matrix, NotFull(text(left), text(right), Point(size, self.pack(point)))))

    def norton(self, point, steps, f, row, column, size=1):
        """A step is a list of (coefficient, word). `f` leaves out its leading 1."""
        element = [Step([word for _, word in step], self.pack([c for c, _ in step])) for step in steps]
        return Norton(Point(size, self.pack(point)), element, len(f), self.pack(f), self.pack(row), self.pack(column))

    def pencil(self, blocks):
        return Pencil(len(blocks[0]), list(range(len(blocks) - 1)), self.pack(blocks))

    def linear(self, blocks, norton):
        """The pencil with these coefficients, as its own linearization."""
        size = len(blocks[0])
        matrix = Text([[self.form([block[i][j] for block in blocks]) for j in range(size)] for i in range(size)])
        same = Unit(eye(size), eye(size))
        return Atom(matrix, self.pencil(blocks), same, same, norton)

    def higman(self, matrix, alpha, beta, gamma, norton):
        """matrix = alpha - beta gamma, with the pencil [[alpha, beta], [gamma, 1]] of three linear forms."""
        blocks = [[[a, b], [c, int(i == 0)]] for i, (a, b, c) in enumerate(zip(alpha, beta, gamma, strict=True))]
        b, c = self.form(beta), self.form(gamma)
        left, right = unit(f"1, -({b}); 0, 1", f"1, {b}; 0, 1"), unit(f"1, 0; -({c}), 1", f"1, 0; {c}, 1")
        return Atom(text(matrix), self.pencil(blocks), left, right, norton)

    def variable(self, letter=0):
        """The atom x. At x = 1, t is 1."""
        atom = self.linear([[[0]], [[1]]], self.norton([1], [], [-1], [1], [1]))
        return atom._replace(matrix=text(self.variables[letter]), pencil=atom.pencil._replace(letters=[letter]))

    def shifted(self, c):
        """The atom x + c, for c other than 0. At x = 0, t is the first generator, which is 1."""
        return self.linear([[[c]], [[1]]], self.norton([0], [[(1, [0])]], [-1], [1], [1]))

    def one_minus_xy(self):
        """The atom 1 - xy. At 0 the generators are I, E_01 and E_10, and t is E_00."""
        norton = self.norton([0, 0], [[(1, [1, 2])]], [0], [0, 1], [0, 1])
        return self.higman("1 - x*y", [1, 0, 0], [0, 1, 0], [0, 0, 1], norton)

    def alone(self, factor):
        """The claim that a factor is its own factorization."""
        return self.factored(factor.matrix, factor)


GF2, GF3, GF7, QQ = Ring("GF(2)", 2), Ring("GF(3)", 3), Ring("GF(7)", 7), Ring("QQ", 0)
GF4, GF9 = Ring("GF(2^2, a^2+a+1)", 2, 2), Ring("GF(3^2, a^2+2*a+2)", 3, 2)


def changed(record, path, value):
    """A copy with `value` at a path such as "norton.point.size" or "factors.0"."""
    head, _, rest = path.partition(".")
    if isinstance(record, list):
        return [(changed(v, rest, value) if rest else value) if i == int(head) else v for i, v in enumerate(record)]
    return record._replace(**{head: changed(getattr(record, head), rest, value) if rest else value})
