"""The two checkers agree on modules and on proofs modulo a prime, and on corruptions of them."""

import random
import re
from functools import cache

import msgpack
import pytest

import matfact
from tests.suites import sweep

from .agreement import assert_agreement, assert_reasons, run_verifier
from .checks import check
from .problems import Unreadable
from .test_conformance import CASES, SUITE
from .test_generated import CORRUPTIONS, QUATERNIONS, corrupted

C5, C7 = [[2, 3, 4, 5, 1]], [[2, 3, 4, 5, 6, 7, 1]]
S5, A5 = [*C5, [2, 1, 3, 4, 5]], [*C5, [2, 3, 1, 4, 5]]
# These two are regular representations.
S3 = [[2, 3, 1, 5, 6, 4], [4, 6, 5, 1, 3, 2]]
Q8 = [[2, 3, 4, 1, 6, 7, 8, 5], [5, 8, 7, 6, 3, 2, 1, 4]]
LINE = (1, 1, 1)
# The dimension, multiplicity and endomorphisms of each constituent, by the character tables. For a cyclic group they
# come from the factors of z^n - 1.
MODULES = {
    "S3-GF(2)": (S3, "GF(2)", [(1, 2, 1), (2, 2, 1)]),
    "C7-GF(2)": (C7, "GF(2)", [LINE, (3, 1, 3), (3, 1, 3)]),
    "A5-GF(4)": (A5, "GF(4)", [LINE, (4, 1, 1)]),
    "C5-GF(4)": (C5, "GF(4)", [LINE, (2, 1, 2), (2, 1, 2)]),
    "C7-GF(7)": (C7, "GF(7)", [(1, 7, 1)]),
    "Q8-GF(7)": (Q8, "GF(7)", [*[LINE] * 4, (2, 2, 1)]),
    "C5-QQ": (C5, "QQ", [LINE, (4, 1, 4)]),
    "S5-QQ": (S5, "QQ", [LINE, (4, 1, 1)]),
    "Q8-QQ": (Q8, "QQ", [*[LINE] * 4, (4, 1, 4)]),
}
RECORDS = ("Module", "Chopped", "Constituent", "Unsplit", "Block", "Trace", "Modular", "Quaternions", "Norton")
PROOFS = ("Modular", "Quaternions", "Norton", "Point", "Step")


@cache
def chopped(name):
    """A certificate, and the file of its module."""
    images, field, _ = MODULES[name]
    problem = "\n".join([f"field: {field}", *(f"permutation: {row}" for row in images)])
    matrices = [[[int(j + 1 == image) for j in range(len(row))] for image in row] for row in images]
    return matfact.chop(matrices, field).certificate, problem


def quaternion_pencil(a, b):
    """1 + i x + j y, on the algebra (a, b)."""
    return f"[[1, x, y, 0], [{a}*x, 1, 0, y], [{b}*y, 0, 1, -x], [0, {b}*y, {-a}*x, 1]]"


@pytest.mark.parametrize("name", MODULES)
def test_modules(name):
    verdict = assert_agreement(*chopped(name))
    assert verdict.claim == "chopped"
    assert sorted(constituent[1:] for constituent in verdict.constituents) == MODULES[name][2]


def test_the_producer_uses_each_proof():
    proofs = {record[3][0] for name in MODULES for record in msgpack.unpackb(chopped(name)[0])[3][3]}
    assert proofs == {"Norton", "Modular", "Quaternions"}


# The first four are division algebras. In the others, b = r^2 - a s^2 has a small solution.
@pytest.mark.parametrize(
    ("a", "b", "dimensions"),
    [(-1, -1, (4,)), (-1, 3, (4,)), (2, 5, (4,)), (-2, -5, (4,)), (-1, 2, (2, 2)), (2, 7, (2, 2)), (-3, 7, (2, 2))],
)
def test_quaternion_pencils(a, b, dimensions):
    text = quaternion_pencil(a, b)
    verdict = assert_agreement(matfact.factor(text, "QQ").certificate, f"matrix: {text}")
    assert (verdict.claim, verdict.dimensions) == ("factored", dimensions)


@sweep(100, 4 * CORRUPTIONS)
def test_corruptions_of_the_producer_s_modules(count):
    rng = random.Random(count)

    def draw():
        data, problem = chopped(rng.choice(list(MODULES)))
        return assert_agreement(corrupted(data, rng, RECORDS), problem, exact=rng.random() < 0.5)

    assert_reasons(draw, count, {"action", "inverse", "input-matrix", "series"})


@sweep(60, 2 * CORRUPTIONS)
def test_corruptions_of_the_producer_s_quaternions(count):
    rng = random.Random(count)
    originals = [matfact.factor(text, "QQ").certificate for text in (QUATERNIONS, quaternion_pencil(2, 5))]

    def draw():
        data = corrupted(rng.choice(originals), rng, ("Modular", "Quaternions"))
        return assert_agreement(data, exact=rng.random() < 0.5)

    assert_reasons(draw, count, {"modular-prime", "quaternions-embedding"})


@sweep(200, 12 * CORRUPTIONS)
def test_corruptions_of_the_conformance_cases(count):
    rng = random.Random(count)
    files = [case["file"] for case in CASES if re.match("built/(chopped-)?(modulo|quaternions)-", case["file"])]

    def draw():
        data = corrupted((SUITE / rng.choice(files)).read_bytes(), rng, rng.choice([PROOFS, RECORDS, None]))
        return assert_agreement(data, exact=rng.random() < 0.5)

    assert_reasons(
        draw, count, {"modular-prime", "quaternions-embedding", "quaternions-ramified", "quaternions-relations"}
    )


@pytest.mark.parametrize(
    ("entries", "outcome"),
    [
        ("permutation: [ 02,\n\u00a01 ] # swap", "verified"),
        ("generator: [[0^1, 0^0], [-6, 7]]", "verified"),
        ("generator: 1", "input-matrix"),
        ("permutation: [2, 1]\npermutation: [2, 1]", "input-matrix"),
        ("permutation: [1, 1]", "unreadable"),
        ("permutation: [1, 0]", "unreadable"),
        ("permutation: [+2, 1]", "unreadable"),
        ("permutation: [2, 1,]", "unreadable"),
        ("permutation: []", "unreadable"),
        ("permutation: (1, 2)", "unreadable"),
        ("generator: [[x - x, 1], [1, 0]]", "unreadable"),
        ("generator: [[0, 1]]", "unreadable"),
        ("permutation: [2, 1]\ngenerator: 1", "unreadable"),
        *(
            (f"permutation: [2, 1]\n{key}", "unreadable")
            for key in ("variables:", "factor: 1", "matrix: 1", "field: QQ")
        ),
    ],
)
def test_a_module_file(entries, outcome, tmp_path):
    path, problem = SUITE / "built/chopped-two-lines.cert", f"field: GF(7)\n{entries}"
    data = path.read_bytes()
    if outcome == "unreadable":
        with pytest.raises(Unreadable):
            check(data, problem.encode())
        (tmp_path / "m.mfp").write_bytes(problem.encode())
        assert run_verifier(path, "--input", tmp_path / "m.mfp") == 2
    else:
        verdict = assert_agreement(data, problem)
        assert (verdict.reasons or {verdict.answer}) == {outcome}


def test_a_module_has_no_factors_and_no_second_matrix():
    data, problem = chopped("C5-QQ")
    assert assert_agreement(data, problem, with_factors=True).reasons == {"input-claim"}
    assert assert_agreement(data, problem, second=problem).reasons == {"input-claim"}
