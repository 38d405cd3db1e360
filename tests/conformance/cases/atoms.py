"""Sections 5.2 and 5.3: linearizations and Norton's test. If L_0 = I and the point is 0, generator i is L_i."""

from certificates.records import Pencil, Point, Step
from tests.conformance.cases.products import PLACES
from tests.conformance.parts import GF2, GF4, GF7, GF9, QQ, changed, program, rejected, text, undecided, unit, verified

I2 = [[1, 0], [0, 1]]


def _diagonal(*entries):
    return [[entry * (i == j) for j in range(len(entries))] for i, entry in enumerate(entries)]


def companion(ring, f):
    """I + x C, for the companion matrix C of the monic f. It is an atom exactly if f is irreducible."""
    size = len(f)
    shift = [[int(j == i + 1) for j in range(size)] for i in range(size - 1)]
    first = [1] + [0] * (size - 1)
    blocks = [_diagonal(*[1] * size), [*shift, [-c for c in f]]]
    return ring.linear(blocks, ring.norton([0], [], f, first, first[::-1]))


def false_xy(ring, f, row, column):
    """xy with true units and a true linearization. At x = y = 1 the generators are lower triangular; t is E_00."""
    norton = ring.norton([1, 1], [[(1, [1])]], f, row, column)
    return ring.higman("x*y", [0, 0, 0], [0, 1, 0], [0, 0, -1], norton)


def linearizations():
    x, atom, one = GF7.variable(), GF7.one_minus_xy(), unit("1", "1")
    xy, two = x._replace(matrix=text("x*y")), unit("1, 0; 0, 1", "1, 0; 0, 1")
    larger = x._replace(left=two, right=two)
    yield verified("padded-on-both-sides", GF7.alone(larger), "factored", [1], 1, "s is above both d and N.")
    data = GF7.alone(larger._replace(matrix=text("x, 0; 0, 1")))
    yield verified("padded-pencil", data, "factored", [1], 2, "d is above N.")
    empty = x._replace(matrix=text("1"), pencil=Pencil(0, [0], b""))
    for reason, name, factor, description in [
        ("linearization", "one-by-one", xy, "xy with the witness of x."),
        ("linearization", "reversed", atom._replace(matrix=text("1 - y*x")), "1 - yx with the witness of 1 - xy."),
        ("linearization", "unit", x._replace(matrix=text("1")), "1 with the witness of x."),
        ("linearization", "other-letter", changed(x, "pencil.letters", [1]), "The pencil is in another variable."),
        ("linearization", "corner", larger._replace(matrix=text("x, 0; 0, y")), "A non-unit where L is padded."),
        ("linearization", "zero-padding", larger._replace(matrix=text("x, 0; 0, 0")), "True if padded with zeros."),
        (
            "linearization",
            "padding",
            larger._replace(left=unit("1, 0; 0, 2", "1, 0; 0, 4")),
            "Only the padding is off.",
        ),
        ("linearization", "units-swapped", atom._replace(left=atom.right, right=atom.left), "Q L P for P L Q."),
        ("inverse", "left", x._replace(matrix=text("y*x"), left=unit("y", "1")), "yx = P x, where P is y."),
        ("inverse", "right", xy._replace(right=unit("y", "1")), "xy = x Q, where Q is y."),
        ("shape", "units-differ", x._replace(right=two), "Q is larger than P."),
        ("shape", "wide-right", x._replace(right=unit("1, 0", "1")), "Q has a column more."),
        ("shape", "tall-right", x._replace(right=unit("1; 0", "1")), "Q has a row more."),
        ("shape", "tall-right-2", x._replace(right=unit("1; 0", "1, 0; 0, 1")), "Q is 2 x 1, its inverse 2 x 2."),
        ("shape", "one-sided-units", x._replace(left=unit("1, 0", "1; 0")), "P is 1 x 2, with a right inverse."),
        ("shape", "units-below-pencil", atom._replace(left=one, right=one), "s is below N."),
        ("shape", "units-below-matrix", x._replace(matrix=text("x, 0; 0, y")), "s is below d."),
        ("letter", "pencil-undeclared", changed(x, "pencil.letters", [2]), "The pencil has letter 2 of 2."),
    ]:
        yield rejected(reason, name, GF7.alone(factor), description)
    also = ["pencil-constant", "norton-degree", "scalar-count"]
    yield rejected("shape", "empty-pencil", GF7.alone(empty), "1 as an atom with a 0 x 0 pencil.", also)
    cancelling = GF7.linear([[[1]], [[1]], [[-1]]], GF7.norton([0, 0], [], [1], [1], [1]))
    data = GF7.alone(changed(cancelling, "pencil.letters", [0, 0])._replace(matrix=text("1")))
    yield rejected("letter", "pencil-repeated", data, "1 as the pencil 1 + x - x.")
    data = GF7.alone(changed(cancelling, "pencil.letters", [1, 0])._replace(matrix=text("1 + y - x")))
    yield rejected("letter", "pencil-decreasing", data, "A true atom with its letters out of order.")


