"""The second checker on the whole conformance suite."""

import json
from pathlib import Path

import pytest

from .agreement import PROVED, frozen
from .checks import check
from .verdicts import Verdict

SUITE = Path(__file__).parents[1] / "conformance"
CASES = json.loads((SUITE / "manifest.json").read_text(encoding="utf-8"))["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_case(case):
    problem, second = ((SUITE / case[key]).read_bytes() if key in case else None for key in ("input", "second"))
    data = (SUITE / case["file"]).read_bytes()
    verdict = check(data, problem, case.get("limits"), second, case.get("with_factors", False))
    if case["verdict"] == "verified":
        assert verdict == Verdict("verified", **{key: frozen(case.get(key)) for key in PROVED})
    else:
        assert verdict.answer == case["verdict"]
        allowed = {case["reason"]} if case["alone"] else {case["reason"], *case["also"]}
        assert {case["reason"]} <= verdict.reasons <= allowed
