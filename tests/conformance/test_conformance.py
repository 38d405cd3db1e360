"""Our verifier against the manifest."""

import json

import pytest

from tests.conformance.build import FOLDER, manifest
from verifier import Limits, Refused, Rejected, cli, verify

every_case = pytest.mark.parametrize("case", manifest(), ids=lambda case: case["file"])


def expected(case):
    return {key: case[key] for key in ("verdict", "reason", "claim", "dimensions", "rank") if key in case}


@every_case
def test_exact_verdict(case):
    data = (FOLDER / case["file"]).read_bytes()
    problem = (FOLDER / case["input"]).read_text(encoding="utf-8") if "input" in case else None
    try:
        verdict = verify(data, problem=problem, exact=True, limits=Limits(**case.get("limits", {})))
    except (Rejected, Refused) as error:
        found = {"verdict": type(error).__name__.lower(), "reason": error.reason}
    else:
        assert verdict.error_bits is None
        found = {
            "verdict": "verified",
            "claim": verdict.claim,
            "dimensions": [*verdict.dimensions],
            "rank": verdict.rank,
        }
    assert found == expected(case)


@every_case
def test_randomized_verdict_and_exit_code(case, capsys):
    arguments = [str(FOLDER / case["file"]), "--json", *(f"--limit={k}={n}" for k, n in case.get("limits", {}).items())]
    code = cli.main(arguments + (["--input", str(FOLDER / case["input"])] if "input" in case else []))
    report = json.loads(capsys.readouterr().out)
    assert expected(report) == expected(case)
    assert code == {"verified": 3 * (case.get("claim") == "partial"), "rejected": 1, "refused": 4}[case["verdict"]]
    assert report.get("error_bits") == (80 if case["verdict"] == "verified" else None)
