"""Matrices as operators on vectors. Formulas and programs both become layers of wires, which `Wiring` runs."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from certificates.errors import BadText, Rejected, require
from certificates.formula import Formula, Parser, Word
from certificates.records import Matrix, Program, Text
from verifier.arithmetic import Array, Field
from verifier.substitutions import Act, Apply, Vector, assemble

Route = list[tuple[int, slice, slice]]  # runs of wires: their layer, the places that they fill, and their rows there
Step = tuple[Word, Sequence[int], Array | None]  # word * block * wires, where no block is the identity


class Operator(NamedTuple):
    """A matrix of polynomials. `degree` bounds its degree, and `cost` its field operations on one graded part."""

    rows: int
    columns: int
    degree: int
    cost: int
    apply: Apply


class Wiring:
    """Layers of wires under construction. Layer 0 is the input."""

    def __init__(self, field: Field, columns: int) -> None:
        self.field, self.cost, self.starts, self.degrees = field, columns, [0, columns], [0]
        self.layers: list[tuple[int, list[tuple[Word, int, Route, Array | None]]]] = []

    def add(self, size: int, steps: Iterable[Step]) -> range:
        """Add a layer, the sum of the steps, and give the numbers of its wires."""
        routed = [(word, len(sources), self._route(sources), block) for word, sources, block in steps if sources]
        self.layers.append((size, routed))
        self.starts.append(self.starts[-1] + size)
        self.degrees.append(max([len(word) + self._degree(route) for word, _, route, _ in routed], default=0))
        self.cost += size + sum(size * (len(word) + (block is not None) * count) for word, count, _, block in routed)
        return range(*self.starts[-2:])

    def operator(self, outputs: Sequence[int]) -> Operator:
        rows, route = len(outputs), self._route(outputs)
        return Operator(rows, self.starts[1], self._degree(route), self.cost + rows, partial(self._run, rows, route))

    def _route(self, wires: Sequence[int]) -> Route:
        require(max(wires, default=-1) < self.starts[-1], "wire-order", "a wire is read before it is defined")
        route, place = [], 0
        while place < len(wires):
            # A run is consecutive wires of one layer.
            layer, end, shift = bisect_right(self.starts, wires[place]) - 1, place + 1, wires[place] - place
            stop = min(len(wires), self.starts[layer + 1] - shift)
            while end < stop and wires[end] == end + shift:
                end += 1
            first = wires[place] - self.starts[layer]
            route.append((layer, slice(place, end), slice(first, first + end - place)))
            place = end
        return route

    def _degree(self, route: Route) -> int:
        return max([self.degrees[layer] for layer, _, _ in route], default=0)

    def _run(self, rows: int, outputs: Route, act: Act, start: Vector) -> Vector:
        field, values, width, held = self.field, [start], start.data.shape[2], 0

        def read(count: int, route: Route) -> Vector:
            return assemble(field, count, width, [(where, _rows(values[i], which)) for i, where, which in route])

        for size, steps in self.layers:
            parts = []
            for word, count, route, block in steps:
                vector = read(count, route)
                if block is not None:
                    flat = field.multiply(block, vector.data.reshape(count, vector.data.shape[1] * width, field.k))
                    vector = Vector(vector.low, flat.reshape(size, *vector.data.shape[1:]))
                for letter in reversed(word):
                    vector = act(letter, vector)
                parts.append((slice(size), vector))
            values.append(assemble(field, size, width, parts))
            held += values[-1].data.size
            field.hold(held, "the size of a program's wires")
        return read(rows, outputs)


def _rows(vector: Vector, which: slice) -> Vector:
    return Vector(vector.low, vector.data[which])


def product(factors: Sequence[Operator]) -> Operator:
    """The product of one or more operators whose shapes fit."""

    def apply(act: Act, vector: Vector) -> Vector:
        for factor in reversed(factors):
            vector = factor.apply(act, vector)
        return vector

    degree, cost = sum(factor.degree for factor in factors), sum(factor.cost for factor in factors)
    return Operator(factors[0].rows, factors[-1].columns, degree, cost, apply)


def blocks(field: Field, rows: int, columns: int, pieces: Sequence[tuple[int, int, Operator]]) -> Operator:
    """The sum of the pieces, each with its top left corner at the given row and column."""

    def apply(act: Act, vector: Vector) -> Vector:
        parts = [(slice(i, i + m.rows), m.apply(act, _rows(vector, slice(j, j + m.columns)))) for i, j, m in pieces]
        return assemble(field, rows, vector.data.shape[2], parts)

    return Operator(rows, columns, max(m.degree for *_, m in pieces), sum(m.cost for *_, m in pieces), apply)


def identity(size: int) -> Operator:
    return Operator(size, size, 0, size, lambda act, vector: vector)


def padded(field: Field, matrix: Operator, size: int) -> Operator:
    """matrix (+) I, of the given size."""
    rest = [(matrix.rows, matrix.rows, identity(size - matrix.rows))]
    return blocks(field, size, size, [(0, 0, matrix), *rest]) if size > matrix.rows else matrix


def difference(field: Field, left: Operator, right: Operator) -> Operator:
    minus = identity(right.columns)._replace(apply=lambda act, vector: Vector(vector.low, field.reduce(-vector.data)))
    return blocks(field, left.rows, left.columns, [(0, 0, left), (0, 0, product([right, minus]))])


class Reader(NamedTuple):
    """Checks a certificate's matrices and turns them into operators. `letters` numbers its variables for the test."""

    field: Field
    parser: Parser
    letters: Sequence[int]

    def read(self, matrix: Matrix, name: str, rows: int | None = None, columns: int | None = None) -> Operator:
        """The matrix, which must have the rows and columns that are given."""
        result = self._text(matrix, name) if isinstance(matrix, Text) else self._program(matrix)
        self.field.limits.check("dimension", max(result.rows, result.columns), f"the size of {name}")
        fits = rows in (None, result.rows) and columns in (None, result.columns)
        require(fits, "shape", f"{name} is {result.rows} x {result.columns}, which does not fit")
        return result

    def square(self, matrix: Matrix, name: str) -> Operator:
        result = self.read(matrix, name)
        require(result.rows == result.columns > 0, "shape", f"{name} is {result.rows} x {result.columns}")
        return result

    def word(self, letters: Sequence[int]) -> Word:
        self.field.limits.check("degree", len(letters), "a word's length")
        require(max(letters, default=-1) < len(self.letters), "letter", "a letter names no variable")
        return tuple(self.letters[letter] for letter in letters)

    def _program(self, program: Program) -> Operator:
        wiring = Wiring(self.field, program.columns)
        for size, terms in program.layers:
            self.field.limits.check("dimension", size, "a layer's size")
            wiring.add(size, [(self.word(w), wires, self.field.unpack(b, size, len(wires))) for w, wires, b in terms])
        return wiring.operator(program.outputs)

    def _text(self, text: Text, name: str) -> Operator:
        require(len(set(map(len, text.rows))) == 1 and text.rows[0], "shape", f"{name} is ragged or empty")
        try:
            return self._formulas([[self.parser.parse(entry) for entry in row] for row in text.rows])
        except BadText as error:
            raise Rejected("formula", f"{name}, at character {error.offset + 1} of an entry: {error}") from None

    def _formulas(self, entries: list[list[Formula]]) -> Operator:
        cells = [(i, j, formula) for i, row in enumerate(entries) for j, formula in enumerate(row)]
        pieces = [(0, 0, self._monomials(len(entries), len(entries[0]), cells))]
        for i, j, (coefficient, powers) in [(i, j, term) for i, j, formula in cells for term in formula.products]:
            factors = [self._monomials(1, 1, [(0, 0, Formula({(): coefficient}, [], 0))])]
            for base, exponent in powers:
                factors += [self._formulas([[base]])] * exponent
            pieces.append((i, j, product(factors)))
        return blocks(self.field, len(entries), len(entries[0]), pieces) if pieces[1:] else pieces[0][2]

    def _monomials(self, rows: int, columns: int, cells: list[tuple[int, int, Formula]]) -> Operator:
        """The cells' monomials, with a wire for each column and suffix, and a layer for each length and letter."""
        wiring, sums, length = Wiring(self.field, columns), [], 0
        # The row, coefficient and word of each monomial, and the wire that holds the suffix built so far.
        todo = [(i, c, word, j) for i, j, formula in cells for word, c in formula.monomials.items()]
        while todo:
            if done := [(i, c, wire) for i, c, word, wire in todo if len(word) == length]:
                places = {wire: place for place, wire in enumerate(sorted({wire for *_, wire in done}))}
                block = self.field.zeros(rows, len(places))
                block[[i for i, *_ in done], [places[w] for *_, w in done]] = self.field.array(c for _, c, _ in done)
                sums.append(((), list(places), block))
            length += 1
            todo = [monomial for monomial in todo if len(monomial[2]) >= length]
            longer: dict[tuple[int, int], int] = {}
            for letter, group in groupby(sorted({(w[-length], wire) for _, _, w, wire in todo}), lambda pair: pair[0]):
                pairs = list(group)
                step = (self.word([letter]), [wire for _, wire in pairs], None)
                longer |= zip(pairs, wiring.add(len(pairs), [step]), strict=True)
            todo = [(i, c, word, longer[word[-length], wire]) for i, c, word, wire in todo]
        return wiring.operator(wiring.add(rows, sums))
