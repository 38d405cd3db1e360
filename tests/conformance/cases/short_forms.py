"""Section 2.3: sparse blocks and packed bits."""

from certificates.codec import encode
from certificates.records import Bits, Factored, NotFull, Point, Sparse
from tests.conformance.parts import (
    GF2,
    GF3,
    GF4,
    GF7,
    GF9,
    QQ,
    Ring,
    changed,
    program,
    refused,
    rejected,
    text,
    undecided,
    verified,
)

GF256, GF257 = Ring("GF(2^8, a^8+a^4+a^3+a+1)", 2, 8), Ring("GF(257)", 257)


def _second(ring, matrix, claim, version=2):
    return encode(ring.record(matrix, claim)._replace(version=version))


def _polynomial(ring, formula, block, count, version=2):
    """The claim that the block holds the formula's coefficients of 1, x, x^2, ..."""
    powers = [(1, [([0], [i], ring.pack(1))]) for i in range(count - 1)]
    total = program(1, [*powers, (1, [([], list(range(count)), block)])], [count])
    return _second(ring, formula, Factored([undecided(total)]), version)


def true_blocks():
    for name, ring, formula, block, count, description in [
        ("sparse-spec", GF7, "5*x^2 + x^4", Sparse(6, [2, 1], b"\5\1"), 6, "The example in SPEC.md."),
        ("sparse-ends", GF7, "2 + 3*x^3", Sparse(4, [0, 2], b"\2\3"), 4, "The first place and the last."),
        ("sparse-none", GF7, "0", Sparse(3, [], b""), 3, "No values."),
        ("sparse-zero", GF7, "x", Sparse(2, [0, 0], b"\0\1"), 2, "A value is zero."),
        ("sparse-wide", GF257, "256*x + 2*x^2", Sparse(4, [1, 0], b"\1\0\0\2"), 4, "Codes of two bytes."),
        ("sparse-rational", QQ, "-x/2 + 10*x^3", Sparse(5, [1, 1], b"-1/2,10"), 5, "Fractions."),
        ("sparse-rational-none", QQ, "0", Sparse(2, [], b""), 2, "No fractions."),
        ("bits-spec", GF7, "5*x^2 + x^4", Bits(6, b"\x02\x82\0"), 6, "The example in SPEC.md."),
        ("bits-gf2", GF2, "1 + x^2 + x^8", Bits(9, b"\xa0\x80"), 9, "One bit in the last byte."),
        ("bits-gf3", GF3, "2 + x + 2*x^3", Bits(4, b"\x92"), 4, "No bits are left over."),
        ("bits-gf4", GF4, "a + x + (a + 1)*x^2", Bits(3, b"\x9c"), 3, "Code 2 is a."),
        ("bits-gf9", GF9, "2*a + 2 + a*x", Bits(2, b"\x83"), 2, "Bits hold the code, and not each coordinate."),
        ("bits-gf256", GF256, "a^7 + x", Bits(2, b"\x80\1"), 2, "The largest field."),
    ]:
        yield verified(name, _polynomial(ring, formula, block, count), "partial", [], None, description)
    yield verified("version-2-plain", _polynomial(GF7, "x", b"\0\1", 2), "partial", [], None, "Nothing in it is new.")


