"""The two checkers agree on corruptions of the conformance cases for 5.5 to 5.8 and 9.2."""

import random

import pytest

from tests.suites import sweep

from .agreement import assert_agreement, assert_reasons
from .test_conformance import CASES, SUITE
from .test_generated import CORRUPTIONS, corrupted

# For each key of the manifest that marks a seed: the records that are new with it, and reasons that must come up.
KINDS = {
    "order": (("Ordered", "Swap", "Blocked"), {"order-place", "order-cover", "swap-product", "blocked-null"}),
    "classes": (("Compared", "Link", "Trace", "Coefficient"), {"link", "pencil-number", "classes-apart"}),
    "input_factors": (("Factored", "WrongProduct", "Coefficient", "Repeat"), {"input-factors", "no-difference"}),
}


def options(case):
    files = {"problem": case.get("input"), "second": case.get("second")}
    texts = {key: (SUITE / name).read_text(encoding="utf-8") for key, name in files.items() if name}
    return texts | {"with_factors": case.get("with_factors", False)}


@pytest.mark.parametrize("key", KINDS)
@sweep(60, CORRUPTIONS)
def test_corruptions(key, count):
    rng, (records, expected) = random.Random(key), KINDS[key]
    seeds = [case for case in CASES if case.get(key) is not None]

    def draw():
        case = rng.choice(seeds)
        data = corrupted((SUITE / case["file"]).read_bytes(), rng, rng.choice([records, records, None]))
        return assert_agreement(data, **options(case), exact=rng.random() < 0.5)

    assert_reasons(draw, count, expected)
