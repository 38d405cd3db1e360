"""Which cases of a test `make test` runs, and which it leaves to `make test-slow`."""

import pytest


def slow(*values, **options):
    """One case for `parametrize`, in the slow suite."""
    return pytest.param(*values, marks=pytest.mark.slow, **options)


def each(name, values, quick):
    """Run a test for each value. Those that are not in `quick` are left to the slow suite."""
    assert all(value in values for value in quick)
    return pytest.mark.parametrize(name, [value if value in quick else slow(value) for value in values])


def sweep(small, large, name="count"):
    """Run a test with a small number, and in the slow suite with a large one."""
    return each(name, [small, large], [small])
