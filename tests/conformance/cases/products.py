"""Section 5.1: products and units."""

from itertools import combinations, permutations

from tests.conformance.parts import GF2, GF3, GF4, GF7, QQ, changed, program, rejected, undecided, unit, verified

PLACES = ["first", "middle", "last"]


def standard_polynomial(names):
    """s_2n vanishes on all n x n matrices (Amitsur and Levitzki), and is not zero."""
    signs = {order: sum(a > b for a, b in combinations(order, 2)) % 2 for order in permutations(names)}
    return " ".join(f"{'+-'[sign]} {'*'.join(order)}" for order, sign in signs.items())


def products():
    x, y, atom = GF7.variable(0), GF7.variable(1), GF7.one_minus_xy()
    yield rejected("no-factors", "identity", GF7.factored("1"), "1 as the empty product.")
    yield verified("three-atoms", GF7.factored("y*x - y*x*y*x", y, atom, x), "factored", [1, 2, 1], 1, "y (1 - xy) x.")
    for name, data, description in [
        ("swapped", GF7.factored("x - x*y*x", x, atom), "x (1 - xy) for (1 - xy) x."),
        ("one-factor", GF7.factored("y", x), "One true atom, which is another matrix."),
        ("one-unit", GF7.factored("x", unit("1", "1")), "One true unit, which is another matrix."),
        ("zero", GF7.factored("0", x), "The matrix is zero."),
        ("first-missing", GF7.factored("y*x - y*x*y*x", atom, x), "The first of three atoms is left out."),
        ("last-missing", GF7.factored("y*x - y*x*y*x", y, atom), "The last of three atoms is left out."),
        ("scalar", GF7.factored("2*x", x), "True up to a scalar."),
        ("partial", GF7.factored("x*y", undecided("x*x"), y), "A partial claim still claims its product."),
        ("no-variables", GF7._replace(variables=()).factored("2", unit("3", "5")), "2 = 3, with no variables."),
        ("last-entry", GF7.equal("x, 1; y, x*y", "x, 1; y, y*x"), "Only the last entry differs."),
        ("transposed", GF7.equal("1, x; y, 1", "1, y; x, 1"), "The transpose."),
        ("row-sums", GF7.equal("x, -x; 0, 0", "0, 0; 0, 0"), "The difference kills the vector of ones."),
        ("column-sums", GF7.equal("x, 0; -x, 0", "0, 0; 0, 0"), "The vector of ones kills the difference."),
        ("multiple-of-primes", QQ.equal("x + (2^61 - 1)*(2^31 - 1)*2^64*y", "x"), "True modulo favourite moduli."),
        ("tiny-fraction", QQ.equal("x + x/10^400", "x"), "True in floating point."),
        ("conjugate", GF4.equal("a*x", "a^2*x"), "True up to the Frobenius map."),
        ("long-words", GF2.equal("x^64*y*x^65", "x^65*y*x^64"), "Two words of degree 130 with the same letters."),
        ("period-64", GF2.equal("y*x^63*x", "x*x^63*y"), "Two letters 64 places apart change places."),
    ]:
        yield rejected("product", name, data, description)
    for name, ring, order in [("gf2", GF2, 2), ("gf3", GF3, 3), ("gf4", GF4, 4), ("gf7", GF7, 7)]:
        data = ring.factored(f"x^{order}", ring.variable())
        yield rejected("product", f"frobenius-{name}", data, f"x for x^{order}: the same function on the field.")
    for name, ring in [("gf2", GF2), ("gf4", GF4), ("qq", QQ)]:
        data = ring.factored("(1 + x + y)^6 + x*y*y*x*y*x", *[undecided("(1 + x + y)^2")] * 3)
        yield rejected("product", f"top-word-{name}", data, "One of the 64 words of top degree differs.")
        four = ring._replace(variables=("w", "x", "y", "z"))
        data = four.factored(f"w {standard_polynomial('wxyz')}", four.variable())
        yield rejected("product", f"standard-{name}", data, "s_4 is added, which vanishes on 2 x 2 matrices.")
    yield rejected("product", "hall", QQ.equal("(x*y - y*x)^2*x", "x*(x*y - y*x)^2"), "Hall's 2 x 2 identity.")

    data = GF7.factored("1", undecided("1, 0"), undecided("1; 0"))
    yield rejected("shape", "rectangular-factors", data, "The product is right, through a larger size.")
    data = GF7.factored("1", undecided(program(2, [], [0])), undecided(program(1, [(1, [])], [0, 1])))
    yield rejected("shape", "rectangular-programs", data, "The same, with programs.")
    yield rejected("shape", "small-factor", GF7.factored("x, 0; 0, x", x), "A 1 x 1 factor of a 2 x 2 matrix.")
    yield rejected("shape", "wide-matrix", GF7.equal("x, 0", "x"), "The matrix has a column more than its factor.")
    yield rejected("shape", "tall-factor", GF7.equal("x", "x; 0"), "A factor has a row more.")
    yield rejected("shape", "wide-factor", GF7.equal("x", "x, 0"), "A factor has a column more.")


def units():
    series = " + ".join(f"x^{i}" for i in range(130))
    steps = [(1, [([], [0], b"\1"), ([0], [wire], b"\1")]) for wire in range(20)]
    for name, factor, description in [
        ("power-series", unit("1 - x", series), "1 - x, with its power series up to degree 129."),
        ("power-series-program", unit("1 - x", program(1, steps, [20])), "The same as a program, up to degree 20."),
        ("zero", unit("0", "0"), "0 as a unit."),
        ("scalar", unit("2", "2"), "The product is a scalar other than 1."),
        ("adjugate", unit("1 + x*y, x; y, 1", "1, -x; -y, 1 + x*y"), "The inverse if the variables commuted."),
    ]:
        yield rejected("inverse", name, GF7.alone(factor), description)
    data = GF7.alone(unit("1 + x*y, x; y, 1", "1, -x; -y, 1 + y*x"))
    yield verified("unit-of-degree-two", data, "unit", [], 2, "A product of two elementary matrices.")
    for place, name in enumerate(PLACES):
        factors = changed([unit("1", "1")] * 3, str(place), unit("x", "1"))
        yield rejected("inverse", name, GF7.factored("x", *factors), f"The {name} of three units is x.")
    data = GF7.factored("x*y", undecided("x"), unit("y", "1"))
    yield rejected("inverse", "after-undecided", data, "A false unit follows an undecided factor.")
    data = GF7.factored("x*y", GF7.variable(), unit("y", "1"))
    yield rejected("inverse", "after-atom", data, "A false unit follows a true atom.")
    for name, inverse in [("wide", "1, 0"), ("tall", "1; 0"), ("empty", program(0, [], []))]:
        yield rejected("shape", f"{name}-inverse", GF7.alone(unit("1", inverse)), f"The inverse of 1 is {name}.")


def cases():
    return [*products(), *units()]
