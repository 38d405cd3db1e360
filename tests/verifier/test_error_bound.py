"""Section 6 of SPEC.md. The draws are the operating system's, and the chance of any flake here is below 1e-9."""

from math import comb

import numpy as np
import pytest

from tests.conformance.parts import GF7, QQ, text, unit
from tests.verifier.oracle import field_of, reader_of
from tests.verifier.rates import EXPERIMENTS
from verifier import verify
from verifier.substitutions import Operator, RandomShifts, Vector

TRIALS, FLAKE = 1000, 1e-11


def tails(count, rate):
    """The chances of at most, and of at least, so many passes."""
    terms = [comb(TRIALS, i) * rate**i * (1 - rate) ** (TRIALS - i) for i in range(TRIALS + 1)]
    return sum(terms[: count + 1]), sum(terms[count:])


@pytest.mark.parametrize("experiment", EXPERIMENTS, ids=lambda e: f"{e.field} {e.formula} {e.error_bits}")
def test_false_identities_pass_as_predicted_and_within_the_bound(experiment):
    assert experiment.predicted <= experiment.bound <= 2**-experiment.error_bits
    count = experiment.passes(TRIALS)
    assert tails(count, experiment.bound)[1] > FLAKE
    assert min(tails(count, experiment.predicted)) > FLAKE


def substitution(field, degree, error_bits=80):
    """How a variable acts, and the start for three columns."""
    seen = []
    RandomShifts(field, degree, error_bits).is_zero(Operator(lambda *given: seen.extend(given) or given[1], 3, 3, 0))
    return seen


@pytest.mark.parametrize(
    ("name", "order"), [("GF(2)", 2), ("GF(3)", 3), ("GF(4)", 4), ("GF(2^64)", 2**64), (f"GF({2**89 - 1})", 2**89 - 1)]
)
def test_t_is_the_least_that_gives_80_bits(name, order):
    for degree in (0, 1, 2, 3, 4, 510, 511, 512, 10**4, 2**48):
        start = substitution(field_of(name), degree)[1]
        rows, parts, t, _ = start.data.shape
        assert (start.low, rows, parts) == (0, 3, 1)
        assert order ** (t - 1) < 2**80 * (degree + 1) <= order**t


@pytest.mark.parametrize(("name", "bound"), [("QQ", 11 * 2**80), ("GF(9)", 3), (f"GF({2**61 - 1})", 2**61 - 1)])
def test_every_draw_is_from_the_whole_sample_range(name, bound, monkeypatch):
    field, bounds = field_of(name), []
    draw = field.random
    monkeypatch.setattr(field, "random", lambda bound, *shape: bounds.append(bound) or draw(bound, *shape))
    act, start = substitution(field, 10)
    act(1, start)
    assert bounds == [bound, bound]


def test_each_letter_and_degree_has_its_own_hankel_matrix():
    field = field_of(f"GF({2**61 - 1})")
    act, _ = substitution(field, 200, 150)

    def matrices(letter, low, count):
        result = act(letter, Vector(low, np.stack([field.identity(3)] * count, axis=1)))
        assert result.low == low + 1
        return result.data[..., 0].swapaxes(0, 1).tolist()

    assert matrices(0, 5, 2) == [np.eye(3).tolist()] * 2
    first, second = matrices(1, 0, 200), matrices(2, 0, 200)
    assert all(r[0][1:] == r[1][:2] and r[1][1:] == r[2][:2] for r in first)
    # Two of 2,000 draws from 2^61 values agree with a chance below 1e-12.
    assert len(set(np.array([first, second]).flat)) == 2 * 200 * 5
    for low, count in [(0, 1), (63, 1), (63, 2), (64, 1), (64, 64), (65, 64), (127, 3), (128, 1), (195, 2)]:
        assert matrices(1, low, count) == first[low : low + count]


def test_verify_asks_for_80_bits_at_the_degree_of_each_identity(monkeypatch):
    asked, is_zero = [], RandomShifts.is_zero
    monkeypatch.setattr(RandomShifts, "is_zero", lambda self, zero: asked.append(self.bound) or is_zero(self, zero))
    factors = unit("1, 0; 0, 1", "1, 0; 0, 1"), unit("1, x^3; 0, 1", "1, -x^3; 0, 1")
    data = QQ.factored("1, x^3; 0, 1", *factors)
    assert verify(data).error_bits == 80 and asked == [2**80, 7 * 2**80, 4 * 2**80]
    assert verify(data, exact=True).error_bits is None and len(asked) == 3


@pytest.mark.parametrize("window", [0, 1, 2, 3, 63, 64, 65])
@pytest.mark.parametrize("name", ["GF(2)", "GF(9)", "QQ"])
def test_passes_work_out_the_same_parts_as_one_would(name, window, monkeypatch):
    reader, passes = reader_of(name), []
    matrix = reader.read(text("(1 + y + x)^3*(z*x + y)^2, x*z^66; 1, y^64*x - z"), "M")
    shifts = RandomShifts(reader.field, matrix.degree, 50)
    start = reader.field.random(shifts.bound, 2, 1, shifts.t)

    def recorded(act, vector):
        low, data = matrix.apply(act, Vector(0, start[:, : vector.data.shape[1]]))
        passes.append({low + j: data[:, j].tolist() for j in range(data.shape[1]) if data[:, j].any()})
        return Vector(0, data[:, :0])

    monkeypatch.setattr(shifts, "window", lambda _: 10**6)
    shifts.is_zero(matrix._replace(apply=recorded))
    whole, passes[:] = {j: part for found in passes for j, part in found.items()}, []
    monkeypatch.setattr(shifts, "window", lambda _: window)
    shifts.is_zero(matrix._replace(apply=recorded))
    step = max(window, 1) if reader.field.p else max(min(window, 64), 1)
    assert max(whole) == 67 and passes[0] == {j: part for j, part in whole.items() if j < step}
    assert [item for found in passes for item in found.items()] == list(whole.items())


@pytest.mark.parametrize(("ring", "starts"), [(GF7, [0]), (QQ, [0, 64, 192, 448])], ids=["GF(7)", "QQ"])
def test_over_the_rationals_the_window_starts_small(ring, starts):
    reader, lows = reader_of(ring.field), []
    power = reader.read(text("(1 + x)^500"), "M")

    def recorded(act, vector):
        lows.append((result := power.apply(act, vector)).low)
        return Vector(0, result.data[:, :0])

    assert RandomShifts(reader.field, 500, 80).is_zero(power._replace(apply=recorded)) and lows == starts
