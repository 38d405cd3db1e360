"""A certificate laid out for a person: as text, as LaTeX, or whole as JSON."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from certificates import records
from certificates.errors import Rejected
from matfact.answers.factorization import Factorization, factor_label, ring_json, ring_text, summary_of
from matfact.matrices.data import MatrixData
from matfact.matrices.matrix import Matrix
from matfact.printers.latex import document, escaped, matrix_latex, remark_latex, ring_latex
from matfact.printers.text import labelled, matrix_text, pencil_entries, program_text, scalar_entries
from matfact.programs.expansion import formula_text, term_text
from verifier.kernel.randomized import ERROR_BITS

SHOWN_SIZE = 24  # larger parts of a witness are given by their size; the JSON has them whole

Entries = list[list[str]]
Line = tuple[int, str, Matrix | Entries | None]  # depth, label and content


@dataclass(frozen=True)
class Audit:
    """A certificate whose shapes are sound. `rejection` says why it is false, if it is."""

    ring: MatrixData
    certificate: records.Certificate
    rejection: Rejected | None

    @cached_property
    def result(self) -> Factorization:
        return Factorization(self.ring, self.certificate.claim, b"")

    def verdict(self) -> str:
        if self.rejection:
            return f"REJECTED ({self.rejection.reason}): {self.rejection}. Nothing below is proved."
        return f"verified, error at most 2^-{ERROR_BITS}"

    def text(self) -> str:
        lines = [self.verdict(), f"{self._claim()}, {ring_text(self.ring)}"]
        for depth, label, content in self._lines():
            text = str(content) if isinstance(content, Matrix) else content and matrix_text(content)
            lines += ["  " * depth + line for line in (labelled(label, text) if text else label).split("\n")]
        return "\n".join(lines)

    def latex(self) -> str:
        ring = ring_latex(self.ring.spec, self.ring.variables)
        lines = [
            rf"\noindent {remark_latex(self.verdict())}\par",
            rf"\noindent {escaped(self._claim())}, over ${ring}$.\par",
        ]
        for depth, label, content in self._lines():
            entries = content.entries if isinstance(content, Matrix) else content
            shape = (
                content.shape if isinstance(content, Matrix) else (len(entries), len(entries[0])) if entries else None
            )
            title = escaped(" ".join(label.split()))
            title = title if depth else rf"\medskip\textbf{{{title}}}"
            math = shape and matrix_latex(entries, shape)
            lines.append(
                rf"\noindent\hspace*{{{depth}em}}{title}" + (f": ${math}$" if math else "") + r"\par\smallskip"
            )
        return document(lines)

    def to_json(self) -> dict[str, Any]:
        """Every field of the certificate under its name in SPEC.md, with scalars as formulas."""
        report: dict[str, Any] = {"verdict": "rejected" if self.rejection else "verified"}
        if self.rejection:
            report |= {"reason": self.rejection.reason, "message": self.rejection.message}
        statement = {**ring_json(self.ring), "matrix": self._json(self.certificate.statement.matrix)}
        claim = self._json(self.certificate.claim)
        return {**report, "version": self.certificate.version, "statement": statement, "claim": claim}

    def _claim(self) -> str:
        return f"claim: {summary_of(self.result)}"

    def _lines(self) -> Iterator[Line]:
        written, claim = self.certificate.statement.matrix, self.certificate.claim
        yield 0, "matrix M", Matrix(self.ring)
        if isinstance(written, records.Text) and written.rows != self.ring.entries and self.ring.entries:
            yield 1, labelled("as written", program_text(self.ring.spec, self.ring.variables, written)), None
        if isinstance(claim, records.NotFull):
            yield from (self._part(0, name, part) for name, part in (("G", claim.left), ("H", claim.right)))
            yield from self._point(0, claim.point, list(self.ring.variables))
            return
        for number, (factor, record) in enumerate(zip(self.result.factors, claim.factors, strict=True), 1):
            yield 0, factor_label(number, factor), factor.matrix
            if isinstance(record, records.Unit):
                yield self._part(1, "inverse", record.inverse)
            elif isinstance(record, records.Atom):
                yield from self._witness(record)
            elif isinstance(record, records.Repeat):
                yield 1, f"the same as factor {record.place + 1}", None

    def _witness(self, atom: records.Atom) -> Iterator[Line]:
        spec, field, size, norton = self.ring.spec, self.ring.field, atom.pencil.size, atom.norton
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
        yield from self._point(1, norton.point, names)
        first = norton.point.size**2 * (len(names) + 1)
        yield 1, f"element t: the last of g0, g1, ..., where g0 to g{first - 1} are the generators", None
        for number, step in enumerate(norton.element[:SHOWN_SIZE], first):
            yield 2, f"g{number}", [[self._step(step)]]
        if len(norton.element) > SHOWN_SIZE:
            yield 2, f"and {len(norton.element) - SHOWN_SIZE} more steps", None
        f = [*field.scalars(field.unpack(norton.polynomial, norton.degree)), spec.scalar(1)]
        letter = "t" if spec.generator != "t" else "z"
        yield (
            1,
            f"polynomial f({letter})",
            [[formula_text(spec, [letter], {(0,) * i: c for i, c in enumerate(f) if c != 0})]],
        )
        yield 1, "null row of f(t)", self._scalars(norton.row, 1, size)
        yield 1, "null column of f(t), transposed", self._scalars(norton.column, 1, size)

    def _step(self, step: records.Step) -> str:
        weights = self._scalars(step.coefficients, len(step.words))
        names = [["*".join(f"g{i}" for i in word) or "?"] for word in step.words]
        terms = [term_text(weight, (0,), name) for weight, name in zip(weights, names, strict=True)]
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def _point(self, depth: int, point: records.Point, names: list[str]) -> Iterator[Line]:
        for name, value in zip(names, self._scalars(point.blocks, len(names), point.size, point.size), strict=True):
            yield depth, f"point, {name}", value

    def _part(self, depth: int, label: str, record: records.Matrix) -> Line:
        matrix = Matrix(self.ring.like(record))
        if depth and max(matrix.shape) > SHOWN_SIZE:
            return depth, "{}: {} x {}".format(label, *matrix.shape), None
        return depth, label, matrix

    def _scalars(self, data: records.Scalars, *shape: int) -> Any:
        cells = scalar_entries(self.ring.spec, self.ring.field.unpack(data, 1, int(np.prod(shape))))
        return np.array(cells, object).reshape(shape).tolist()

    def _json(self, value: Any, size: int = 0, letters: int | None = None) -> Any:
        """`size` and `letters` are those of the layer or the pencil around the value."""
        if isinstance(value, list):
            return [self._json(item, size, letters) for item in value]
        if not isinstance(value, tuple):
            return value
        record: Any = value
        if isinstance(value, records.Atom):
            size, letters = value.pencil.size, len(value.pencil.letters)
        size = getattr(value, "size", size)
        shapes = {
            "block": (size, len(getattr(value, "sources", ()))),
            "blocks": (
                isinstance(value, records.Pencil) + (len(self.ring.variables) if letters is None else letters),
                size,
                size,
            ),
            "coefficients": (len(getattr(value, "words", ())),),
            "polynomial": (getattr(value, "degree", 0),),
        }
        fields = {
            name: self._scalars(item, *shapes.get(name, (size,)))
            if isinstance(item, records.Scalars)
            else self._json(item, size, letters)
            for name, item in record._asdict().items()
        }
        return {"record": type(value).__name__, **fields}
