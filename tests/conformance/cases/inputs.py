"""Section 9: true certificates, held to a problem file."""

from tests.conformance.parts import GF7, GF9, QQ, rejected, verified


def cases():
    good = GF7.factored("x - x*y*x", GF7.one_minus_xy(), GF7.variable())
    for name, problem, description in [
        ("same", "field: GF(7)\nvariables: x, y\nmatrix: [[x - x*y*x]]\n", "The same text."),
        ("respelled", "# Comment\nmatrix: x*(1 +\n 6*y*x)\nfield: GF( 7 )\nfactor: y\n", "Equal in the ring."),
        ("variables", "field: GF(7)\nvariables: z, y, x\nmatrix: x - x*y*x + 0*z\n", "Variables match by name."),
    ]:
        yield verified(f"input-{name}", good, "factored", [2, 1], 1, description, problem)
    for reason, name, problem, description in [
        ("input-field", "prime", "field: GF(5)\nmatrix: x - x*y*x\n", "Another prime."),
        ("input-field", "default", "matrix: x - x*y*x\n", "No field means QQ."),
        ("input-field", "extension", "field: GF(49)\nmatrix: x - x*y*x\n", "An extension of the field."),
        ("input-matrix", "other", "field: GF(7)\nmatrix: x + x*y*x\n", "A proof about another matrix."),
        ("input-matrix", "swapped", "field: GF(7)\nvariables: y, x\nmatrix: y - y*x*y\n", "Equal by position only."),
        ("input-matrix", "new-name", "field: GF(7)\nmatrix: x - x*z*x\n", "A variable that only the input has."),
        ("input-matrix", "size", "field: GF(7)\nmatrix: [[x - x*y*x, 0], [0, 1]]\n", "The input is larger."),
    ]:
        yield rejected(reason, name, good, description, problem=problem)
    data = GF9.equal("a*x", "x*a")
    yield verified("input-conway", data, "partial", [], None, "Conway's modulus.", "field: GF(9)\nmatrix: a*x\n")
    problem = "field: GF(3^2, 2 + b^2 - b)\nmatrix: b*x\n"
    yield verified("input-generator", data, "partial", [], None, "The generator has another name.", problem)
    problem = "field: GF(3^2, a^2+1)\nmatrix: a*x\n"
    yield rejected("input-field", "modulus", data, "The same order, with another modulus.", problem=problem)
    problem = "field: GF(3^2, b^2+2*b+2)\nmatrix: a*x\n"
    yield rejected("input-matrix", "generator", data, "The input's a is a variable.", problem=problem)
    data = QQ.equal("1, x; y, 1", "1, x; y, 1")
    yield rejected("input-matrix", "transposed", data, "The transpose.", problem="matrix: [[1, y], [x, 1]]\n")
