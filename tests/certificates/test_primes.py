import secrets

import pytest
import sympy

from certificates import primes
from certificates.primes import SMALL_BASES, SMALL_BOUND, is_prime, is_probable_prime

# The least strong pseudoprimes to the first 1, 2, ... prime bases: sequence A014233 of the OEIS, without repeats.
PSEUDOPRIMES = [2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321]
PSEUDOPRIMES += [3825123056546413051, 318665857834031151167461, 3317044064679887385961981]


@pytest.mark.parametrize("start", [-5, 2**32 - 500, 2**64 - 500, SMALL_BOUND - 500, 2**128 - 500])
def test_it_agrees_with_sympy(start):
    numbers = range(start, start + (5000 if start < 0 else 1000))
    assert [n for n in numbers if is_prime(n)] == [n for n in numbers if sympy.isprime(n)]


def test_strong_pseudoprimes_and_carmichael_numbers_are_composite():
    # Chernick's (6k + 1)(12k + 1)(18k + 1), where all three are prime.
    triples = ([6 * k + 1, 12 * k + 1, 18 * k + 1] for k in (*range(8, 200), *range(10**9, 10**9 + 3000)))
    carmichael = [a * b * c for a, b, c in triples if all(map(sympy.isprime, (a, b, c)))]
    assert max(carmichael) > SMALL_BOUND and not any(map(is_probable_prime, PSEUDOPRIMES + carmichael))
    assert PSEUDOPRIMES[-1] == SMALL_BOUND and tuple(sympy.primerange(42)) == SMALL_BASES


def test_the_strong_liars_of_a_composite_are_those_of_the_definition():
    for n, (s, d) in {91: (1, 45), 561: (4, 35), 1105: (4, 69), 2465: (5, 77)}.items():
        liars = [a for a in range(1, n) if pow(a, d, n) == 1 or n - 1 in [pow(a, 2**i * d, n) for i in range(s)]]
        assert [a for a in range(1, n) if primes._is_strong_probable_prime(n, a)] == liars and 4 * len(liars) < n


def test_only_a_large_number_takes_random_bases(monkeypatch):
    asked, bases, n = [], [], 2**89 - 1
    monkeypatch.setattr(secrets, "randbelow", lambda bound: asked.append(bound) or bound - 1)
    assert is_prime(2**61 - 1) and not asked
    monkeypatch.setattr(primes, "_is_strong_probable_prime", lambda n, base: bases.append(base) or True)
    assert is_prime(n) and asked == bases == [n - 1] * 64


@pytest.mark.parametrize("n", [SMALL_BOUND, (2**89 - 1) * (2**61 - 1)])
def test_a_large_composite_must_get_past_both_tests(n, monkeypatch):
    with monkeypatch.context() as unlucky:
        unlucky.setattr(secrets, "randbelow", lambda bound: 0)
        assert is_probable_prime(n) and not is_prime(n)
    monkeypatch.setattr(primes, "fmpz", lambda n: pytest.fail("FLINT was asked"))
    assert not is_prime(n) and is_prime(2**61 - 1)
