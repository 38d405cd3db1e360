"""Matrices as operators on vectors. Formulas and programs both become layers of wires, which `Wiring` runs."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from certificates.errors import BadText, Rejected, require
from certificates.formula import Formula, Parser, Word
from certificates.records import Matrix, Program, Text
from verifier.arithmetic import Array, Field
from verifier.substitutions import Act, Apply, Operator, Vector, assemble

Route = list[tuple[int, slice, slice]]  # runs of wires: their layer, the places that they fill, and their rows there


class Wiring:
    """Layers of wires under construction. Layer 0 is the input."""

    def __init__(self, field: Field, columns: int) -> None:
        # `spare` is the most rows that one layer holds on the way to its wires.
        self.field, self.starts, self.degrees, self.spare, self.cost, self.calls = field, [0, columns], [0], 0, 0, 1
        self.layers: list[tuple[int, list[tuple[Word, int, Route, Array | None]]]] = []

    def add(self, size: int, steps: Iterable[tuple[Word, Sequence[int], Array | None]]) -> range:
        """Add a layer, the sum of word * block * wires over the steps, and give its wires. No block is the identity."""
        routed = [(word, len(sources), self._route(sources), block) for word, sources, block in steps if sources]
        self.layers.append((size, routed))
        self.starts.append(self.starts[-1] + size)
        self.degrees.append(max([0] + [len(w) + self.degrees[i] for w, _, route, _ in routed for i, _, _ in route]))
        for w, n, route, b in routed:
            # Each letter but 0 has a Hankel matrix to fill.
            self.cost += size + n + sum(4 * size + 96 * (i > 0) for i in w) + getattr(b, "size", 0) // self.field.bulk
            self.calls, self.spare = self.calls + len(w) + len(route), max(self.spare, n + size * len(routed))
        return range(*self.starts[-2:])

    def operator(self, outputs: Sequence[int]) -> Operator:
        rows, route = len(outputs), self._route(outputs)
        plan = self.starts[-1] + self.spare + rows, self.cost + 2 * rows, self.calls + len(self.layers) + len(route)
        return Operator(lambda act, v: self._run(rows, route, act, v), rows, self.starts[1], max(self.degrees), *plan)

    def _route(self, wires: Sequence[int]) -> Route:
        require(max(wires, default=-1) < self.starts[-1], "wire-order", "a wire is read before it is defined")
        route, place = [], 0
        # A run is consecutive wires of one layer. Along it, a wire's number less its place stays the same.
        for shift, run in groupby(map(int.__sub__, wires, range(len(wires)))):
            last = place + len(list(run))
            while place < last:
                layer = bisect_right(self.starts, place + shift) - 1
                end, offset = min(last, self.starts[layer + 1] - shift), shift - self.starts[layer]
                route.append((layer, slice(place, end), slice(place + offset, end + offset)))
                place = end
        return route

    def _run(self, rows: int, outputs: Route, act: Act, start: Vector) -> Vector:
        field, values, width, held = self.field, [start], start.data.shape[2], 0

        def read(count: int, route: Route) -> Vector:
            return assemble(field, count, width, [(to, values[i].low, values[i].data[rows]) for i, to, rows in route])

        for size, steps in self.layers:
            parts = []
            for word, count, route, block in steps:
                low, data = read(count, route)
                if block is not None:
                    data = field.multiply(block, data.reshape(count, -1, field.k)).reshape(size, *data.shape[1:])
                for letter in reversed(word):
                    low, data = act(letter, Vector(low, data))
                parts.append((slice(size), low, data))
            values.append(assemble(field, size, width, parts))
            field.hold(held := held + values[-1].data.size, "the size of a program's wires")
        return read(rows, outputs)


def product(factors: Sequence[Operator]) -> Operator:
    """The product of one or more operators whose shapes fit."""

    def apply(act: Act, vector: Vector) -> Vector:
        for factor in reversed(factors):
            vector = factor.apply(act, vector)
        return vector

    return _joined(apply, factors[0].rows, factors[-1].columns, sum(m.degree for m in factors), factors, 0)


def blocks(field: Field, rows: int, columns: int, pieces: Sequence[tuple[int, int, Operator]]) -> Operator:
    """The sum of the pieces, each with its top left corner at the given row and column."""

    def apply(act: Act, vector: Vector) -> Vector:
        low, data = vector
        parts = [(slice(i, i + m.rows), *m.apply(act, Vector(low, data[j : j + m.columns]))) for i, j, m in pieces]
        return assemble(field, rows, data.shape[2], parts)

    parts = [m for _, _, m in pieces]
    return _joined(apply, rows, columns, max(m.degree for m in parts), parts, sum(m.rows for m in parts))


def _joined(apply: Apply, rows: int, columns: int, degree: int, parts: Sequence[Operator], held: int) -> Operator:
    cost, calls = sum(m.cost + m.rows for m in parts), sum(m.calls for m in parts)
    return Operator(apply, rows, columns, degree, rows + held + max(m.wires for m in parts), cost, calls)


def identity(size: int) -> Operator:
    return Operator(lambda act, vector: vector, size, size, 0)


def padded(field: Field, m: Operator, size: int) -> Operator:
    """m (+) I, of the given size."""
    return blocks(field, size, size, [(0, 0, m), (m.rows, m.rows, identity(size - m.rows))]) if size > m.rows else m


def difference(field: Field, left: Operator, right: Operator) -> Operator:
    minus = Operator(lambda act, vector: Vector(vector.low, field.reduce(-vector.data)), left.columns, left.columns, 0)
    return blocks(field, left.rows, left.columns, [(0, 0, left), (0, 0, product([right, minus]))])


class Reader(NamedTuple):
    """Checks a certificate's matrices and turns them into operators. `letters` numbers its variables for the test."""

    field: Field
    parser: Parser
    letters: Sequence[int]

    def read(self, matrix: Matrix, name: str, rows: int | None = None, columns: int | None = None) -> Operator:
        """The matrix, which must have the rows and columns that are given. Given neither, it must be square."""
        result = self._text(matrix, name) if isinstance(matrix, Text) else self._program(matrix)
        self.field.limits.check("dimension", max(result.rows, result.columns), f"the size of {name}")
        fits = result.rows == result.columns > 0 if rows is None else result.rows == rows
        require(fits and columns in (None, result.columns), "shape", f"{name} is {result.rows} x {result.columns}")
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
                places = {wire: place for place, wire in enumerate(sorted({wire for _, _, wire in done}))}
                block = self.field.zeros(rows, len(places))
                block[[m[0] for m in done], [places[m[2]] for m in done]] = self.field.array(m[1] for m in done)
                sums.append(((), list(places), block))
            length += 1
            todo, longer = [monomial for monomial in todo if len(monomial[2]) >= length], dict[tuple[int, int], int]()
            for letter, group in groupby(sorted({(w[-length], wire) for _, _, w, wire in todo}), lambda pair: pair[0]):
                pairs = list(group)
                wires = wiring.add(len(pairs), [((self.letters[letter],), [wire for _, wire in pairs], None)])
                longer |= zip(pairs, wires, strict=True)
            todo = [(i, c, word, longer[word[-length], wire]) for i, c, word, wire in todo]
            # A few characters can make many layers, or a large block.
            self.parser.grow(250 * len({letter for letter, _ in longer}) + rows * len({m[2] for m in done}) // 2)
        return wiring.operator(wiring.add(rows, sums))
