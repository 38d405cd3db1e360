"""Section 5.5: all the factorizations of a polynomial."""

from fractions import Fraction

from certificates.records import Blocked, Factored, Ordered, Point, Repeat, Swap
from tests.conformance.parts import GF4, GF7, QQ, eye, rejected, text, undecided, unit, verified

X, Y, X1 = GF7.variable(0), GF7.variable(1), GF7.shifted(1)
LETTERS = [[], [0], [1]]


def ordered(matrix, factors, *walk, ring=GF7, version=2):
    return ring.claim(matrix, Ordered(Factored(list(factors)), list(walk)), version)


def swap(place, left, right, words=LETTERS):
    return Swap(place, text(left), text(right), words)


def blocked(place, point=(0, 0), row=(1,), column=(1,), ring=GF7):
    """By default at the origin, which serves where neither atom has a constant term."""
    return Blocked(place, Point(len(row), ring.pack(list(point))), ring.pack(list(row)), ring.pack(list(column)))


def true(name, data, dimensions, order, description):
    return verified(
        f"order-{name}", data, "factored" if dimensions else "unit", dimensions, 1, description, order=order
    )


def cases():
    yield from true_orders()
    yield from false_swaps()
    yield from false_blocks()

    data = ordered("x*y", [X, undecided("y")])
    yield rejected("order-undecided", "one", data, "The second factor might split, or swap with the first.")
    data = ordered("1, 0; 0, 1", [unit(eye(2), eye(2))])
    yield rejected("shape", "order-of-a-matrix", data, "The theorem is for polynomials.")
    yield rejected("product", "order", ordered("y*x", [X, Y], blocked(0)), "The order of another polynomial.")
    yield rejected("malformed", "order-in-version-1", ordered("x", [X], version=1), "Version 1 has no such claim.")
    for name, step in (("swap", swap(1, "y", "x")), ("blocked", blocked(1))):
        yield rejected("order-place", name, ordered("x*y", [X, Y], blocked(0), step), "There is no third atom.")
    data = ordered("2*x", [unit("2", "4"), X], blocked(0))
    yield rejected("order-place", "unit", data, "A unit has no place in the list.")


def true_orders():
    turn = swap(0, "x", "1 - y*x", [[], [0], [1, 0]])
    data = ordered("x - x*y*x", [GF7.one_minus_xy(), X], turn)
    yield true("swap", data, [2, 1], [], "(1 - xy) x = x (1 - yx).")
    yield true("square", ordered("x^2", [X, Repeat(0)], blocked(0)), [1, 1], [[1, 2]], "x x has one factorization.")
    yield true("atom", ordered("x", [X]), [1], [], "One atom needs no walk.")
    yield true("unit", ordered("2", [unit("2", "4")]), [], [], "A constant has the empty factorization.")
    data = ordered("2*x*y", [X, unit("2", "4"), Y], blocked(0))
    yield true("past-a-unit", data, [1, 1], [[1, 2]], "The atoms on both sides of a unit are neighbours.")
    data = ordered("x*y*x", [X, Y, Repeat(0)], blocked(1), blocked(0), blocked(1))
    yield true("chain", data, [1, 1, 1], [[1, 2], [2, 3]], "1 < 3 is no cover. A step may come twice.")
    there, back = swap(0, "x + 1", "x"), swap(0, "x", "x + 1")
    yield true("there-and-back", ordered("x^2 + x", [X, X1], there, back), [1, 1], [], "Labels go with the atoms.")
    # y (x + 1) is blocked at x = -1, y = 0.
    data = ordered("y*x*(x + 1)", [Y, X, X1], blocked(0), swap(1, "x + 1", "x"), blocked(0, (-1, 0)))
    yield true("fork", data, [1, 1, 1], [[1, 2], [1, 3]], "The second cover is blocked after a swap.")
    data = ordered("x*(x + 1)*y", [X, X1, Y], blocked(1, (-1, 0)), there, blocked(1))
    yield true("join", data, [1, 1, 1], [[1, 3], [2, 3]], "Two covers lead to the last atom.")
    data = ordered("x^2*(x + 1)", [X, Repeat(0), X1], blocked(0), swap(1, "x + 1", "x"), there)
    yield true("past-two", data, [1, 1, 1], [[1, 2]], "The last atom goes past both of the others.")
    # x kills the first column, and the row (1, 1) kills y. Neither vector would serve on the other side.
    step = blocked(0, [[[0, 1], [0, 1]], [[1, 0], [-1, 0]]], (1, 1), (1, 0))
    yield true("matrix-point", ordered("x*y", [X, Y], step), [1, 1], [[1, 2]], "A point of size 2.")

    half = QQ.shifted(Fraction(1, 2))
    walk = (
        blocked(0, (0, 0), (Fraction(1, 3),), (2,), QQ),
        swap(1, "2*x + 1", "x/2"),
        blocked(0, (Fraction(-1, 2), 0), ring=QQ),
    )
    data = ordered("y*x*(x + 1/2)", [QQ.variable(1), QQ.variable(0), half], *walk, ring=QQ)
    yield true("rational", data, [1, 1, 1], [[1, 2], [1, 3]], "A swap may move a scalar.")
    data = ordered("x*(x + a)", [GF4.variable(0), GF4.shifted((0, 1))], swap(0, "x + a", "x"), ring=GF4)
    yield true("extension", data, [1, 1], [], "Over GF(4).")
    step = blocked(0, [[[0, 1], [0, 1]], [[1, 0], [(1, 1), 0]]], (1, (0, 1)), ((0, 1), 0), GF4)
    data = ordered("x*y", [GF4.variable(0), GF4.variable(1)], step, ring=GF4)
    yield true("extension-blocked", data, [1, 1], [[1, 2]], "The row (1, a) kills y, since a (a + 1) is 1.")


