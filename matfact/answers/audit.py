"""A certificate laid out for a person: as text, as LaTeX, or whole as JSON."""

from dataclasses import dataclass
from typing import Any

from certificates import records
from certificates.errors import Rejected
from matfact.answers.factorization import ring_text
from matfact.answers.layout import Layout
from matfact.answers.record_json import claim_json, statement_json
from matfact.matrices.data import MatrixData
from matfact.matrices.matrix import Matrix
from matfact.printers.latex import document, escaped, matrix_latex, remark_latex, ring_latex
from matfact.printers.text import labelled, matrix_text
from verifier.kernel.randomized import ERROR_BITS
from verifier.verdict import Verdict


@dataclass(frozen=True)
class Audit:
    """A certificate whose shapes are sound, and what it has `said`. `rejection` says why that is false, if it is."""

    ring: MatrixData
    certificate: records.Certificate
    said: Verdict
    rejection: Rejected | None

    @property
    def layout(self) -> Layout:
        return Layout(self.ring, self.certificate, self.said)

    def verdict(self) -> str:
        if self.rejection:
            return f"REJECTED ({self.rejection.reason}): {self.rejection}. Nothing below is proved."
        return f"verified, error at most 2^-{ERROR_BITS}"

    def text(self) -> str:
        lines = [self.verdict(), f"{self.layout.claim()}, {ring_text(self.ring)}"]
        for depth, label, content in self.layout.lines():
            text = str(content) if isinstance(content, Matrix) else content and matrix_text(content)
            lines += ["  " * depth + line for line in (labelled(label, text) if text else label).split("\n")]
        return "\n".join(lines)

    def latex(self) -> str:
        ring = ring_latex(self.ring.spec, self.ring.variables)
        lines = [
            rf"\noindent {remark_latex(self.verdict())}\par",
            rf"\noindent {escaped(self.layout.claim())}, over ${ring}$.\par",
        ]
        for depth, label, content in self.layout.lines():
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
        statement = statement_json(self.ring, self.certificate.statement)
        claim = claim_json(self.ring, self.certificate)
        return {**report, "version": self.certificate.version, "statement": statement, "claim": claim}
