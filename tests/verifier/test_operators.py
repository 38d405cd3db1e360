"""Random programs and formulas against their expansions into monomials, which are made here and by SymPy."""

import itertools
from collections import Counter
from random import Random
from unittest import mock

import numpy as np
import pytest
import sympy

from certificates.records import Text
from tests.conformance.parts import GF7, QQ, program, text
from tests.verifier.oracle import PLAIN_FIELDS, reader_of
from verifier import Rejected, verify
from verifier.operators import difference, padded, product
from verifier.substitutions import RandomShifts, Vector, assemble, value_at


def spelled(polynomial):
    return " + ".join("*".join([f"({c})", *word]) for word, c in polynomial.items()) or "0"


def random_program(rng, ring, size):
    """A program, and its rows as {word: integer}."""
    wires, layers = [[Counter({"": int(i == j)}) for j in range(size)] for i in range(size)], []
    for _ in range(rng.randint(1, 4)):
        new, terms = [[Counter() for _ in range(size)] for _ in range(rng.randint(0, 3))], []
        for _ in range(rng.randint(1, 3)):
            word, first = rng.choices("xy", k=rng.randint(0, 2)), rng.randrange(len(wires))
            sources = rng.choice([[*range(first, len(wires))], rng.choices(range(len(wires)), k=rng.randint(0, 4))])
            block = [[rng.randint(-2, 2) for _ in sources] for _ in new]
            terms.append((["xy".index(letter) for letter in word], sources, ring.pack(block)))
            for wire, coefficients in zip(new, block, strict=True):
                for source, c in zip(sources, coefficients, strict=True):
                    for entry, old in zip(wire, wires[source], strict=True):
                        entry.update({"".join(word) + w: c * d for w, d in old.items()})
        layers.append((len(new), terms))
        wires += new
    outputs = rng.choices(range(len(wires))[-4:], k=size)
    return program(size, layers, outputs), [[Counter(entry) for entry in wires[i]] for i in outputs]


def random_formula(rng, depth):
    """A formula, and the same in SymPy's noncommuting symbols."""
    if depth == 0:
        name = rng.choice("xxyy23")
        return name, sympy.Integer(name) if name.isdigit() else sympy.Symbol(name, commutative=False)
    (a, u), (b, v), n = random_formula(rng, depth - 1), random_formula(rng, rng.randrange(depth)), rng.randrange(3)
    choices = [(f"({a} + {b})", u + v), (f"({a} - {b})", u - v), (f"{a}*{b}", u * v), (f"{b}*-{a}/2", -v * u / 2)]
    return rng.choice([*choices, (f"({a} + {b})^{n}", (u + v) ** n)])


def monomials(expression):
    result = Counter()
    for term in sympy.Add.make_args(sympy.expand(expression)):
        scalars, letters = term.args_cnc()
        result["".join(str(base) * int(n) for base, n in (x.as_base_exp() for x in letters))] += sympy.Mul(*scalars)
    return result


def assert_is_exactly(ring, matrix, rows, rng):
    """The matrix is its expansion, is not that with one coefficient changed, and has a true degree bound."""
    degree = max((len(word) for row in rows for entry in row for word, c in entry.items() if c), default=0)
    assert reader_of(ring.field, "xy").read(matrix, "M").degree >= degree
    true = ring.equal(matrix, Text([[*map(spelled, row)] for row in rows]))
    entry = rng.choice(rng.choice(rows))
    entry[rng.choice([*entry, "yx"])] += 1
    false = ring.equal(matrix, Text([[*map(spelled, row)] for row in rows]))
    for exact, window in [(False, 1), (False, 2), (False, 1000), (True, 1000)]:
        with mock.patch.object(RandomShifts, "window", return_value=window):
            assert verify(true, exact=exact).claim == "partial"
            with pytest.raises(Rejected, match="product"):
                verify(false, exact=exact)


