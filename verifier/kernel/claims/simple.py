"""The three proofs that a pencil has no proper sub-pencil (SPEC.md, sections 5.3, 5.10 and 5.11)."""

from certificates import records
from certificates.errors import require
from certificates.field import FieldSpec
from certificates.formula import Scalar
from certificates.primes import is_prime
from verifier.kernel.arithmetic import Field
from verifier.kernel.circuits import Circuit, linear
from verifier.kernel.coordinates import Array
from verifier.kernel.matrices import Reader
from verifier.kernel.norton import witness_of
from verifier.kernel.obligations import Embedded, Equal, Obligation, Ramified, Simple
from verifier.kernel.scalars import unpack
from verifier.kernel.traces import Core


def circuit_of_core(reader: Reader, core: Core) -> Circuit:
    words = [(), *((letter,) for letter in core.letters)]
    return linear(words, reader.reduced(core.blocks))


def read_proof(reader: Reader, core: Core, proof: records.Proof, name: str) -> tuple[Simple, list[Obligation]]:
    """The one use of Norton's test in the proof, and whatever else it needs."""
    if isinstance(proof, records.Norton):
        field = reader.exact_field
        return Simple(field, core.blocks, witness_of(field, core.blocks, proof), name), []
    if isinstance(proof, records.Modular):
        return reduction_is_simple(reader, core, proof, name), []
    return _quaternions(reader, core, proof, name)


def reduction_is_simple(reader: Reader, core: Core, proof: records.Modular, name: str) -> Simple:
    """5.10.3."""
    field = field_of_the_prime(reader, proof.prime, name)
    pencil = pencil_is_integral(reader, core, proof.prime, name)
    return Simple(field, pencil, witness_of(field, pencil, proof.norton), name)


def field_of_the_prime(reader: Reader, prime: int, name: str) -> Field:
    """5.10.1."""
    require(reader.ring.field.p == 0, "modular-field", f"{name}: only a pencil over QQ has a reduction")
    require(is_prime(prime), "modular-prime", f"{name}: {prime} is not prime")
    return Field(FieldSpec(prime))


def pencil_is_integral(reader: Reader, core: Core, prime: int, name: str) -> Array:
    """5.10.2. Returns its reduction."""
    is_integral = all(scalar.denominator % prime != 0 for scalar in core.blocks[core.blocks.astype(bool)])
    require(is_integral, "modular-denominator", f"{name}: {prime} divides a denominator")
    return Field(reader.ring.field, prime).residues(core.blocks)


def _quaternions(reader: Reader, core: Core, proof: records.Quaternions, name: str) -> tuple[Simple, list[Obligation]]:
    """5.11.1."""
    field = field_of_the_prime(reader, proof.modular.prime, name)
    pencil = pencil_is_integral(reader, core, proof.modular.prime, name)
    require(core.size % 2 == 0, "shape", f"{name}: a pencil of odd size has no half")
    units = unpack(reader.exact_field, proof.units, 4, core.size, core.size)
    a, b, place = unpack(reader.exact_field, proof.numbers, 3)[:, 0]
    simple = half_is_absolutely_simple(field, core, proof, name)
    embedding = unpack(field, proof.embedding, 2, core.size // 2, core.size)
    return simple, [
        *units_commute(reader, core, units, name),
        *units_are_quaternions(reader, units, a, b, name),
        Ramified(a, b, place),
        Embedded(field, pencil, simple.pencil, embedding, simple.witness.point),
    ]


def _constant(reader: Reader, matrix: Array) -> Circuit:
    return linear([()], reader.reduced(matrix)[None])


def units_commute(reader: Reader, core: Core, units: Array, name: str) -> list[Equal]:
    """5.11.2."""
    pencil = circuit_of_core(reader, core)
    i, i_prime, j, j_prime = (_constant(reader, unit) for unit in units)
    return [
        Equal([i, pencil], [pencil, i_prime], "quaternions-commute", f"{name}: I L is not L I'"),
        Equal([j, pencil], [pencil, j_prime], "quaternions-commute", f"{name}: J L is not L J'"),
    ]


def units_are_quaternions(reader: Reader, units: Array, a: Scalar, b: Scalar, name: str) -> list[Equal]:
    """5.11.3."""
    one = reader.exact_field.identity(units.shape[1])
    i, j, minus_j = (_constant(reader, unit) for unit in (units[0], units[2], -units[2]))
    return [
        Equal([i, i], [_constant(reader, one * a)], "quaternions-relations", f"{name}: I^2 is not a"),
        Equal([j, j], [_constant(reader, one * b)], "quaternions-relations", f"{name}: J^2 is not b"),
        Equal([i, j], [minus_j, i], "quaternions-relations", f"{name}: I J is not -J I"),
    ]


def half_is_absolutely_simple(field: Field, core: Core, proof: records.Quaternions, name: str) -> Simple:
    """5.11.5."""
    half = unpack(field, proof.half, len(core.blocks), core.size // 2, core.size // 2)
    witness = witness_of(field, half, proof.modular.norton)
    require(witness.degree == 1, "quaternions-degree", f"{name}: Norton's polynomial for the half is not linear")
    return Simple(field, half, witness, name)
