"""A module's composition factors, as the answer that a user reads."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from textwrap import shorten, wrap
from typing import Any

from certificates import records
from certificates.blocks import count_of
from certificates.field import FieldSpec
from matfact.answers.screen import LINES, MOST_LINES, reasons_text, warnings_json
from matfact.errors import InputError
from matfact.files import check_outputs, write_atomically
from matfact.interop.arrays import to_numpy
from matfact.linalg.field import Array, Field
from matfact.linalg.fields import field_of
from matfact.printers.generators import files_of
from matfact.printers.latex import escaped
from matfact.printers.text import counted, scalar_entries
from matfact.programs.expansion import SHOWN_TERMS
from matfact.witnesses.norton import norton_within
from verifier.kernel.claims.chopped import constituent_name

WIDTH = 100  # of a line of names


@dataclass(frozen=True)
class Constituent:
    """A composition factor, up to isomorphism. One that is not `decided` is neither split nor proved simple."""

    name: str
    dimension: int
    multiplicity: int
    endomorphisms: int | None
    decided: bool
    _spec: FieldSpec = field(repr=False)
    _generators: records.Scalars = field(repr=False)

    @property
    def generators(self) -> list[Any]:
        """As NumPy arrays, in the module's order."""
        return [to_numpy(field_of(self._spec), a) for a in arrays_of(self)]

    def __getstate__(self) -> dict[str, Any]:
        # A field that has been used holds FLINT's objects, which cannot be pickled.
        return self.__dict__ | {"_spec": replace(self._spec)}


