"""Sections 5.9 and 9.3: the composition factors of a module."""

from fractions import Fraction
from string import ascii_lowercase

from certificates.codec import encode
from certificates.records import Block, Certificate, Chopped, Constituent, Factored, Module, Sparse, Unsplit
from tests.conformance.cases.comparisons import trace
from tests.conformance.parts import GF2, GF4, GF7, QQ, changed, rejected, verified

EYE, EXCHANGE, SHEAR = [[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, 0], [1, 1]]
TURN = [[0, 1], [-1, 0]]  # its polynomial is z^2 + 1


def line(*values, ring=GF7):
    """The generators act as these scalars. At the origin, t is the first generator of the algebra, which is 1."""
    return Constituent(1, ring.pack(*values), ring.norton([0] * len(values), [[(1, [0])]], [-1], [1], [1]), b"")


def plane(endomorphism=(), ring=GF7):
    """One generator, TURN, which is t. Its endomorphisms are the field with a root of -1."""
    return Constituent(2, ring.pack(TURN), ring.norton([0], [], [1, 0], [1, 0], [1, 0]), ring.pack(list(endomorphism)))


def record(generators, constituents, series, traces=(), basis=EYE, inverse=EYE, ring=GF7):
    """A block is a constituent's number, and what lies left of it."""
    blocks = [Block(number, ring.pack(list(below))) for number, *below in series]
    claim = Chopped(ring.pack(basis), ring.pack(inverse), constituents, blocks, list(traces))
    return Certificate(2, Module(ring.field, len(generators[0]), [ring.pack(g) for g in generators]), claim)


def chopped(*arguments, **options):
    return encode(record(*arguments, **options))


def true(name, data, series, constituents, description, dimensions=None):
    claim = "chopped" if dimensions is None else "partly-chopped"
    sizes = {name: int(name.rstrip(ascii_lowercase)) for name in constituents}
    dimensions = [sizes[name] for name in series] if dimensions is None else dimensions
    listed = [[name, sizes[name], series.count(name), degree] for name, degree in constituents.items()]
    return verified(f"chopped-{name}", data, claim, dimensions, None, description, series=series, constituents=listed)


# The sum of the two points is fixed, and their difference changes sign.
SIGNS = {"basis": [[1, 1], [1, -1]], "inverse": [[4, 4], [4, -4]]}
TWO_LINES = record([EXCHANGE], [line(1), line(-1)], [[0], [1, 0]], [trace([0, 1], [0])], **SIGNS)
# EXCHANGE and diag(1, -1) generate all matrices. At the origin, t = I + G_2 has nullity 1.
MATRICES = [EXCHANGE, [[1, 0], [0, -1]]]
ABSOLUTE = Constituent(2, GF7.pack(MATRICES), GF7.norton([0, 0], [[(1, [0]), (1, [2])]], [0], [0, 1], [0, 1]), b"")


def cases():
    yield from true_series()
    yield from false_series()
    yield from false_constituents()
    yield from inputs()


def true_series():
    yield true("two-lines", encode(TWO_LINES), ["1a", "1b"], {"1a": 1, "1b": 1}, "Two points, over GF(7).")
    data = chopped([EXCHANGE], [line(1, ring=GF2)], [[0], [0, 1]], (), [[1, 1], [0, 1]], [[1, 1], [0, 1]], GF2)
    yield true("glued", data, ["1a", "1a"], {"1a": 1}, "Over GF(2) they are one line twice, and not a sum.")
    data = chopped([[[0, 0], [1, 0]], [[0, 0], [2, 0]]], [line(0, 0)], [[0], [0, 1, 2]])
    yield true("nilpotent", data, ["1a", "1a"], {"1a": 1}, "Every generator is zero on the factor.")
    yield true("absolute", chopped(MATRICES, [ABSOLUTE], [[0]]), ["2a"], {"2a": 1}, "Absolutely simple.")
    yield true("field", chopped([TURN], [plane(TURN)], [[0]]), ["2a"], {"2a": 2}, "The endomorphisms are GF(49).")
    yield true("no-endomorphism", chopped([TURN], [plane()], [[0]]), ["2a"], {"2a": None}, "They are left unknown.")
    data = chopped([TURN], [plane([[Fraction(1, 2), 3], [-3, Fraction(1, 2)]], QQ)], [[0]], ring=QQ)
    yield true("rational", data, ["2a"], {"2a": 2}, "The endomorphisms are Q(i).")
    data = chopped([SHEAR], [Unsplit(1, GF7.pack(1)), line(1)], [[1], [0, 1]])
    yield true("unsplit", data, ["1b", "1a"], {"1a": None, "1b": 1}, "An unsplit block may be like another.", [1])
    data = encode(changed(TWO_LINES, "statement.generators.0", Sparse(4, [1, 0], GF7.pack(1, 1))))
    yield true("sparse", data, ["1a", "1b"], {"1a": 1, "1b": 1}, "A permutation, in the short form.")
    data = chopped([TURN], [plane()._replace(endomorphism=Sparse(0, [], b""))], [[0]])
    yield true("sparse-no-endomorphism", data, ["2a"], {"2a": None}, "A short form may pack no scalars too.")
    ring = GF4._replace(field="GF(2^2, g_1^2+g_1+1)")
    data = chopped([EYE], [line(1, ring=ring)], [[0], [0, 0]], ring=ring)
    yield true("generator-name", data, ["1a", "1a"], {"1a": 1}, "A module's variables have no names to clash with.")
    names = [f"1{letters}" for letters in (*ascii_lowercase, "aa", "ab")]
    one = [[int(i == j) for j in range(28)] for i in range(28)]
    diagonal = [[i * c for c in row] for i, row in enumerate(one)]
    lines, blocks = [line(i, ring=QQ) for i in range(28)], [[i, *[0] * i] for i in range(28)]
    data = chopped([diagonal], lines, blocks, [trace(range(28), [0], ring=QQ)], one, one, QQ)
    yield true("many-names", data, names, dict.fromkeys(names, 1), "The names go on after z.")


