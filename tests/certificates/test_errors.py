import pickle

import pytest

from certificates.errors import BadText, Refused, quote
from certificates.limits import Limits


def test_quoted_text_is_short_and_has_no_control_characters():
    assert quote("a\n\x1b") == "'a\\n\\x1b'"
    assert quote("x" * 40) == f"'{'x' * 40}'" and quote("x" * 41) == f"'{'x' * 37}...'"


def test_a_refusal_names_the_amount_and_the_way_past_it():
    for value, amount in [(10**30 - 1, "9" * 30), (10**30, "about 2^99"), (2**100000, "about 2^100000")]:
        with pytest.raises(Refused) as refusal:
            Limits(work=5).check("work", value, "it")
        assert str(refusal.value) == f"it is {amount}, past the limit of 5 (see --limit work=N)"


def test_errors_can_pass_between_processes():
    refusal, fault = pickle.loads(pickle.dumps([Refused("limit-work", "much"), BadText("odd", 3)]))
    assert (refusal.reason, str(refusal), fault.offset, str(fault)) == ("limit-work", "much", 3, "odd")


def test_a_place_counts_lines_and_columns_from_1():
    assert [BadText("", offset).place("\na\nb") for offset in range(4)] == [(1, 1), (2, 1), (2, 2), (3, 1)]