def false_blocks():
    for reason, name, ring, block, description in [
        ("scalar-count", "sparse-short", GF7, Sparse(1, [], b""), "The length is 1, for 2 scalars."),
        ("scalar-count", "sparse-long", GF7, Sparse(3, [], b""), "The length is 3, for 2 scalars."),
        ("scalar-count", "sparse-gap-too-many", GF7, Sparse(2, [0, 0], b"\0"), "Two gaps and one value."),
        ("scalar-count", "sparse-value-too-many", QQ, Sparse(2, [0], b"0,0"), "One gap and two values."),
        ("scalar-count", "sparse-half", GF257, Sparse(2, [0], b"\0\0\0"), "One and a half values."),
        ("scalar-count", "bits-length", GF2, Bits(3, b"\0"), "The length is 3, for 2 scalars."),
        ("scalar-count", "bits-short", GF2, Bits(2, b""), "No bytes."),
        ("scalar-count", "bits-long", GF2, Bits(2, b"\0\0"), "A byte too many."),
        ("scalar-value", "sparse-code", GF7, Sparse(2, [0], b"\7"), "A code is p."),
        ("scalar-value", "sparse-fraction", QQ, Sparse(2, [0], b"0/2"), "A fraction is not in lowest terms."),
        ("scalar-value", "sparse-empty-fraction", QQ, Sparse(2, [0, 0], b"0,"), "Nothing follows a comma."),
        ("scalar-value", "bits-code", GF3, Bits(2, b"\xc0"), "A code is 3, over GF(3)."),
        ("sparse-place", "just-past", GF7, Sparse(2, [2], b"\0"), "The value is at place 2 of 2."),
        ("sparse-place", "values-count", QQ, Sparse(2, [0, 1], b"0,0"), "The gaps alone would fit."),
        ("sparse-place", "minus-one", GF7, Sparse(2, [0, 2**64 - 1], b"\0\0"), "A gap is -1 as a signed word."),
        ("bits-field", "rational", QQ, Bits(2, b"\0"), "Bits over QQ."),
        ("bits-field", "gf257", GF257, Bits(2, b"\0\0\0"), "Two codes of 9 bits."),
        ("bits-padding", "first", GF2, Bits(2, b"\x20"), "The first bit after the scalars is set."),
        ("bits-padding", "last", GF7, Bits(2, b"\1"), "The last bit is set."),
        ("product", "sparse-gaps-as-places", GF7, Sparse(2, [0, 0], b"\1\6"), "True if both stood at place 0."),
        ("malformed", "sparse-of-bits", GF2, Sparse(2, [0], Bits(1, b"\0")), "The values are not plain."),
    ]:
        yield rejected(reason, name, _polynomial(ring, "0", block, 2), description)
    for block in (Sparse(2, [], b""), Bits(2, b"\0")):
        name = f"{type(block).__name__.lower()}-in-version-1"
        yield rejected("malformed", name, _polynomial(GF2, "0", block, 2, version=1), "A record of version 2.")
    data = _second(GF2, "0", Factored([undecided(program(1, [(64, [([], [0] * 64, Sparse(4096, [], b""))])], [1]))]))
    yield refused("limit-memory", "sparse", data, "4096 zeros, with the limit at 1000.", memory=1000)


def witnesses():
    """Every scalar of a witness may be in a short form, and is checked as the plain one is."""
    atom = GF2.one_minus_xy()
    for path, block in {
        "pencil.blocks": Bits(12, b"\x94\x20"),
        "norton.point.blocks": Sparse(2, [], b""),
        "norton.element.0.coefficients": Bits(1, b"\x80"),
        "norton.polynomial": Sparse(1, [], b""),
        "norton.row": Sparse(2, [1], b"\1"),
        "norton.column": Bits(2, b"\x40"),
    }.items():
        atom = changed(atom, path, block)
    yield verified("short-atom", _second(GF2, "1 - x*y", Factored([atom])), "factored", [2], 1, "No scalar is plain.")
    data = _second(GF2, "1 - x*y", Factored([changed(atom, "norton.row", Sparse(2, [1], b"\0"))]))
    yield rejected("norton-zero", "sparse", data, "The row has a value, which is zero.", ["norton-row"])

    def not_full(point):
        return _second(GF7, "x, 0; 0, 0", NotFull(text("x; 0"), text("1, 0"), Point(1, point)))

    yield verified("short-point", not_full(Sparse(2, [0], b"\1")), "not-full", [], 1, "x is 1.")
    yield rejected("rank", "sparse-point", not_full(Sparse(2, [1], b"\1")), "x is 0.")


def cases():
    return [*true_blocks(), *false_blocks(), *witnesses()]