def arrays_of(constituent: Constituent) -> list[Array]:
    spec, scalars, size = constituent._spec, constituent._generators, constituent.dimension
    return list(field_of(spec).unpack(scalars, count_of(scalars, spec) // size**2, size, size))


class Composition:
    """What `chop` returns: a composition series of a module, with its certificate."""

    def __init__(
        self,
        spec: FieldSpec,
        claim: records.Chopped,
        certificate: bytes,
        form: str = "",
        warnings: tuple[str, ...] = (),
        reasons: tuple[str, ...] = (),
    ) -> None:
        self._spec, self._claim, self._certificate = spec, claim, certificate
        self._form, self._warnings, self._reasons = form, warnings, reasons

    def __reduce__(self) -> tuple[type["Composition"], tuple[object, ...]]:
        return Composition, (
            replace(self._spec),
            self._claim,
            self._certificate,
            self._form,
            self._warnings,
            self._reasons,
        )

    @property
    def certificate(self) -> bytes:
        return self._certificate

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._warnings

    @property
    def reasons(self) -> tuple[str, ...]:
        """Why factors are undecided, and what can be done."""
        return self._reasons

    @property
    def field(self) -> str:
        return str(self._spec)

    @property
    def dimension(self) -> int:
        return sum(c.dimension * c.multiplicity for c in self.constituents)

    @property
    def status(self) -> str:
        """Either "chopped" or "undecided"."""
        return "chopped" if all(c.decided for c in self.constituents) else "undecided"

    @cached_property
    def constituents(self) -> tuple[Constituent, ...]:
        """By dimension. No two that are decided are isomorphic."""
        multiplicities = Counter(block.constituent for block in self._claim.series)
        seen: Counter[int] = Counter()
        found = []
        for number, record in enumerate(self._claim.constituents):
            seen[record.size] += 1
            name, decided = constituent_name(record.size, seen[record.size]), isinstance(record, records.Constituent)
            facts = record.size, multiplicities[number], _endomorphisms(self._field, record), decided
            found.append(Constituent(name, *facts, self._spec, record.generators))
        return tuple(found)

    @property
    def series(self) -> tuple[str, ...]:
        """The factors' names, from the bottom submodule up."""
        return tuple(self.constituents[block.constituent].name for block in self._claim.series)

    @property
    def basis(self) -> Any:
        """B, as a NumPy array. Each B G B^-1 is block lower triangular, with the series on its diagonal."""
        return to_numpy(self._field, self._basis())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate, whole or not at all."""
        write_atomically(path, self._certificate)

    def write(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write each constituent's generators and the basis, in the input's format or else as MeatAxe text."""
        return write_parts(self, folder, [])

    def to_json(self) -> dict[str, Any]:
        """What `matfact chop --json` prints."""
        keys = "name", "dimension", "multiplicity", "endomorphisms"
        report: dict[str, Any] = {
            "status": self.status,
            "field": self.field,
            "dimension": self.dimension,
            "series": list(self.series),
        }
        report["constituents"] = [{key: getattr(c, key) for key in keys} for c in self.constituents]
        report["generators"] = {
            c.name: [scalar_entries(self._spec, a) for a in arrays_of(c)] if c.dimension**2 <= SHOWN_TERMS else None
            for c in self.constituents
        }
        report["basis"] = scalar_entries(self._spec, self._basis()) if self.dimension**2 <= SHOWN_TERMS else None
        if self.status == "undecided":
            report["undecided"] = [{"name": c.name} for c in self.constituents if not c.decided]
            report["reasons"] = list(self.reasons)
        return report | warnings_json(self.warnings)

    def to_text(self, full: bool = False) -> str:
        """What `matfact chop` prints. Unless `full`, a long answer is cut down to a screenful."""
        heading = f"{self.status}: a module of dimension {self.dimension} over {self.field}"
        table = [("name", "dimension", "multiplicity", "endomorphisms")]
        for c in self.constituents:
            endomorphisms = str(c.endomorphisms or "not known") if c.decided else "UNDECIDED"
            table.append((c.name, str(c.dimension), str(c.multiplicity), endomorphisms))
        first = max(len(row[0]) for row in table)
        parts = [
            wrap(
                f"{counted(len(self.series), 'composition factor')}: {powers_of(self)}", WIDTH, subsequent_indent="  "
            ),
            [f"  {name:{first}}  {size:>9}  {times:>12}  {degree:>13}" for name, size, times, degree in table],
            wrap(f"series, from the bottom up: {' '.join(self.series)}", WIDTH, subsequent_indent="  "),
        ]
        if not full and sum(map(len, parts)) > MOST_LINES:
            parts = [part[: LINES // 3] + ["  ..."] * (len(part) > LINES // 3) for part in parts]
            parts.append(["cut short: for all of it use --full or --json"])
        return "\n".join([heading, *(line for part in parts for line in part), *reasons_text(self.reasons)])

    def __str__(self) -> str:
        return self.to_text()

    def __repr__(self) -> str:
        return f"<Composition over {self.field}: {shorten(powers_of(self), 2 * WIDTH, placeholder=' ...')}>"

    def _repr_latex_(self) -> str:
        names = (rf"\mathrm{{{c.name}}}" + f"^{{{c.multiplicity}}}" * (c.multiplicity > 1) for c in self.constituents)
        return "$" + r" \; ".join(names) + rf" \quad \text{{{self.status}, over {escaped(self.field)}}}$"

    @property
    def _field(self) -> Field:
        return field_of(self._spec)

    def _basis(self) -> Array:
        return self._field.unpack(self._claim.basis, self.dimension, self.dimension)


def exit_code(result: Composition) -> int:
    return 3 if result.status == "undecided" else 0


def powers_of(result: Composition) -> str:
    """Such as 1a^4 10a^2 44a^2. What is undecided has a question mark."""
    return " ".join(
        c.name + "?" * (not c.decided) + f"^{c.multiplicity}" * (c.multiplicity > 1) for c in result.constituents
    )


def write_parts(result: Composition, folder: str | os.PathLike[str], inputs: Sequence[str]) -> list[Path]:
    """`Composition.write`, which here writes nothing if it would overwrite one of the inputs."""
    files = files_of(result._field, result._form, {c.name: arrays_of(c) for c in result.constituents}, result._basis())
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder: {error.strerror}", os.fspath(folder)) from None
    check_outputs([str(Path(folder, name)) for name in files], inputs, "a constituent's file")
    for name, data in files.items():
        write_atomically(Path(folder, name), data)
    return [Path(folder, name) for name in files]


def other_parts(folder: str, written: Sequence[Path]) -> list[str]:
    """The files that are named as a constituent's and were not just written, which a wildcard would take too."""
    names = set(os.listdir(folder)) - {path.name for path in written}
    return sorted(name for name in names if re.fullmatch(r"[0-9]+[a-z]+\.(?:m?[0-9]+|g|mfp)", name))


def _endomorphisms(field: Field, record: records.Constituent | records.Unsplit) -> int | None:
    if isinstance(record, records.Unsplit):
        return None
    if isinstance(record.norton, records.Quaternions):
        return 4
    degree = norton_within(field, record.norton)[1].degree
    return degree if degree == 1 or record.endomorphism != b"" else None
