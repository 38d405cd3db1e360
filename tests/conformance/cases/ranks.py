"""Section 5.4: matrices that are not full."""

from certificates.records import Text
from tests.conformance.parts import GF2, GF4, GF7, QQ, program, rejected, verified

E00, E01, E10, I2 = [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 1]
NO_COLUMNS, NO_ROWS = program(0, [(1, [])], [0]), program(1, [], [])


def cases():
    one, two = "x, 0, 0; 0, 0, 0; 0, 0, 0", "x, 0, 0; 0, y, 0; 0, 0, 0"
    for name, ring in [("gf2", GF2), ("gf4", GF4), ("qq", QQ)]:
        data = ring.not_full(two, "x, 0; 0, y; 0, 0", "1, 0, 0; 0, 1, 0", [I2, E00], 2)
        yield verified(f"rank-just-enough-{name}", data, "not-full", [], 2, "M(X) has rank 3, and k (r - 1) is 2.")
        data = ring.not_full(two, "x; 0; 0", "1, 0, 0", [1, 1])
        yield rejected("product", f"rank-understated-{name}", data, "Rank 1 is claimed of diag(x, y, 0).")
        for size, point in [(1, [1, 1]), (2, [I2, I2])]:
            data = ring.not_full(one, "x, 0; 0, 0; 0, 0", "1, 0, 0; 0, 1, 0", point, size)
            yield rejected("rank", f"overstated-{name}-{size}", data, "Rank 2 is claimed of diag(x, 0, 0).")

    commutator = "x*y - y*x, 0; 0, 0", "x*y - y*x; 0", "1, 0"
    yield verified("rank-commutator", GF7.not_full(*commutator, [E01, E10], 2), "not-full", [], 1, "It takes k = 2.")
    yield rejected("rank", "weak-point", GF7.not_full(*commutator, [2, 3]), "A true rank, at a point that hides it.")
    word = "x*y, 0; 0, 0", "x; 0", "y, 0"
    yield verified("rank-order", GF7.not_full(*word, [E00, E01], 2), "not-full", [], 1, "XY is not zero, and YX is.")
    yield rejected("rank", "order", GF7.not_full(*word, [E01, E00], 2), "XY is zero, and YX is not.")
    yield rejected("rank", "zero-matrix", GF7.not_full("0, 0; 0, 0", "0; 0", "0, 0", [1, 1]), "Rank 1 is claimed of 0.")

    constants = GF7._replace(variables=())
    data = constants.not_full("1, 2; 2, 4", "1; 2", "1, 2", [], 3)
    yield verified("rank-no-variables", data, "not-full", [], 1, "A scalar matrix, at a point of size 3.")
    data = constants.not_full("1, 0, 0; 0, 0, 0; 0, 0, 0", "1, 0; 0, 0; 0, 0", "1, 0, 0; 0, 1, 0", [], 3)
    yield rejected("rank", "no-variables", data, "Rank 2 is claimed of diag(1, 0, 0).")
    yield verified("rank-zero", GF7.not_full("0", NO_COLUMNS, NO_ROWS, [0, 0]), "not-full", [], 0, "0 has rank 0.")
    yield rejected("product", "rank-zero", GF7.not_full("x", NO_COLUMNS, NO_ROWS, [0, 0]), "Rank 0 is claimed of x.")
    data = GF7.not_full("0", Text([[]]), NO_ROWS, [0, 0])
    yield rejected("shape", "rank-zero-text", data, "G is a text with no columns, which only a program may be.")
    data = GF7.not_full("x*x, y*x; x*y, y*y", "x; y", "x, y", [1, 1])
    yield rejected("product", "commutative-rank", data, "G H is M only if the variables commute.")

    yield rejected("inner-size", "equal", GF7.not_full("x", "x", "1", [1, 1]), "The full matrix x, as x times 1.")
    yield rejected("inner-size", "above", GF7.not_full("x", "x, 0", "1; 0", [1, 1]), "r is 2, and d is 1.", ["rank"])
    for name, left, right, point, size, description in [
        ("left", "x", "1, 0", [1, 1], 1, "G lacks a row."),
        ("right", "x; 0", "1", [1, 1], 1, "H lacks a column."),
        ("inner", "x; 0", "1, 0; 0, 0", [1, 1], 1, "H has more rows than G has columns."),
    ]:
        yield rejected("shape", f"rank-{name}", GF7.not_full("x, 0; 0, 0", left, right, point, size), description)
    for name, ring in [("", GF7), ("-no-variables", constants)]:
        data = ring.not_full("1, 0; 0, 0", "1; 0", "1, 0", [], 0)
        yield rejected("shape", f"rank-empty-point{name}", data, "k is 0.", ["rank"])