def false_series():
    def forged(reason, name, path, value, description, **also):
        return rejected(reason, f"chopped-{name}", encode(changed(TWO_LINES, path, value)), description, **also)

    yield forged("inverse", "basis", "claim.inverse", GF7.pack(EYE), "The inverse is wrong.")
    data = chopped([TURN], [line(1)], [[0], [0, 0]], basis=[[0, 0], [0, 0]])
    yield rejected("inverse", "chopped-zero-basis", data, "0 G = T 0 holds for any T.")
    yield forged("action", "below", "claim.series.1.below", GF7.pack(1), "A wrong entry below the diagonal.")
    blocks = [Block(1, b""), Block(0, GF7.pack(0))]
    yield forged("action", "order", "claim.series", blocks, "The series is upside down.")
    data = chopped([[[1, 1], [0, 1]]], [line(1)], [[0], [0, 1]])
    yield rejected("action", "chopped-transposed", data, "The generators act on rows, not on columns.")
    data = chopped([EYE, [[1, 0], [0, 2]]], [line(1, 1)], [[0], [0, 0, 0]])
    yield rejected("action", "chopped-merged", data, "Two classes are merged. Only the last generator differs.")
    data = chopped([EYE], [line(1), line(1)], [[0], [1, 0]], [trace([0, 1], [0])])
    yield rejected("classes-apart", "chopped-split", data, "One class is split in two.")
    yield forged("classes-apart", "no-trace", "claim.traces", [], "A true claim with no trace.")
    data = chopped([SHEAR], [Unsplit(1, GF7.pack(1)), line(1)], [[1], [0, 1]], [trace([0, 1], [0])])
    yield rejected("pencil-number", "chopped-unsplit", data, "An unsplit block has no number.")

    data = chopped([EYE], [line(1), line(2)], [[0], [0, 0]], [trace([0, 1], [0])])
    yield rejected("series", "unused", data, "A constituent does not occur.")
    yield rejected("series", "unknown", chopped([EYE], [line(1)], [[0], [1, 0]]), "There is no constituent 1.")
    yield rejected(
        "shape", "chopped-short", chopped([[[1, 0], [0, 0]]], [line(1)], [[0]]), "The last line is left out."
    )
    data = chopped([EYE], [line(1), Unsplit(0, b"")], [[0], [0, 0], [1]])
    yield rejected("shape", "chopped-empty-block", data, "A block of size 0.")
    data = encode(Certificate(2, Module("GF(7)", 0, [b""]), Chopped(b"", b"", [], [], [])))
    yield rejected("shape", "empty-module", data, "A module of size 0.")
    data = encode(changed(record([EYE], [Unsplit(2, b"")], [[0]]), "statement.generators", []))
    yield rejected("shape", "no-generators", data, "A module with no generators.")
    yield forged("scalar-count", "generator", "statement.generators.0", GF7.pack(0, 1, 1), "A generator is short.")
    yield forged("ring", "field", "statement.field", "GF(8)", "The field has no modulus.")
    yield forged("malformed", "version-1", "version", 1, "Version 1 has no modules.")
    yield forged("claim-kind", "factored", "claim", Factored([GF7.variable(0)]), "A module is no matrix.")
    data = GF7._replace(variables=("x",)).claim("0, x; x, 0", TWO_LINES.claim)
    yield rejected("claim-kind", "matrix", data, "Nor is a matrix a module.")


