"""Sections 5.6 and 5.7: two matrices, and the classes of their atoms."""

from fractions import Fraction

from certificates.records import Coefficient, Compared, Factored, Link, NotFull, Point, Repeat, Step, Trace
from tests.conformance.parts import GF7, GF9, QQ, changed, eye, program, rejected, text, undecided, unit, verified

X, Y, X1, X2, XY = GF7.variable(0), GF7.variable(1), GF7.shifted(1), GF7.shifted(2), GF7.one_minus_xy()
AT_X, AT_1 = Coefficient(0, 0, [0]), Coefficient(0, 0, [])


def compared(matrix, first, other, second, differences=(), links=(), traces=(), ring=GF7, version=2):
    sides = [side if isinstance(side, NotFull) else Factored(side) for side in (first, second)]
    claim = Compared(sides[0], text(other), sides[1], list(differences), list(links), list(traces))
    return ring.claim(matrix, claim, version)


def link(first, second, u=1, v=1, ring=GF7):
    return Link(first, second, ring.pack(u), ring.pack(v))


def trace(pencils, point=(0, 0), steps=([1],), ring=GF7, size=1):
    """Each step is one word. By default the element is L_1 T, the generator of x."""
    return Trace(list(pencils), Point(size, ring.pack(list(point))), [Step([word], ring.pack(1)) for word in steps])


def true(name, data, same_matrix, same_atoms, classes, description):
    findings = {
        "undecided": name.startswith("undecided"),
        "same_matrix": same_matrix,
        "same_atoms": same_atoms,
        "classes": classes,
    }
    return verified(f"compared-{name}", data, "compared", [], None, description, **findings)


def one_minus(c, letters):
    """1 - c x y or 1 - c y x, with the pencil [[1, c x], [y, 1]] or [[1, c y], [x, 1]]."""
    norton = GF7.norton([0, 0], [[(1, [1, 2] if letters == "xy" else [2, 1])]], [0], [0, 1], [0, 1])
    beta, gamma = ([0, c, 0], [0, 0, 1]) if letters == "xy" else ([0, 0, c], [0, 1, 0])
    return GF7.higman(f"1 - {c}*{letters[0]}*{letters[1]}", [1, 0, 0], beta, gamma, norton)


EXCHANGE, AT_XY = [[0, 1], [1, 0]], Coefficient(0, 0, [0, 1])
TURNED = "1 - x*y", [XY], "1 - y*x", [one_minus(1, "yx")], [AT_XY]
DOUBLED = "1 - x*y", [XY], "1 - 2*x*y", [one_minus(2, "xy")], [AT_XY]
SHIFTED = "x + 1", [X1], "x + 2", [X2], [AT_1]
NOT_FULL = NotFull(text("x; x"), text("1, 1"), Point(1, GF7.pack(1, 0)))


def cases():
    yield from true_comparisons()
    yield from false_matrices()
    yield from false_classes()
    yield from inputs()


