"""The claim `Chopped` (SPEC.md, section 5.9)."""

from collections import Counter
from string import ascii_lowercase

import numpy as np

from certificates import records
from certificates.blocks import count_of
from certificates.errors import require
from verifier.kernel.circuits import Circuit, identity, linear
from verifier.kernel.claims.classes import read_classes
from verifier.kernel.claims.simple import circuit_of_core, read_proof
from verifier.kernel.coordinates import Array
from verifier.kernel.matrices import Reader
from verifier.kernel.obligations import Claim, Constituent, Cyclic, Equal, Obligation, Simple
from verifier.kernel.scalars import unpack
from verifier.kernel.traces import Core


def read_chopped(reader: Reader, module: Circuit, claim: records.Chopped) -> Claim:
    """`module` is the sum of the generators times their variables."""
    size, count = module.rows, len(reader.ring.variables)
    series_fits(claim, size)
    names = _names(claim)
    generators = [unpack(reader.exact_field, c.generators, count, c.size, c.size) for c in claim.constituents]
    basis = linear([()], unpack(reader.field, claim.basis, 1, size, size))
    obligations: list[Obligation] = [
        basis_is_invertible(basis, linear([()], unpack(reader.field, claim.inverse, 1, size, size))),
        action_is_triangular(reader, module, basis, claim, generators),
    ]

    multiplicities = Counter(block.constituent for block in claim.series)
    constituents, cores = [], []
    for number, record in enumerate(claim.constituents):
        endomorphisms = None
        if isinstance(record, records.Constituent):
            one = reader.exact_field.identity(record.size)[None]
            core = Core(range(count), np.concatenate([one, generators[number]]))
            cores.append(core)
            simple, more = constituent_is_simple(reader, core, record, names[number])
            endomorphisms, about_them = endomorphisms_are_known(reader, core, record, simple)
            obligations += [simple, *more, *about_them]
        constituents.append(Constituent(names[number], record.size, multiplicities[number], endomorphisms))
    obligations += constituents_differ(reader, cores, claim)

    blocks = [claim.constituents[block.constituent] for block in claim.series]
    dimensions = tuple(record.size for record in blocks if isinstance(record, records.Constituent))
    kind = "chopped" if len(dimensions) == len(blocks) else "partly-chopped"
    series = tuple(names[block.constituent] for block in claim.series)
    return Claim(kind, dimensions, None, obligations, constituents=tuple(constituents), series=series)


def _names(claim: records.Chopped) -> list[str]:
    seen: Counter[int] = Counter()
    names = []
    for record in claim.constituents:
        seen[record.size] += 1
        names.append(constituent_name(record.size, seen[record.size]))
    return names


def constituent_name(size: int, number: int) -> str:
    """The letters count from 1: a, ..., z, aa, ab, ..."""
    letters = ""
    while number > 0:
        number, last = divmod(number - 1, 26)
        letters = ascii_lowercase[last] + letters
    return f"{size}{letters}"


def series_fits(claim: records.Chopped, size: int) -> None:
    """5.9.2."""
    require(all(record.size >= 1 for record in claim.constituents), "shape", "a constituent is empty")
    named = {block.constituent for block in claim.series}
    require(named == set(range(len(claim.constituents))), "series", "the blocks do not name exactly the constituents")
    total = sum(claim.constituents[block.constituent].size for block in claim.series)
    require(total == size, "shape", f"the blocks have {total} dimensions, and the module {size}")


def basis_is_invertible(basis: Circuit, inverse: Circuit) -> Equal:
    """5.9.3."""
    return Equal([basis, inverse], [identity(basis.rows)], "inverse", "the basis times its inverse is not I")


def action_is_triangular(
    reader: Reader, module: Circuit, basis: Circuit, claim: records.Chopped, generators: list[Array]
) -> Equal:
    """5.9.4, for all the generators at once."""
    count = len(reader.ring.variables)
    reduced = [reader.reduced(matrices) for matrices in generators]
    t = reader.field.zeros(count, module.rows, module.rows)
    start = 0
    for block in claim.series:
        end = start + claim.constituents[block.constituent].size
        t[:, start:end, :start] = unpack(reader.field, block.below, count, end - start, start)
        t[:, start:end, start:end] = reduced[block.constituent]
        start = end
    triangular = linear([(letter,) for letter in range(count)], t)
    return Equal([basis, module], [triangular, basis], "action", "in this basis the generators are not the blocks")


def constituent_is_simple(
    reader: Reader, core: Core, record: records.Constituent, name: str
) -> tuple[Simple, list[Obligation]]:
    """5.9.5."""
    return read_proof(reader, core, record.norton, f"constituent {name}")


def endomorphisms_are_known(
    reader: Reader, core: Core, record: records.Constituent, simple: Simple
) -> tuple[int | None, list[Obligation]]:
    """5.9.6. Their dimension, if it is known, and what that rests on."""
    degree = simple.witness.degree
    dimension = 4 if isinstance(record.norton, records.Quaternions) else degree
    if count_of(record.endomorphism, reader.ring.field) == 0:
        unpack(reader.exact_field, record.endomorphism, 0)  # an empty short form must still pass 2.3
        is_known = degree == 1  # which 5.11.5 demands of quaternions
        return (dimension if is_known else None), []
    matrix = unpack(reader.exact_field, record.endomorphism, core.size, core.size)
    e = linear([()], reader.reduced(matrix)[None])
    pencil = circuit_of_core(reader, core)
    commutes = Equal([e, pencil], [pencil, e], "endomorphism", f"{simple.name}: E does not commute with the generators")
    return dimension, [commutes, Cyclic(reader.reduced(matrix), degree, simple.name)]


def constituents_differ(reader: Reader, cores: list[Core], claim: records.Chopped) -> list[Obligation]:
    """5.9.7."""
    _, obligations = read_classes(reader, cores, [], claim.traces)
    return obligations
