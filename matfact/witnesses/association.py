"""Whether two certified atoms are stably associated: that is, whether their cores are isomorphic pencils."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from certificates import records
from matfact.linalg.field import Array, Field
from matfact.linalg.fields import extension
from matfact.linalg.modules import homomorphisms
from matfact.linalg.solve import kernel, polynomial_at, times_polynomial
from matfact.pencils.points import Evaluation, Point


def core_terms(field: Field, atom: records.Atom, variables: Sequence[str]) -> dict[str, Array]:
    """The core's coefficient of each variable that it lists, and under "" its constant term."""
    size, names = atom.pencil.size, ["", *(variables[letter] for letter in atom.pencil.letters)]
    return dict(zip(names, field.unpack(atom.pencil.blocks, len(names), size, size), strict=True))


def associated(field: Field, proof: records.Norton, first: dict[str, Array], second: dict[str, Array]) -> bool:
    """Whether X first Y = second for invertible scalar X and Y. `proof` is the first core's, and has been verified.

    An isomorphism carries the proof along, so it sends the proof's row to a null vector of f(t) on the other side.
    That leaves deg f unknowns. Both modules are simple, so any nonzero homomorphism will do. Nothing is random.
    """
    size, k = len(first[""]), proof.point.size
    if len(second[""]) != size or any((term != 0).any() for name, term in second.items() if name not in first):
        return False
    point = Point(extension(field, 1), field.unpack(proof.point.blocks, len(first) - 1, k, k))
    pencils = [np.stack([core.get(name, field.zeros(size, size)) for name in first]) for core in (first, second)]
    if np.array_equal(pencils[0], pencils[1]):
        return True
    values = [Evaluation(pencil, point) for pencil in pencils]
    if len(values[1].kernel):
        return False
    ours, theirs = ([field.matmul(term, t) for t in at.inverse_blocks.values() for term in at.pencil] for at in values)
    f = np.concatenate([field.unpack(proof.polynomial, proof.degree), field.eye(1)[0]])
    t = _element(field, theirs, proof.element)
    if proof.degree < size:
        null = kernel(field, polynomial_at(field, f, t))
    else:
        null = field.eye(size)[: 0 if (times_polynomial(field, field.eye(size)[:1], f, t) != 0).any() else size]
    if len(null) != proof.degree:
        return False
    # Where F[t] / f is all of the endomorphisms, as in one variable, the first null vector is as good as any.
    row = field.unpack(proof.row, 1, size)
    return any(len(homomorphisms(field, ours, theirs, (row, candidates))) for candidates in (null[:1], null))


def _element(field: Field, generators: list[Array], steps: list[records.Step]) -> Array:
    values = list(generators)
    for words, coefficients in steps:
        products = np.stack([reduce(field.matmul, [values[i] for i in word]) for word in words])
        values.append(field.combine(field.unpack(coefficients, len(words)), products))
    return values[-1]