def true_comparisons():
    data = compared(*TURNED, [link(0, 1, EXCHANGE, EXCHANGE)])
    yield true("associated", data, False, True, [[1], [1]], "1 - xy and 1 - yx.")
    data = compared(*DOUBLED, traces=[trace([0, 1], steps=[[1, 2]])])
    yield true("apart", data, False, False, [[1], [2]], "The product of the two generators has the traces 1 and 2.")
    data = compared("x*(x + 1)", [X, X1], "x^2 + x", [X1, X], [], [link(3, 0), link(1, 2)], [trace([0, 1], (1, 0))])
    yield true("same", data, True, True, [[1, 2], [2, 1]], "One matrix, factored in two ways. A link may point back.")
    data = compared("x", [X], "x + 1", [X1], [AT_1], traces=[trace([1, 0], steps=[])])
    yield true("singular", data, False, False, [[1], [2]], "Only one of the pencils is singular at the point.")
    data = compared("x", [X], "y", [Y], [AT_X], traces=[trace([0, 1], (1, 1))])
    yield true("other-letter", data, False, False, [[1], [2]], "Each pencil has a zero term for the other's letter.")
    data = compared("x", [X], "1 - x*y", [XY], [AT_X])
    yield true("sizes", data, False, False, [[1], [2]], "Atoms of two dimensions need no trace.")
    data = compared("x^2", [X, Repeat(0)], "x", [X], [AT_X], [link(0, 1)])
    yield true("repeat", data, False, False, [[1, 1], [1]], "A repeat has no number, but it counts.")
    data = compared("x^3", [X, X, X], "x", [X], [AT_X], [link(2, 3), link(1, 0), link(3, 1)])
    yield true("joined", data, False, False, [[1, 1, 1], [1]], "The last link joins two classes of two.")
    twice = GF7.linear([[[2]], [[2]]], X1.norton)
    data = compared("x + 1", [X1], "2*x + 2", [twice], [AT_X, AT_1], [link(0, 1, 1, 2)])
    yield true("scaled", data, False, True, [[1], [1]], "U and V differ. There are two differences.")
    traces = [trace([0, 1]), trace([0, 2], (1, 0)), trace([2, 1], (1, 0))]
    data = compared("(x + 1)*(x + 2)", [X1, X2], "x", [X], [AT_1], traces=traces)
    yield true("three", data, False, False, [[1, 2], [3]], "Each pair has a trace of its own.")
    point = [[[0, 1], [0, 0]], [[0, 0], [0, 0]]]
    data = compared(*SHIFTED, traces=[trace([0, 1], point, [[3], [12, 0]], size=2)])
    yield true("matrix-point", data, False, False, [[1], [2]], "At a point of size 2, L_0 T_01 is -1 and -1/2.")

    data = compared("2", [unit("2", "4")], "1, 0; 0, 1", [unit(eye(2), eye(2))])
    yield true("units", data, False, True, [[], []], "Matrices of two sizes need no difference.")
    data = compared("x, x; x, x", NOT_FULL, "x, x; x, x", NOT_FULL)
    yield true("not-full-twice", data, True, True, [[], []], "A matrix that is not full has its own atoms.")
    data = compared("1, 0; 0, 1", [unit(eye(2), eye(2))], "x, x; x, x", NOT_FULL, [Coefficient(1, 0, [0])])
    yield true("not-full", data, False, False, [[], []], "Neither has an atom, and that is not enough.")
    data = compared("x", [X], "x*y", [X, undecided("y")], [AT_X], [link(0, 1)])
    yield true("undecided", data, False, None, [[1], [1]], "The undecided factor might be a unit.")
    data = compared("x", [X], "x", [undecided("x")])
    yield true("undecided-same", data, True, True, [[1], []], "Equal matrices have the same atoms, found or not.")

    half, third = QQ.shifted(Fraction(1, 2)), QQ.shifted(Fraction(1, 3))
    links, traces = [link(0, 2, Fraction(2, 7), Fraction(2, 7), QQ)], [trace([0, 1], ring=QQ)]
    data = compared("(x + 1/2)*(x + 1/3)", [half, third], "x + 1/2", [half], [AT_1], links, traces, QQ)
    yield true("rational", data, False, False, [[1, 2], [1]], "Over Q.")
    first, second = GF9.shifted((0, 1)), GF9.shifted((2, 1))
    data = compared("x + a", [first], "x + a + 2", [second], [AT_1], traces=[trace([0, 1], ring=GF9)], ring=GF9)
    yield true("extension", data, False, False, [[1], [2]], "Over GF(9).")


def false_matrices():
    apart = {"traces": [trace([0, 1])]}
    yield rejected("same-matrix", "different", compared(*SHIFTED[:4], **apart), "No difference is given.")
    data = compared("x", [X], "x", [X], [AT_X], [link(0, 1)])
    yield rejected("no-difference", "same-matrices", data, "Equal matrices are called different.")
    data = compared(*SHIFTED[:4], [AT_1, AT_X], **apart)
    yield rejected("no-difference", "second-of-two", data, "Every difference is checked.")
    data = compared("2", [unit("2", "4")], "1, 0; 0, 1", [unit(eye(2), eye(2))], [AT_1])
    yield rejected("shape", "difference-of-two-sizes", data, "Matrices of two sizes have no difference.")
    data = compared("x", [X], "x, 0", [undecided("x, 0")])
    yield rejected("shape", "second-not-square", data, "The second matrix is 1 x 2.")
    data = compared("x", [X], "x, 0", [X], links=[link(0, 1)])
    yield rejected("shape", "second-wider-than-its-factor", data, "Its factor is square.", also=["product"])
    nothing = program(0, [], [])
    data = compared("x", [X], nothing, [unit(nothing, nothing)])
    yield rejected("shape", "second-empty", data, "The second matrix is 0 x 0, and its own inverse.")
    data = compared("x + 1", [X1], "x + 3", [X2], [AT_1], **apart)
    yield rejected("product", "second", data, "The second factorization is of another matrix.")
    data = compared("x + 3", [X1], "x + 2", [X2], [AT_1], **apart)
    yield rejected("product", "first", data, "The first factorization is of another matrix.")
    data = compared("x + 1", [X1], "x + 2", [changed(X2, "norton.polynomial", GF7.pack(1))], [AT_1], **apart)
    yield rejected("norton-null", "second", data, "An atom of the second has a false witness.", also=["norton-nullity"])
    data = compared("x, x; x, x", NOT_FULL, "x, x; x, y", NOT_FULL, [Coefficient(1, 1, [0])])
    yield rejected("product", "second-not-full", data, "The second matrix is full.")
    data = compared(*SHIFTED, **apart, version=1)
    yield rejected("malformed", "comparison-in-version-1", data, "Version 1 has no such claim.")


