from itertools import product

import pytest
import sympy

from certificates.field import FieldSpec
from certificates.rabin import has_small_factor, is_irreducible


@pytest.mark.parametrize(("p", "degree"), [(2, 1), (2, 2), (2, 4), (2, 6), (2, 8), (3, 3), (5, 2)])
def test_both_tests_agree_with_sympy(p, degree):
    for digits in product(range(p), repeat=degree):
        f = FieldSpec(p).polynomial([*digits, 1])
        degrees = [g.degree() for g, _ in sympy.Poly([1, *digits[::-1]], sympy.Symbol("z"), modulus=p).factor_list()[1]]
        assert is_irreducible(f, p) == (degrees == [degree])
        if degrees == [degree]:
            assert not has_small_factor(f, p)
        elif len(set(degrees)) > 1 and min(degrees) <= 2:
            assert has_small_factor(f, p)


def test_published_trinomials():
    # z^127 + z + 1 and z^521 + z^32 + 1 are primitive. By Swan's theorem none of degree 8k is irreducible.
    def trinomial(n, m):
        return FieldSpec(2).polynomial([int(i in (0, m, n)) for i in range(n + 1)])

    assert is_irreducible(trinomial(127, 1), 2) and is_irreducible(trinomial(521, 32), 2)
    assert not any(is_irreducible(trinomial(48, m), 2) for m in range(1, 48))