def false_swaps():
    def forged(reason, name, matrix, factors, step, description, **also):
        return rejected(reason, name, ordered(matrix, factors, step), description, **also)

    square, words = [X, Repeat(0)], [[], [0], [1], [0, 1]]
    yield forged("swap-same", "square", "x^2", square, swap(0, "x", "x"), "x x = x x is no swap.")
    yield forged("swap-same", "scaled", "x^2", square, swap(0, "2*x", "4*x"), "Nor is x x = (2x)(x/2).")
    yield forged("swap-same", "unmoved", "x*y", [X, Y], swap(0, "x", "y"), "Nor is x y = x y.")
    yield forged("swap-constant", "left", "x*y", [X, Y], swap(0, "1", "x*y", words), "x y = 1 (x y).")
    yield forged("swap-constant", "right", "x*y", [X, Y], swap(0, "x*y", "1", words), "x y = (x y) 1.")
    yield forged("swap-product", "commuted", "x*y", [X, Y], swap(0, "y", "x"), "x y is not y x.")
    yield forged("swap-product", "scalar", "x^2 + x", [X, X1], swap(0, "x + 1", "2*x"), "The product is doubled.")
    step = swap(0, "x + 1", "x", [])
    yield forged(
        "swap-same", "no-words", "x^2 + x", [X, X1], step, "A true swap with no words.", also=["swap-constant"]
    )
    step = swap(0, "x", "1 - y*x", [[], [0], [0, 1]])
    description = "A word is read from left to right: 1 - yx has no xy."
    yield forged("swap-constant", "word-reversed", "x - x*y*x", [GF7.one_minus_xy(), X], step, description)
    yield forged("letter", "swap", "x^2 + x", [X, X1], swap(0, "x + 1", "x", [*LETTERS, [2]]), "There is no letter 2.")
    yield forged("shape", "swap-through-two", "x*y", [X, Y], swap(0, "y, x", "0; y"), "x y = y 0 + x y.")
    yield forged("shape", "swap-left", "x^2 + x", [X, X1], swap(0, "x + 1; 0", "x"), "B' has two rows.")
    yield forged("shape", "swap-right", "x^2 + x", [X, X1], swap(0, "x + 1", "x, 0"), "A' has two columns.")
    data = ordered("x^2 + x", [X, X1], swap(0, "x + 1", "x"), swap(0, "x + 1", "x"))
    yield rejected("swap-same", "twice", data, "The second step is about the list that the first has left.")


def false_blocks():
    def forged(reason, name, step, description):
        return rejected(reason, name, ordered("x^2 + x", [X, X1], step), description)

    yield forged("blocked-null", "row", blocked(0), "x and x + 1 do swap. At 0 the row does not kill x + 1.")
    yield forged("blocked-null", "column", blocked(0, (-1, 0)), "At -1, x does not kill the column.")
    both = [[[0, 0], [0, -1]], [[0, 0], [0, 0]]]
    yield forged("blocked-pairing", "apart", blocked(0, both, (0, 1), (1, 0)), "Each vector is null, in its own block.")
    yield forged("blocked-pairing", "zero-row", blocked(0, row=(0,)), "The zero row kills anything.")
    yield forged("blocked-pairing", "zero-column", blocked(0, (-1, 0), column=(0,)), "Anything kills the zero column.")
    data = ordered("x^2 + x", [X, X1], blocked(0, (), (), ()))
    yield rejected("shape", "blocked-empty-point", data, "A point of size 0.", also=["blocked-pairing"])
    step = blocked(0, [[[1, 0], [-1, 0]], [[0, 1], [0, 1]]], (1, 1), (1, 0))
    yield rejected("blocked-null", "sides", ordered("x*y", [X, Y], step), "The point is for y x.")
    data = ordered("x*y*(x + 1)", [X, Y, X1], blocked(0), blocked(1))
    yield rejected("blocked-null", "wrong-pair", data, "The point of the first pair is given for the second too.")

    yield rejected("order-cover", "missing-swap", ordered("x^2 + x", [X, X1]), "The second factorization is left out.")
    data = ordered("y*x*(x + 1)", [Y, X, X1], blocked(0), blocked(0))
    yield rejected("order-cover", "wrong-pair", data, "Two points, both for the first pair.")
    data = ordered("y*x*(x + 1)", [Y, X, X1], blocked(0), swap(1, "x + 1", "x"))
    yield rejected("order-cover", "after-a-swap", data, "The swap makes 1 < 3 a cover, and it has no point.")
    data = ordered("x^2*(x + 1)", [X, Repeat(0), X1], blocked(0), swap(1, "x + 1", "x"))
    yield rejected("order-cover", "second-swap-missing", data, "x + 1 can pass the first x too.")
