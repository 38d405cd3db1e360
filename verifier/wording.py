"""A verdict in words, and as JSON."""

from certificates.records import Matrix, Module, Statement, Text
from verifier.verdict import Verdict

CLAIMS = {
    "factored": "is a product of atoms of dimensions {dimensions}",
    "partial": "is a product of UNDECIDED factors and atoms of dimensions {dimensions}",
    "unit": "is a unit",
    "not-full": "is not full, with noncommutative rank {rank}",
    "compared": "and {second} are {matrices}, with {atoms}; the classes of their atoms are {classes}",
    "wrong-product": "is NOT the product of {factors}",
    "chopped": "has the composition factors {constituents}",
    "partly-chopped": "has a series with the factors {constituents}, of which some are UNDECIDED",
}
# The claims of format 1 say only "verified".
HEADINGS = {
    "compared": "verified comparison",
    "wrong-product": "verified refutation",
    "chopped": "verified composition series",
}
MATRICES = {True: "the same matrix", False: "different matrices", None: ""}
ATOMS = {True: "the same atoms", False: "different atoms", None: "atoms that are not known"}
INPUT_FACTORS = {
    "correct": "the input's factors are correct",
    "incomplete": "the input's factors are INCOMPLETE: one of them is reducible",
    "undecided": "the input's factors have the right product",
    "wrong-product": "these are the input's factors",
}
LONGEST_SHOWN = 2000  # characters of a matrix, or of a list of them


def line_of(verdict: Verdict) -> str:
    claim = CLAIMS[verdict.claim].format(
        dimensions=list(verdict.dimensions),
        rank=verdict.rank,
        second=verdict.second and _matrix_text(verdict.second),
        matrices=MATRICES[verdict.same_matrix],
        atoms=ATOMS[verdict.same_atoms],
        classes=" and ".join(str(list(classes)) for classes in verdict.classes or ()),
        factors=_factors_text(verdict.factors or ()),
        constituents=" ".join(c.name + f"^{c.multiplicity}" * (c.multiplicity > 1) for c in verdict.constituents or ()),
    )
    parts = [f"{HEADINGS.get(verdict.claim, 'verified')}: {describe(verdict.statement)} {claim}"]
    if verdict.undecided:
        parts.append("some factors are UNDECIDED")
    if verdict.order is not None:
        parts.append(f"all its factorizations are those that keep the order {[list(pair) for pair in verdict.order]}")
    if verdict.input_factors is not None:
        parts.append(INPUT_FACTORS[verdict.input_factors])
    parts.append("exact" if verdict.error_bits is None else f"error at most 2^-{verdict.error_bits}")
    return "; ".join(parts)


def fields_of(verdict: Verdict) -> dict[str, object]:
    """What the claim says nothing of is left out."""
    always = {"claim", "dimensions", "rank", "error_bits"} | ({"same_atoms"} if verdict.claim == "compared" else set())
    fields = {name: value for name, value in verdict._asdict().items() if name in always or value is not None}
    fields["statement"] = describe(verdict.statement)
    if verdict.second is not None:
        fields["second"] = _matrix_text(verdict.second)
    if verdict.factors is not None:
        fields["factors"] = _factors_text(verdict.factors)
    if verdict.constituents is not None:
        fields["constituents"] = [constituent._asdict() for constituent in verdict.constituents]
    return fields


def describe(statement: Statement | Module) -> str:
    """The statement on one line."""
    if isinstance(statement, Module):
        generators = f"{len(statement.generators)} generator{'s' * (len(statement.generators) > 1)}"
        return f"over {statement.field}, a module of dimension {statement.size} with {generators} (not printed)"
    return f"over {statement.field}<{', '.join(statement.variables)}>, {_matrix_text(statement.matrix)}"


def _matrix_text(matrix: Matrix) -> str:
    """A long matrix is given by its size: `--input` is the way to be sure of it."""
    if isinstance(matrix, Text):
        rows = ", ".join(f"[{', '.join(row)}]" for row in matrix.rows)
        text = " ".join(f"[{rows}]".split())
        if len(text) <= LONGEST_SHOWN:
            return text
    size = len(matrix.rows if isinstance(matrix, Text) else matrix.outputs)
    return f"a {size} x {size} matrix (not printed; see --input)"


def _factors_text(factors: tuple[Matrix, ...]) -> str:
    text = ""
    for factor in factors:
        text += " * " * bool(text) + _matrix_text(factor)
        if len(text) > LONGEST_SHOWN:
            return f"{len(factors)} factors (not printed; see --input)"
    return text
