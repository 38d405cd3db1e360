"""What is said of the claims of format 2. Each certificate's content is written out in tests/conformance/cases."""

import json

import pytest

from certificates.records import Repeat
from tests.conformance.build import FOLDER, held_to, manifest
from tests.conformance.cases.refutations import wrong
from verifier import verify
from verifier.wording import fields_of, line_of

CASES = {case["file"]: case for case in manifest()}
OVER = "over GF(7)<x, y>,"
MODULE = "over GF(7), a module of dimension 2 with {} (not printed)"
FACTORED = f"verified: {OVER} [[x*y*x]] is a product of atoms of dimensions [1, 1, 1]"


def verdict_on(name):
    case = CASES[f"built/{name}.cert"]
    return verify((FOLDER / case["file"]).read_bytes(), **held_to(case), exact=True)


LINES = {
    "compared-associated": f"verified comparison: {OVER} [[1 - x*y]] and [[1 - y*x]] are different matrices, "
    "with the same atoms; the classes of their atoms are [1] and [1]",
    "compared-repeat": f"verified comparison: {OVER} [[x^2]] and [[x]] are different matrices, "
    "with different atoms; the classes of their atoms are [1, 1] and [1]",
    "compared-undecided-same": f"verified comparison: {OVER} [[x]] and [[x]] are the same matrix, "
    "with the same atoms; the classes of their atoms are [1] and []; some factors are UNDECIDED",
    "order-chain": f"{FACTORED}; all its factorizations are those that keep the order [[1, 2], [2, 3]]",
    "order-unit": f"verified: {OVER} [[2]] is a unit; all its factorizations are those that keep the order []",
    "factors-correct": f"{FACTORED}; the input's factors are correct",
    "factors-whole": f"{FACTORED}; the input's factors are INCOMPLETE: one of them is reducible",
    "wrong-product-held": f"verified refutation: {OVER} [[x^2 + 2*x*y + y^2]] is NOT the product of "
    "[[x + y]] * [[x + y]]; these are the input's factors",
    "chopped-two-lines": f"verified composition series: {MODULE.format('1 generator')} "
    "has the composition factors 1a 1b",
    "chopped-nilpotent": f"verified composition series: {MODULE.format('2 generators')} "
    "has the composition factors 1a^2",
    "chopped-unsplit": f"verified: {MODULE.format('1 generator')} "
    "has a series with the factors 1a 1b, of which some are UNDECIDED",
}


@pytest.mark.parametrize("name", LINES)
def test_the_line(name):
    assert line_of(verdict_on(name)) == f"{LINES[name]}; exact"


FIELDS = {
    "compared-undecided": {
        "statement": f"{OVER} [[x]]",
        "claim": "compared",
        "second": "[[x*y]]",
        "same_matrix": False,
        "same_atoms": None,
        "classes": [[1], [1]],
        "undecided": True,
    },
    "wrong-product-entry": {
        "statement": f"{OVER} [[x, 0], [x*y, 1]]",
        "claim": "wrong-product",
        "factors": "[[x, 0], [0, 1]] * [[1, 0], [y, 1]]",
    },
    "chopped-nilpotent": {
        "statement": MODULE.format("2 generators"),
        "claim": "chopped",
        "dimensions": [1, 1],
        "constituents": [{"name": "1a", "dimension": 1, "multiplicity": 2, "endomorphisms": 1}],
        "series": ["1a", "1a"],
    },
}


@pytest.mark.parametrize("name", FIELDS)
def test_the_fields(name):
    found = json.loads(json.dumps(fields_of(verdict_on(name))))
    assert found == {"dimensions": [], "rank": None, "error_bits": None} | FIELDS[name]


def test_factors_are_printed_whole_or_not_at_all():
    def shown(zeros):
        return fields_of(verify(wrong("x", ["1", Repeat(0), "0" * zeros], [0])))["factors"]

    assert shown(1980) == f"[[1]] * [[1]] * [[{'0' * 1980}]]"
    assert shown(1981) == "3 factors (not printed; see --input)"