@pytest.mark.parametrize("seed", range(24))
def test_a_program_is_its_expansion(seed):
    rng, ring = Random(seed), [GF7, QQ][seed % 2]
    assert_is_exactly(ring, *random_program(rng, ring, rng.randint(1, 3)), rng)


@pytest.mark.parametrize("seed", range(16))
def test_a_text_is_its_expansion(seed):
    rng, size = Random(seed), 1 + seed % 3 // 2
    cells = [[random_formula(rng, 4 - size) for _ in range(size)] for _ in range(size)]
    matrix, rows = Text([[a for a, _ in row] for row in cells]), [[monomials(u) for _, u in row] for row in cells]
    assert_is_exactly([GF7, QQ][seed % 2], matrix, rows, rng)


def test_the_degree_bound_is_that_of_the_deepest_wire_where_nothing_cancels():
    reader = reader_of("GF(7)")
    layers = [(1, [([0, 1], [0], b"\1"), ([], [0], b"\1")]), (1, []), (1, [([2], [0, 1, 2], b"\1\1\1")])]
    matrices = ["5", "0", "x*y*x + y", "1, x; y*y, 0", "z*(x*y + 1)^3*(x + (y + 1)^2)"]
    matrices = [
        *map(text, matrices),
        *(program(1, layers[:count], [0]) for count in range(4)),
        program(1, [(1, [])], [1]),
    ]
    operators = [reader.read(matrix, "M") for matrix in matrices]
    assert [operator.degree for operator in operators] == [0, 0, 3, 2, 9, 0, 2, 2, 3, 0]
    three, nine = operators[2], operators[4]
    assert product([three, nine, three]).degree == 15 and padded(reader.field, three, 2).degree == 3
    assert difference(reader.field, three, nine).degree == difference(reader.field, nine, three).degree == 9


@pytest.mark.parametrize("plain", PLAIN_FIELDS, ids=repr)
def test_the_value_at_a_point_is_a_matrix_of_blocks(plain):
    reader, rng = reader_of(plain.name, "xy"), Random(4)
    x, y = plain.matrix(rng, 3, 3), plain.matrix(rng, 3, 3)
    one = [[plain.one if i == j else plain.zero for j in range(3)] for i in range(3)]
    blocks = [[plain.product(x, y), one], [y, plain.product(y, plain.product(x, x))]]
    point = plain.array(x + y).reshape(2, 3, 3, plain.k)
    value = value_at(reader.field, reader.read(text("x*y, 1; y, y*(x)^2"), "M"), point)
    assert plain.entries(value) == [left[i] + right[i] for left, right in blocks for i in range(3)]


def test_outputs_may_be_any_wires_in_any_order():
    reader = reader_of("GF(7)")
    layer = (2, [([], [0], bytes([5, 6]))])
    start = Vector(0, np.arange(1.0, 5).reshape(4, 1, 1, 1))
    for outputs in itertools.product(range(6), repeat=3):
        result = reader.read(program(4, [layer], list(outputs)), "M", 3).apply(None, start)
        assert result.data.ravel().tolist() == [wire + 1 for wire in outputs]


def test_a_sum_keeps_exactly_the_degrees_between_its_nonzero_ends():
    def part(low, *values):
        return slice(1), low, np.array(values, float).reshape(1, -1, 1, 1)

    field = reader_of("GF(7)").field
    total = assemble(field, 1, 1, [part(3, 2, 1, 0), part(3, 5), part(6, 1, 0)])
    assert (total.low, total.data.ravel().tolist()) == (4, [1, 0, 1])
    for parts in ([], [part(3, 2), part(3, 5)]):
        assert assemble(field, 1, 1, parts).data.shape == (1, 0, 1, 1)


def test_a_sum_of_more_parts_than_a_float_can_count_is_exact():
    # Unreduced, the total would be odd and above 2^24.
    field, count = reader_of("GF(127)").field, 140_001
    total = assemble(field, 1, 1, [(slice(1), 0, field.unpack(bytes([125]), 1, 1, 1))] * count)
    assert total.data.item() == 125 * count % 127
