"""The second checker on the whole conformance suite."""

import json
from pathlib import Path

import pytest

from .checks import check
from .verdicts import Verdict

SUITE = Path(__file__).parents[1] / "conformance"
CASES = json.loads((SUITE / "manifest.json").read_text(encoding="utf-8"))["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_case(case):
    problem = (SUITE / case["input"]).read_bytes() if "input" in case else None
    verdict = check((SUITE / case["file"]).read_bytes(), problem, case.get("limits"))
    if case["verdict"] == "verified":
        assert verdict == Verdict("verified", frozenset(), case["claim"], tuple(case["dimensions"]), case["rank"])
    else:
        assert verdict.answer == case["verdict"]
        allowed = {case["reason"]} if case["alone"] else {case["reason"], *case["also"]}
        assert {case["reason"]} <= verdict.reasons <= allowed
