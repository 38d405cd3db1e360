"""The worked certificate of section 10, and the checker's independence."""

import ast
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import msgpack
import pytest

from .agreement import assert_agreement
from .verdicts import Verdict

ROOT = Path(__file__).parents[2]
SECTION = (ROOT / "SPEC.md").read_text(encoding="utf-8").split("\n## 10. ")[1]
WORKED = bytes.fromhex(re.search("```hex(.*?)```", SECTION, re.DOTALL)[1])


def test_the_worked_certificate_has_the_stated_verdict():
    assert assert_agreement(WORKED) == Verdict("verified", claim="factored", dimensions=(2, 1), rank=1)


def test_the_listing_packs_to_the_stated_bytes():
    listing = re.search(r'\["Certificate".*?\n\n', SECTION, re.DOTALL)[0]
    value = ast.literal_eval(re.sub("<(.*?)>", lambda match: repr(bytes.fromhex(match[1])), listing))
    assert msgpack.packb(value) == WORKED


@pytest.mark.slow
def test_the_checker_runs_without_flint_or_the_project(tmp_path):
    (tmp_path / "m.cert").write_bytes(WORKED)
    (tmp_path / "m.mfp").write_text("field: GF(7)\nmatrix: (1 - x*y)*x")
    script = """
import runpy, sys
sys.modules.update(dict.fromkeys(["flint", "matfact", "verifier", "certificates"]))
from tests.second_checker import fields
assert fields.GROUND_TYPES == "python"
assert fields.Rationals().irreducible([-2, 0, 1]) and fields.finite(3, (2, 2, 1)).multiply(3, 3) == 4
runpy.run_module("tests.second_checker", run_name="__main__")
"""
    result = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "m.cert", "--input", tmp_path / "m.mfp"],
        cwd=ROOT,
        env=os.environ | {"SYMPY_GROUND_TYPES": "flint"},
        capture_output=True,
        text=True,
    )
    # SymPy would warn here if it had looked for FLINT.
    assert (result.returncode, result.stderr) == (0, "")
    assert json.loads(result.stdout)["dimensions"] == [2, 1]


@pytest.mark.slow
def test_the_checker_will_not_start_on_a_sympy_that_uses_flint():
    result = subprocess.run(
        [sys.executable, "-c", "import sympy, tests.second_checker.checks"],
        cwd=ROOT,
        env=os.environ | {"SYMPY_GROUND_TYPES": "flint"},
        capture_output=True,
        text=True,
    )
    assert "ImportError: SymPy is already running on flint" in result.stderr
