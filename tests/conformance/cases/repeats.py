"""Section 5.1: a factor that stands for an earlier one."""

from certificates.records import Repeat
from tests.conformance.parts import GF7, changed, rejected, undecided, unit, verified


def cases():
    x, y, atom, two = GF7.variable(0), GF7.variable(1), GF7.one_minus_xy(), unit("2", "4")
    data = GF7.factored("x*(1 - x*y)^2*y*x", x, atom, Repeat(1), y, Repeat(0))
    yield verified("repeats", data, "factored", [1, 2, 2, 1, 1], 1, "Two atoms come again, one after a repeat.")
    data = GF7.factored("y*x*y*x*x", y, x, Repeat(0), Repeat(1), Repeat(3))
    yield verified("repeated-repeat", data, "factored", [1] * 5, 1, "A place counts the repeats before it.")
    yield verified("repeated-unit", GF7.factored("4", two, Repeat(0)), "unit", [], 1, "A repeated unit is no atom.")
    data = GF7.factored("y*x*y", undecided("y"), x, Repeat(0))
    yield verified("repeated-undecided", data, "partial", [1], None, "A repeat of an undecided factor is undecided.")

    for name, factors, description in [
        ("only", [Repeat(0)], "The one factor is a repeat of itself."),
        ("itself", [x, Repeat(1)], "The last factor is a repeat of itself."),
        ("later", [Repeat(1), x], "A repeat of a later factor."),
        ("cycle", [x, Repeat(2), Repeat(1)], "Two repeats of each other."),
        ("minus-one", [x, Repeat(2**64 - 1)], "A place that is -1 as a signed word."),
    ]:
        yield rejected("repeat-order", name, GF7.factored(f"x^{len(factors)}", *factors), description)
    yield rejected("product", "repeat-dropped", GF7.factored("x", x, Repeat(0)), "True without the repeat.")
    data = GF7.factored("x*y*y", x, y, Repeat(0))
    yield rejected("product", "repeat-of-the-last", data, "True if a repeat meant the factor just before it.")
    data = GF7.factored("x^4", changed(x, "matrix.rows", [["x*x"]]), Repeat(0))
    yield rejected("linearization", "repeated", data, "A false atom, and a repeat of it.")
    yield rejected("malformed", "negative-place", GF7.factored("x^2", x, Repeat(-1)), "A repeat of place -1.")
