"""A certificate's records as JSON: every field under its name in SPEC.md, with scalars as formulas."""

from math import isqrt, prod
from typing import Any

import numpy as np

from certificates import records
from certificates.blocks import count_of
from matfact.matrices.data import MatrixData
from matfact.printers.text import scalar_entries


def scalar_texts(ring: MatrixData, data: records.Scalars, *shape: int) -> Any:
    """Nested lists of formulas."""
    cells = scalar_entries(ring.spec, ring.field.unpack(data, 1, prod(shape)))
    return np.array(cells, object).reshape(shape).tolist()


def record_json(ring: MatrixData, value: Any, rows: int = 0) -> Any:
    """The shapes are sound. `rows` is the size of the layer around the value."""
    if isinstance(value, list):
        return [record_json(ring, item, rows) for item in value]
    if not isinstance(value, tuple):
        return value
    record: Any = value
    rows = value.size if isinstance(value, records.Layer) else rows
    fields = {
        name: scalar_texts(ring, item, *_shape(record, count_of(item, ring.spec), rows))
        if isinstance(item, records.Scalars)
        else record_json(ring, item, rows)
        for name, item in record._asdict().items()
    }
    return {"record": type(value).__name__, **fields}


def _shape(record: object, count: int, rows: int) -> tuple[int, ...]:
    """Of a list of so many scalars in this record."""
    if isinstance(record, records.Term):
        return rows, len(record.sources)
    if isinstance(record, records.Pencil | records.Point):
        # With no variables a point may state any size.
        return (count // record.size**2, record.size, record.size) if count else (0,)
    if isinstance(record, records.Link):
        return isqrt(count), isqrt(count)
    return (count,)