def false_constituents():
    reducible = Constituent(2, GF7.pack(SHEAR), GF7.norton([0], [], [-1], [1, 0], [0, 1]), b"")
    data = chopped([SHEAR], [reducible], [[0]])
    yield rejected("norton-row", "chopped", data, "A reducible block is called simple.", also=["norton-column"])
    # These generate all matrices over GF(4), and at the origin they are the elements 1 and 2.
    units = [[[0, 1], [0, 0]], [[0, 0], [1, 0]]]

    def over_four(step, root):
        norton = GF4.norton([0, 0], [step], [root], [0, 1], [0, 1])
        return chopped(units, [Constituent(2, GF4.pack(units), norton, b"")], [[0]], ring=GF4)

    data = over_four([((1, 1), [0]), ((0, 1), [1, 2])], (1, 1))
    yield true("extension", data, ["2a"], {"2a": 1}, "t is diag(1, a + 1), and f has the root a + 1.")
    yield rejected("norton-nullity", "extension-scalar", over_four([((0, 1), [0])], (0, 1)), "t is a, and f(t) zero.")
    for name, matrix, reason, description in (
        ("other", EXCHANGE, "endomorphism", "It has degree 2, but does not commute."),
        ("scalar", [[3, 0], [0, 3]], "endomorphism-degree", "It commutes, but has degree 1."),
    ):
        yield rejected(reason, name, chopped([TURN], [plane(matrix)], [[0]]), description)
    both = [TURN, MATRICES[1]]
    claimed = Constituent(2, GF7.pack(both), GF7.norton([0, 0], [[(1, [1])]], [1, 0], [1, 0], [1, 0]), GF7.pack(TURN))
    yield rejected("endomorphism", "first-only", chopped(both, [claimed], [[0]]), "E commutes with one generator.")
    yield rejected("scalar-count", "endomorphism", chopped([TURN], [plane([1])], [[0]]), "E has one entry.")
    data = chopped([TURN], [plane()._replace(endomorphism=Sparse(0, [0], GF7.pack(1)))], [[0]])
    yield rejected("sparse-place", "no-endomorphism", data, "No scalars, in a short form that breaks its rules.")


def inputs():
    case, head = true("held", encode(TWO_LINES), ["1a", "1b"], {"1a": 1, "1b": 1}, "Held to a file."), "field: GF(7)\n"
    yield case.held(head + "permutation: [2, 1]\n")
    yield case._replace(name="chopped-held-to-rows").held("generator: [[0, 8], [2/2, 0]]\n" + head)
    data = chopped(
        [[[0, 1, 0], [0, 0, 1], [1, 0, 0]]],
        [Unsplit(3, GF7.pack(0, 1, 0, 0, 0, 1, 1, 0, 0))],
        [[0]],
        (),
        *[[1, 0, 0, 0, 1, 0, 0, 0, 1]] * 2,
    )
    yield true("cycle", data, ["3a"], {"3a": None}, "Row i has its 1 at i's image.", []).held(
        head + "permutation: [2, 3, 1]"
    )
    yield rejected("input-matrix", "inverse-cycle", data, "The other cycle.").held(head + "permutation: [3, 1, 2]")
    for reason, name, given, description in (
        ("input-matrix", "other-generator", head + "permutation: [1, 2]", "Another generator."),
        ("input-matrix", "module-size", head + "permutation: [2, 1, 3]", "A larger module."),
        ("input-matrix", "zero-generator", head + "permutation: [2, 1]\ngenerator: [[0, 0], [0, 0]]", "One more."),
        ("input-field", "module", "permutation: [2, 1]", "The file is over Q."),
        ("input-claim", "matrix-for-module", head + "matrix: [[0, g_1], [g_1, 0]]", "The file is a matrix."),
    ):
        yield rejected(reason, name, case.data, description).held(given)
    given = head + "generator: [[1, 0], [0, -1]]\npermutation: [2, 1]"
    yield rejected("input-matrix", "exchanged-generators", chopped(MATRICES, [ABSOLUTE], [[0]]), "In turn.").held(given)
    yield rejected("input-claim", "module-for-matrix", GF7.alone(GF7.variable(0)), "x is no module.").held(
        head + "generator: 1"
    )