def false_classes():
    yield rejected("link", "merged", compared(*SHIFTED, [link(0, 1)]), "Two classes are merged.")
    yield rejected("link", "merged-at-0", compared(*SHIFTED, [link(0, 1, 1, 2)]), "Only the constant terms agree.")
    data = compared(*DOUBLED, [link(0, 1, [[1, 0], [0, 1]], [[1, 0], [0, 1]])])
    yield rejected("link", "merged-of-size-2", data, "All terms but that of x agree.")
    y1 = changed(X1, "pencil.letters", [1])._replace(matrix=text("y + 1"))
    data = compared("x + 1", [X1], "y + 1", [y1], [AT_X], [link(0, 1)])
    yield rejected("link", "other-letter", data, "x + 1 and y + 1 have the same blocks, for different letters.")
    yield rejected("link-zero", "merged", compared(*SHIFTED, [link(0, 1, 0, 0)]), "L 0 = 0 L' holds for any two.")
    yield rejected("shape", "link-of-two-sizes", compared("x", [X], "1 - x*y", [XY], [AT_X], [link(0, 1)]), "1 and 2.")
    for name, step in (("first", link(2, 0)), ("second", link(0, 2))):
        data = compared(*SHIFTED, [step], [trace([0, 1])])
        yield rejected("pencil-number", f"link-{name}", data, "There are two pencils.")
    yield rejected("pencil-number", "trace", compared(*SHIFTED, traces=[trace([0, 1, 2])]), "There are two pencils.")
    data = compared("x^2", [X, Repeat(0)], "x", [X], [AT_X], [link(0, 1), link(0, 2)])
    yield rejected("pencil-number", "repeat", data, "A repeat has no number.")

    yield rejected("classes-apart", "split", compared(*TURNED), "One class is split in two, with no trace.")
    data = compared(*TURNED, traces=[trace([0, 1], steps=[[1, 2]])])
    yield rejected("classes-apart", "split-with-a-trace", data, "The elements are E_00 and E_11: equal traces.")
    data = compared("x", [X], "x", [X], traces=[trace([0, 1])])
    yield rejected("classes-apart", "both-singular", data, "Two singular pencils are not told apart.")
    data = compared("x", [X], "x", [X], traces=[trace([0], (1, 0)), trace([1], (2, 0))])
    yield rejected("classes-apart", "two-traces", data, "The values differ, but not those of one trace.")
    data = compared("x*(x + 1)", [X, X1], "x + 1", [X1], [AT_1], traces=[trace([0, 1, 2], (1, 0))])
    yield rejected("classes-apart", "last-pair", data, "The first is told from both of the others, which are one.")
    data = compared("(x + 1)^2", [X1, X1], "x", [X], [AT_1], traces=[trace([0, 1, 2], (1, 0))])
    yield rejected("classes-apart", "first-pair", data, "The last is told from both of the others, which are one.")
    data = compared("(x + 1)^2", [X1, X1], "x + 2", [X2], [AT_1], traces=[trace([0, 1, 2])])
    yield rejected("classes-apart", "first-pair-invertible", data, "The same, where no pencil is singular.")
    data = compared("(x + 1)^2", [X1, X1], "x + 2", [X2], [AT_1], [link(0, 1)], [trace([1, 2])])
    yield rejected("classes-apart", "not-the-leader", data, "A true claim, but the trace must list the leader.")
    data = compared(*SHIFTED, traces=[trace([0, 1]), trace([], steps=[[3]])])
    yield rejected("element-order", "trace", data, "A step reads itself, in a trace that lists no pencil.")
    data = compared(*SHIFTED, traces=[trace([0, 1], [0] * 8, [[12]], size=2)])
    yield rejected("element-order", "trace-matrix-point", data, "A point of size 2 gives 12 generators, from 0 on.")
    data = compared(*SHIFTED, traces=[trace([0, 1]), trace([], (), [], size=0)])
    yield rejected("shape", "trace-empty-point", data, "A point of size 0.")


def inputs():
    case = true("held", compared(*SHIFTED, traces=[trace([0, 1])]), False, False, [[1], [2]], "Held to two files.")
    one, two = "field: GF(7)\nmatrix: 1 + x\n", "field: GF(7)\nvariables: z, x\nmatrix: 2 + x\n"
    yield case.held(one, two)
    yield rejected("input-matrix", "second", case.data, "The second file is the first again.").held(one, one)
    yield rejected("input-matrix", "exchanged", case.data, "The input is the second matrix.").held(two)
    yield rejected("input-field", "second", case.data, "The second file is over Q.").held(one, "matrix: x + 2\n")
    yield rejected("input-claim", "no-comparison", GF7.alone(X1), "A factorization is no comparison.").held(one, one)
    module = "field: GF(7)\ngenerator: 1\n"
    data = compared("x + 1", [X1], "x", [X], [AT_1], traces=[trace([0, 1])])
    yield rejected("input-claim", "module-for-second", data, "x is no module.").held(one, module)
    description = "A comparison is no factorization."
    yield rejected("input-claim", "comparison", case.data, description).held(one + "factor: x + 1\n", None, True)
