"""Sections 3 and 4: formulas, and programs."""

from certificates.records import Text
from tests.conformance.parts import GF4, GF7, QQ, program, rejected, undecided, unit, verified

# Each with what a lenient reader would take it for.
BAD_FORMULAS = {
    "empty": ("", "0"),
    "unknown-name": ("z - z", "0"),
    "generator-of-no-field": ("a^0", "1"),
    "joined-names": ("xy", "x*y"),
    "no-star": ("2x", "2*x"),
    "space-for-star": ("x y", "x*y"),
    "double-star": ("x**2", "x*x"),
    "tower": ("x^2^2", "x^4"),
    "negative-exponent": ("2^-1", "4"),
    "exponent-in-parentheses": ("x^(2)", "x*x"),
    "never-closed": ("(x", "x"),
    "never-opened": ("x)", "x"),
    "dangling-sign": ("x +", "x"),
    "decimal": ("1.0", "1"),
    "arabic-digit": ("١", "1"),
    "form-feed": ("x\f", "x"),
    "nul": ("x\0", "x"),
    "divide-by-variable": ("x/x", "1"),
    "divide-by-cancelled": ("x/(y - y + 1)", "x"),
    "divide-by-p": ("0/7", "0"),
    "divide-by-zero-sum": ("0/(3 + 4)", "0"),
    "inside-power-zero": ("(1/0)^0", "1"),
    "times-zero": ("0*z", "0"),
}
TRUE_FORMULAS = {
    "sign-and-power": (QQ, "-x^2 + -2^2", "0 - x*x - 4"),
    "signs": (QQ, "x - -+-y*-x", "x + y*x"),
    "division": (QQ, "12/2/3*x/y^0/(1 + 3)", "x/2"),
    "power-zero": (GF7, "0^0 + (x + y)^0 + x^00", "003"),
    "white-space": (GF7, "\t( x\r\n+ y ) ^ 2\n", "x*x + x*y + y*x + y*y"),
    "characteristic": (GF7, "(1 + x)^7", "1 + x^7"),
    "integers-in-extension": (GF4, "2*x + 3*y + a^3 + 1/a", "y + a"),
}


def formulas():
    for name, (formula, meaning) in BAD_FORMULAS.items():
        yield rejected("formula", name, GF7.equal(Text([[formula]]), meaning), f"The entry is {formula!r}.")
    yield rejected("formula", "in-a-witness", GF7.factored("1", unit("1", "x/x")), "An inverse is x/x.")
    for name, (ring, left, right) in TRUE_FORMULAS.items():
        yield verified(f"formula-{name}", ring.equal(left, right), "partial", [], None, f"{left!r} is {right}.")
    for name, rows in [("no-rows", []), ("empty-row", [[]]), ("ragged", [["1", "0"], ["0"]])]:
        yield rejected("shape", f"text-{name}", GF7.equal(Text(rows), Text(rows)), f"The rows are {rows}.")
    data = GF7.equal("1, 0; 0, 1", "1, 0; 0, 1, x")
    yield rejected("shape", "text-long-row", data, "A factor's last row has an entry more than its first.")


def programs():
    one = GF7.pack(1)
    xy = program(1, [(1, [([0, 1], [0], one)])], [1])
    layered = program(1, [(1, [([1], [0], one)]), (1, [([0], [1], one)])], [2])
    for name, matrix in [("word", xy), ("layers", layered)]:
        yield verified(f"program-{name}", GF7.equal(matrix, "x*y"), "partial", [], None, "A program for xy.")
        yield rejected("product", f"program-{name}-reversed", GF7.equal(matrix, "y*x"), "A program for xy is not yx.")
    block = program(2, [(2, [([], [0, 1], GF7.pack(1, 2, 3, 4))])], [2, 3])
    yield verified("program-block", GF7.equal("1, 2; 3, 4", block), "partial", [], None, "A block goes row by row.")
    yield rejected("product", "program-transposed", GF7.equal("1, 3; 2, 4", block), "A block read by columns.")
    data = GF7._replace(variables=()).equal("1, 2; 3, 4", block)
    yield verified("program-no-variables", data, "partial", [], None, "An empty word needs no variable.")
    for ring in (GF7, QQ):
        layers = [(0, [([0], [1], b"")]), (1, []), (1, [([1], [], b""), ([0], [1, 0, 1, 2], ring.pack(1, 2, 3, 4))])]
        data = ring.equal("2*x, 4*x; 2*x, 4*x", program(2, layers, [3, 3]))
        yield verified(f"program-odd-{ring.p}", data, "partial", [], None, "Empty layers and terms; repeated wires.")

    series = program(1, [(1, [([], [0], one), ([0], [1], one)])], [1])
    data = GF7.factored("1 - x", unit("1 - x", series))
    yield rejected("wire-order", "cycle", data, "w = 1 + x w would invert 1 - x.")
    series = program(1, [(1, [([], [0], one), ([0], [2], one)]), (1, [([], [1], one)])], [1])
    data = GF7.factored("1 - x", unit("1 - x", series))
    yield rejected("wire-order", "cycle-of-two", data, "The same cycle through two layers.")
    for reason, name, layers, outputs, description in [
        ("wire-order", "unused", [(1, [([], [1], GF7.pack(0))])], [0], "A term that nothing uses reads its own layer."),
        ("wire-order", "empty-layer", [(0, [([], [1], b"")])], [0], "A layer of no wires reads an undefined one."),
        ("wire-order", "output", [], [1], "An output is one past the last wire."),
        ("wire-order", "huge", [], [2**64 - 1], "An output is 2^64 - 1."),
        ("letter", "unused-term", [(1, [([0, 2, 1], [0], one)])], [0], "A term that nothing uses has letter 2."),
    ]:
        yield rejected(reason, name, GF7.equal("1", program(1, layers, outputs)), description)
    stranger = program(1, [(1, [([2], [0], one)])], [1])
    yield rejected("letter", "both-sides", GF7.equal(stranger, stranger), "Both sides are the same undeclared letter.")

    empty, wide = program(0, [], []), program(2, [], [0])
    yield rejected("shape", "empty-program", GF7.factored(empty, unit(empty, empty)), "The matrix is 0 x 0.")
    yield rejected("shape", "wide-program", GF7.factored(wide, undecided(wide)), "The matrix is a 1 x 2 program.")
    yield rejected("shape", "wide-text", GF7.equal("1, 0", "1, 0"), "The matrix is a 1 x 2 text.")
    yield rejected("shape", "tall-text", GF7.equal("1; 0", "1; 0"), "The matrix is a 2 x 1 text.")


def cases():
    return [*formulas(), *programs()]
