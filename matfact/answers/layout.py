"""The lines in which `show` lays out each kind of claim, under the names of SPEC.md."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import isqrt

from certificates import records
from certificates.blocks import count_of
from matfact.answers.factorization import Factorization, factor_label, summary_of
from matfact.answers.record_json import ring_within, scalar_texts
from matfact.matrices.data import MatrixData
from matfact.matrices.matrix import Matrix
from matfact.printers.text import counted, labelled, pencil_entries, program_text
from matfact.programs.expansion import formula_text, term_text
from matfact.witnesses.norton import norton_within
from matfact.witnesses.repeats import Claim
from verifier.verdict import Verdict
from verifier.wording import ATOMS, MATRICES

SHOWN_SIZE = 24  # larger parts of a witness are given by their size; the JSON has them whole

Entries = list[list[str]]
Line = tuple[int, str, Matrix | Entries | None]  # depth, label and content


@dataclass(frozen=True)
class Layout:
    ring: MatrixData
    certificate: records.Certificate
    said: Verdict

    def claim(self) -> str:
        claim, said = self.certificate.claim, self.said
        if isinstance(claim, records.Compared):
            return f"claim: a comparison: {MATRICES[said.same_matrix]}, with {ATOMS[said.same_atoms]}"
        if isinstance(claim, records.WrongProduct):
            return f"claim: a wrong product: M is not the product of {counted(len(claim.factors), 'factor')}"
        if isinstance(claim, records.Ordered):
            return f"claim: {self._summary(claim.factored)}, with the order that gives all factorizations"
        if isinstance(claim, records.Chopped):
            return f"claim: {said.claim}: {counted(len(claim.series), 'factor')} of a module"
        return f"claim: {self._summary(claim)}"

    def lines(self) -> Iterator[Line]:
        statement, claim = self.certificate.statement, self.certificate.claim
        if isinstance(statement, records.Module):
            for number, generator in enumerate(statement.generators, 1):
                yield self._square(0, f"generator {number}", generator, statement.size)
        else:
            yield from self._matrix("matrix M", statement.matrix)
        if isinstance(claim, records.Chopped):
            yield from self._chopped(claim)
        elif isinstance(claim, records.Ordered):
            yield from self._ordered(claim)
        elif isinstance(claim, records.Compared):
            yield from self._compared(claim)
        elif isinstance(claim, records.WrongProduct):
            for number, factor in enumerate(self.said.factors or (), 1):
                yield self._part(0, f"factor {number}", factor)
            yield self._difference(claim.difference)
        else:
            yield from self._factorization(claim)

    def _summary(self, claim: Claim) -> str:
        return summary_of(Factorization(self.ring, claim, b""))

    def _matrix(self, label: str, written: records.Matrix) -> Iterator[Line]:
        data = self.ring.like(written)
        yield 0, label, Matrix(data)
        if isinstance(written, records.Text) and written.rows != data.entries and data.entries:
            yield 1, labelled("as written", program_text(data.spec, data.variables, written)), None

    def _factorization(self, claim: Claim) -> Iterator[Line]:
        if isinstance(claim, records.NotFull):
            yield from (self._part(0, name, part) for name, part in (("G", claim.left), ("H", claim.right)))
            yield from self._point(0, claim.point, self.ring.variables)
            return
        factors = Factorization(self.ring, claim, b"").factors
        for number, (factor, record) in enumerate(zip(factors, claim.factors, strict=True), 1):
            yield 0, factor_label(number, factor), factor.matrix
            if isinstance(record, records.Unit):
                yield self._part(1, "inverse", record.inverse)
            elif isinstance(record, records.Atom):
                yield from self._witness(record)
            elif isinstance(record, records.Repeat):
                yield 1, f"the same as factor {record.place + 1}", None

    def _ordered(self, claim: records.Ordered) -> Iterator[Line]:
        yield from self._factorization(claim.factored)
        yield 0, "order: " + (", ".join(f"{a} < {b}" for a, b in self.said.order or ()) or "no covers"), None
        for number, step in enumerate(claim.walk, 1):
            places = f"step {number}: the atoms in places {step.place + 1} and {step.place + 2}"
            if isinstance(step, records.Swap):
                yield 0, f"{places} swap", None
                yield from (self._part(1, name, part) for name, part in (("B'", step.left), ("A'", step.right)))
                yield 1, "words", [[self._word(word) for word in step.words]] if step.words else None
            else:
                yield 0, f"{places} are blocked", None
                yield from self._point(1, step.point, self.ring.variables)
                yield 1, "row v", scalar_texts(self.ring, step.row, 1, step.point.size)
                yield 1, "column w, transposed", scalar_texts(self.ring, step.column, 1, step.point.size)

    def _compared(self, claim: records.Compared) -> Iterator[Line]:
        yield from self._factorization(claim.first)
        yield from self._matrix("second matrix M'", claim.matrix)
        yield from self._factorization(claim.second)
        yield from map(self._difference, claim.differences)
        yield 0, "classes of the atoms: " + " and ".join(str(list(side)) for side in self.said.classes or ()), None
        for link in claim.links:
            yield 0, f"pencils {link.first} and {link.second} are linked, by L V = U L'", None
            size = isqrt(count_of(link.left, self.ring.spec))
            for name, scalars in (("U", link.left), ("V", link.right)):
                yield self._square(1, name, scalars, size)
        yield from self._traces(claim.traces)

    def _chopped(self, claim: records.Chopped) -> Iterator[Line]:
        size, names = sum(claim.constituents[block.constituent].size for block in claim.series), self.ring.variables
        yield self._square(0, "basis B", claim.basis, size)
        yield self._square(1, "inverse", claim.inverse, size)
        yield 0, f"series, from the bottom up: {' '.join(self.said.series or ())}", None
        for said, record in zip(self.said.constituents or (), claim.constituents, strict=True):
            kind = "simple" if isinstance(record, records.Constituent) else "undecided"
            yield 0, f"constituent {said.name} ({kind}, multiplicity {said.multiplicity})", None
            if record.size <= SHOWN_SIZE:
                matrices = scalar_texts(self.ring, record.generators, len(names), record.size, record.size)
                yield from ((1, f"generator {number}", matrix) for number, matrix in enumerate(matrices, 1))
            if isinstance(record, records.Constituent):
                yield from self._proof(record.norton, names, record.size)
                if count_of(record.endomorphism, self.ring.spec):
                    yield self._square(1, "endomorphism E", record.endomorphism, record.size)
        yield from self._traces(claim.traces)

    def _traces(self, traces: list[records.Trace]) -> Iterator[Line]:
        for trace in traces:
            yield 0, f"a trace on the pencils {', '.join(map(str, trace.pencils))}", None
            yield from self._point(1, trace.point, self.ring.variables)
            yield from self._element(trace.element, trace.point.size**2 * (len(self.ring.variables) + 1))

    def _square(self, depth: int, label: str, scalars: records.Scalars, size: int) -> Line:
        if size > SHOWN_SIZE:
            return depth, f"{label}: {size} x {size}", None
        return depth, label, scalar_texts(self.ring, scalars, size, size)

    def _difference(self, where: records.Coefficient) -> Line:
        return (
            0,
            f"the word whose coefficients differ in entry ({where.row + 1}, {where.column + 1})",
            [[self._word(where.word)]],
        )

    def _word(self, word: list[int]) -> str:
        return term_text("1", tuple(word), self.ring.variables)

    def _witness(self, atom: records.Atom) -> Iterator[Line]:
        spec, field, size = self.ring.spec, self.ring.field, atom.pencil.size
        names = [self.ring.variables[letter] for letter in atom.pencil.letters]
        if size > SHOWN_SIZE:
            yield 1, f"pencil L: {size} x {size}", None
        else:
            yield (
                1,
                "pencil L",
                pencil_entries(spec, names, field.unpack(atom.pencil.blocks, len(names) + 1, size, size)),
            )
        for name, unit in (("P", atom.left), ("Q", atom.right)):
            yield self._part(1, f"unit {name}", unit.matrix)
            yield self._part(1, f"inverse of {name}", unit.inverse)
        yield from self._proof(atom.norton, names, size)

    def _proof(self, proof: records.Proof, names: Sequence[str], size: int) -> Iterator[Line]:
        field, norton = norton_within(self.ring.field, proof)
        modular = replace(self, ring=ring_within(self.ring, proof))
        if isinstance(proof, records.Quaternions):
            yield 1, "quaternions: a, b and the place l", scalar_texts(self.ring, proof.numbers, 1, 3)
            units = scalar_texts(self.ring, proof.units, 4, size, size) if size <= SHOWN_SIZE else []
            yield from ((2, name, unit) for name, unit in zip(("I", "I'", "J", "J'"), units, strict=False))
            size //= 2
        if not isinstance(proof, records.Norton):
            yield (
                1,
                f"the rest is modulo {field.order}"
                + ", for half of the pencil" * isinstance(proof, records.Quaternions),
                None,
            )
        yield from modular._norton(norton, names, size)

    def _norton(self, norton: records.Norton, names: Sequence[str], size: int) -> Iterator[Line]:
        spec, field = self.ring.spec, self.ring.field
        yield from self._point(1, norton.point, names)
        yield from self._element(norton.element, norton.point.size**2 * (len(names) + 1))
        f = [*field.scalars(field.unpack(norton.polynomial, norton.degree)), spec.scalar(1)]
        letter = "t" if spec.generator != "t" else "z"
        yield (
            1,
            f"polynomial f({letter})",
            [[formula_text(spec, [letter], {(0,) * i: c for i, c in enumerate(f) if c != 0})]],
        )
        yield 1, "null row of f(t)", scalar_texts(self.ring, norton.row, 1, size)
        yield 1, "null column of f(t), transposed", scalar_texts(self.ring, norton.column, 1, size)

    def _element(self, steps: list[records.Step], first: int) -> Iterator[Line]:
        yield 1, f"element t: the last of g0, g1, ..., where g0 to g{first - 1} are the generators", None
        for number, step in enumerate(steps[:SHOWN_SIZE], first):
            yield 2, f"g{number}", [[self._step(step)]]
        if len(steps) > SHOWN_SIZE:
            yield 2, f"and {len(steps) - SHOWN_SIZE} more steps", None

    def _step(self, step: records.Step) -> str:
        weights = scalar_texts(self.ring, step.coefficients, len(step.words))
        names = [["*".join(f"g{i}" for i in word) or "?"] for word in step.words]
        terms = [term_text(weight, (0,), name) for weight, name in zip(weights, names, strict=True)]
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def _point(self, depth: int, point: records.Point, names: Sequence[str]) -> Iterator[Line]:
        if point.size > SHOWN_SIZE and names:
            yield depth, f"point: {point.size} x {point.size}", None
            return
        for name, value in zip(
            names, scalar_texts(self.ring, point.blocks, len(names), point.size, point.size), strict=True
        ):
            yield depth, f"point, {name}", value

    def _part(self, depth: int, label: str, record: records.Matrix) -> Line:
        matrix = Matrix(self.ring.like(record))
        if depth and max(matrix.shape) > SHOWN_SIZE:
            return depth, "{}: {} x {}".format(label, *matrix.shape), None
        return depth, label, matrix