def structure():
    x, atom = GF7.variable(), GF7.one_minus_xy()
    constant = GF7.linear([[[1]]], GF7.norton([], [], [-1], [1], [1]))
    yield rejected("pencil-constant", "no-letters", GF7.alone(constant), "The unit 1 as an atom.")
    data = GF7._replace(variables=()).alone(constant)
    yield rejected("pencil-constant", "no-variables", data, "The same with no variables.")
    data = GF7.alone(GF7.linear([[[1]], [[0]]], GF7.norton([0], [], [0], [1], [1])))
    yield rejected("pencil-constant", "zero-block", data, "The unit 1 + 0 x as an atom.")

    yield rejected("shape", "empty-point", GF7.alone(changed(x, "norton.point", Point(0, b""))), "k is 0.")
    data = GF7.alone(changed(x, "norton.point", Point(1, b"\0")))
    yield rejected("point-singular", "one-by-one", data, "The atom x at x = 0.")
    data = GF7.alone(changed(atom, "norton.point", Point(1, b"\1\1")))
    yield rejected("point-singular", "root", data, "The atom 1 - xy at x = y = 1.")
    data = GF7.alone(changed(x, "norton.point", Point(2, GF7.pack(1, 2, 2, 4))))
    yield rejected("point-singular", "matrix", data, "The atom x at a matrix of rank 1.")
    data = GF7.alone(
        GF7.linear([[[1, 0], [0, 0]], [[0, 1], [0, 0]]], atom.norton._replace(point=Point(1, b"\1"), element=[]))
    )
    yield rejected("point-singular", "not-full", data, "A pencil with a zero row.")

    # X = [[1, 2], [0, 1]] has T_01 = -2 and T_10 = 0, so only generator 3 is -2.
    for number in (3, 5):
        data = GF7.alone(x._replace(norton=GF7.norton([1, 2, 0, 1], [[(1, [number])]], [2], [1], [1], size=2)))
        if number == 3:
            yield verified("generator-numbers", data, "factored", [1], 1, "At a 2 x 2 point, t is L_1 T_01.")
        else:
            yield rejected("norton-null", "generator-numbers", data, "t is L_1 T_10, not L_1 T_01.", ["norton-nullity"])
    steps = [[(1, [1, 2])], [(2, [3, 3]), (3, [0]), (1, [2, 1])]]
    data = GF7.alone(atom._replace(norton=GF7.norton([0, 0], steps, [-5], [1, 0], [1, 0])))
    yield verified("two-steps", data, "factored", [2], 1, "t is 2 E_00 + 3 + E_11, and f is z - 5.")
    for name, steps, description in [
        ("itself", [Step([[1, 3]], b"\1")], "A step reads itself."),
        ("later", [Step([[4]], b"\1"), *atom.norton.element], "An unused step reads the next."),
        ("no-words", [Step([], b""), *atom.norton.element], "An unused step has no words."),
        ("empty-word", [Step([[1, 2], []], b"\1\0")], "A word is empty."),
    ]:
        yield rejected("element-order", name, GF7.alone(changed(atom, "norton.element", steps)), description)

    also = ["norton-null", "norton-nullity"]
    data = GF7.alone(x._replace(norton=GF7.norton([1], [], [], [1], [1])))
    yield rejected("norton-degree", "constant", data, "f is 1.", ["norton-reducible", "norton-null"])
    data = GF7.alone(x._replace(norton=GF7.norton([1], [], [1, 0], [1], [1])))
    yield rejected("norton-degree", "above-size", data, "f is z^2 + 1, and N is 1.", also)
    data = GF7.alone(x._replace(norton=GF7.norton([1], [], [1], [1], [1])))
    yield rejected("norton-null", "one-by-one", data, "f(t) is not zero, and N is 1.", ["norton-nullity"])
    for side in ("row", "column"):
        data = GF7.alone(changed(atom, f"norton.{side}", b"\0\0"))
        yield rejected("norton-zero", side, data, f"The {side} is zero.", [f"norton-{side}"])


def reducible_polynomials():
    for name, ring, f, description in [
        ("two-roots", GF7, [-1, 0], "z^2 - 1"),
        ("square", GF7, [1, 2], "(z + 1)^2"),
        ("nilpotent", GF7, [0, 0], "z^2, so that the matrix is a unit"),
        ("no-roots", GF2, [1, 0, 0, 0, 1], "(z^2 + z + 1)(z^3 + z + 1)"),
        ("splits-in-gf4", GF4, [1, 1], "z^2 + z + 1, which is irreducible over GF(2) only"),
        ("splits-in-gf9", GF9, [1, 0], "z^2 + 1, which is irreducible over GF(3) only"),
        ("rational-square", QQ, [1, 0, 2, 0], "(z^2 + 1)^2"),
        ("sophie-germain", QQ, [4, 0, 0, 0], "z^4 + 4, which has no rational root"),
    ]:
        yield rejected("norton-reducible", name, ring.alone(companion(ring, f)), f"f is {description}.")
    for name, ring, f, description in [
        ("gf2", GF2, [1, 1], "z^2 + z + 1"),
        ("gf4", GF4, [1, 1, 0], "z^3 + z + 1, whose degree is prime to 2"),
        ("qq", QQ, [1, 0, 0, 0], "z^4 + 1, which is reducible modulo every prime"),
    ]:
        data = ring.alone(companion(ring, f))
        yield verified(f"companion-{name}", data, "factored", [len(f)], len(f), f"f is {description}.")


