"""True claims past a limit of docs/limits.md. A verifier with other limits may verify them instead."""

from tests.conformance.parts import GF7, QQ, Ring, program, refused, unit


def cases():
    small = GF7.factored("x - x*y*x", GF7.one_minus_xy(), GF7.variable())
    yield refused("limit-file", "lowered", small, "A small certificate, with the limit at 100.", file=100)
    yield refused("limit-memory", "lowered", small, "A small certificate, with the limit at 4.", memory=4)
    yield refused("limit-work", "lowered", small, "A small certificate, with the limit at 10.", work=10)
    yield refused("limit-size", "lowered", small, "A small certificate, with the limit at 20.", size=20)
    yield refused("limit-dimension", "layer", GF7.equal("1", program(1, [(8193, [])], [0])), "A layer of 8193 wires.")
    yield refused("limit-degree", "power", GF7.equal("x^10001", "x^10001"), "x^10001.")
    yield refused("limit-nesting", "parentheses", GF7.equal("(" * 2001 + "x" + ")" * 2001, "x"), "2001 parentheses.")
    yield refused("limit-integer", "power", QQ.equal("0*2^4194305", "0"), "A constant of more than 2^22 bits.")
    mersenne = Ring(f"GF({2**1279 - 1})", 2**1279 - 1)
    yield refused("limit-field", "prime", mersenne.alone(unit("1", "1")), "The prime 2^1279 - 1.")
