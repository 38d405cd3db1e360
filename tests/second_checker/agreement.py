"""What the tests share. The verifier is a black box to them."""

import verifier

from .checks import check


def assert_agreement(data):
    """Both checkers give the same verdict, which is returned."""
    ours = check(data)
    try:
        theirs = verifier.verify(data)
    except (verifier.Rejected, verifier.Refused) as error:
        assert ours.answer == ("rejected" if isinstance(error, verifier.Rejected) else "refused"), (error, ours)
        assert error.reason in ours.reasons
    else:
        assert ours.answer == "verified", ours
        assert (ours.claim, ours.dimensions, ours.rank) == (theirs.claim, tuple(theirs.dimensions), theirs.rank)
    return ours