def reducible_pencils():
    for name, ring in [("gf2", GF2), ("gf7", GF7), ("gf9", GF9), ("qq", QQ)]:
        for reason, case, f, row, column, description in [
            ("norton-row", name, [-1], [1, 0], [1, 0], "only the column spins"),
            ("norton-column", name, [0], [0, 1], [0, 1], "only the row spins"),
            ("norton-null", f"row-{name}", [-1], [0, 1], [1, 0], "both vectors spin, and the row is not null"),
            ("norton-null", f"column-{name}", [0], [0, 1], [1, 0], "both vectors spin, and the column is not null"),
        ]:
            yield rejected(reason, case, ring.alone(false_xy(ring, f, row, column)), f"xy as an atom: {description}.")
        data = ring.alone(
            changed(false_xy(ring, [-1], [0, 1], [1, 0]), "norton.element", [Step([[1], [0], [2]], ring.pack(1, 1, 1))])
        )
        yield rejected("norton-nullity", name, data, "xy as an atom: t is I, so every vector is null.")

    nilpotent = [I2, [[0, 1], [0, 0]]]
    data = GF7.alone(GF7.linear(nilpotent, GF7.norton([0], [[(1, [0])]], [-1], [1, 0], [0, 1])))
    yield rejected("norton-nullity", "unit", data, "The unit [[1, x], [0, 1]] as an atom, with t = I.")
    data = GF7.alone(GF7.linear(nilpotent, GF7.norton([0], [], [0], [0, 1], [1, 0])))
    yield rejected("norton-row", "unit", data, "The same unit with t = E_01: neither side spins.", ["norton-column"])
    chain = [_diagonal(1, 1, 1), [[0, 1, 0], [0, 0, 1], [0, 0, 0]], _diagonal(0, 1, 0)]
    data = GF7.alone(GF7.linear(chain, GF7.norton([0, 0], [], [0], [1, 0, 0], [0, 0, 1])))
    yield rejected("norton-nullity", "one-too-many", data, "A triangular 3 x 3 pencil, with nullity 2 for degree 1.")
    rotations = [[0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1], [0, 0, -1, 0]]
    norton = GF7.norton([0, 0], [], [1, 0], [1, 0, 1, 0], [1, 0, 1, 0])
    data = GF7.alone(GF7.linear([_diagonal(1, 1, 1, 1), _diagonal(1, 1, 2, 2), rotations], norton))
    yield rejected("norton-nullity", "degree-two", data, "A sum of two atoms, with nullity 4 for z^2 + 1.")


def places():
    x, bad = GF7.variable(), false_xy(GF7, [0], [0, 1], [0, 1])
    for place, name in enumerate(PLACES):
        for reason, factor in [
            ("norton-column", bad),
            ("linearization", x._replace(matrix=text("x*y"))),
            ("inverse", x._replace(matrix=text("x*y"), right=unit("y", "1"))),
        ]:
            matrix = "*".join(changed(["x"] * 3, str(place), "x*y"))
            data = GF7.factored(matrix, *changed([x] * 3, str(place), factor))
            yield rejected(reason, f"{name}-atom", data, f"The {name} of three atoms is xy.")
    atom = GF7.one_minus_xy()
    data = GF7.factored("(1 - x*y)^2", atom, changed(atom, "norton.row", b"\1\0"))
    yield rejected("norton-null", "repeated-atom", data, "One atom twice, with a bad witness the second time.")
    data = GF7.factored("y*x*y", undecided("y"), bad)
    yield rejected("norton-column", "after-undecided", data, "A false atom follows an undecided factor.")
    data = GF7.factored("x*y", unit("1", "1"), bad)
    yield rejected("norton-column", "after-unit", data, "A false atom follows a true unit.")
    data = GF7.alone(bad._replace(matrix=program(1, [(1, [([0, 1], [0], b"\1")])], [1])))
    yield rejected("norton-column", "program", data, "xy as an atom, written as a program.")
    data = GF7.factored("y*x*y", undecided("y*x"), GF7.variable(1))
    yield verified("undecided-then-atom", data, "partial", [1], None, "Nothing is claimed of yx.")


def cases():
    return [*linearizations(), *structure(), *reducible_polynomials(), *reducible_pencils(), *places()]
