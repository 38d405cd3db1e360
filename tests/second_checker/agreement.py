"""What the tests share. The verifier is a black box to them."""

import verifier

from .checks import check

PROVED = ("claim", "dimensions", "rank", "order", "same_matrix", "same_atoms", "classes", "input_factors")
PROVED += ("undecided", "series", "constituents")


def frozen(value):
    return tuple(map(frozen, value)) if isinstance(value, list | tuple) else value


def assert_agreement(data, problem=None, second=None, with_factors=False, exact=False):
    """Both checkers give the same verdict, which is returned."""
    ours = check(data, problem and problem.encode(), second=second and second.encode(), with_factors=with_factors)
    try:
        theirs = verifier.verify(data, problem=problem, second=second, with_factors=with_factors, exact=exact)
    except (verifier.Rejected, verifier.Refused) as error:
        assert ours.answer == ("rejected" if isinstance(error, verifier.Rejected) else "refused"), (error, ours)
        assert error.reason in ours.reasons
    else:
        assert ours.answer == "verified", ours
        assert {key: getattr(ours, key) for key in PROVED} == {key: frozen(getattr(theirs, key)) for key in PROVED}
    return ours
