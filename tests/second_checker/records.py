"""Section 4: from bytes to typed records."""

from types import SimpleNamespace

import msgpack

from .verdicts import Failed, Refused, require

MATRIX = ("Text", "Program")
# A list is an array of its one item, and a tuple is a choice of records.
RECORDS = {
    "Certificate": {"version": int, "statement": ("Statement",), "claim": ("Factored", "NotFull")},
    "Statement": {"field": str, "variables": [str], "matrix": MATRIX},
    "Text": {"rows": [[str]]},
    "Program": {"columns": int, "layers": [("Layer",)], "outputs": [int]},
    "Layer": {"size": int, "terms": [("Term",)]},
    "Term": {"word": [int], "sources": [int], "block": bytes},
    "Factored": {"factors": [("Atom", "Unit", "Undecided", "Repeat")]},
    "Atom": {"matrix": MATRIX, "pencil": ("Pencil",), "left": ("Unit",), "right": ("Unit",), "norton": ("Norton",)},
    "Unit": {"matrix": MATRIX, "inverse": MATRIX},
    "Undecided": {"matrix": MATRIX},
    "Repeat": {"place": int},
    "Pencil": {"size": int, "letters": [int], "blocks": bytes},
    "Norton": {
        "point": ("Point",),
        "element": [("Step",)],
        "degree": int,
        "polynomial": bytes,
        "row": bytes,
        "column": bytes,
    },
    "Point": {"size": int, "blocks": bytes},
    "Step": {"words": [[int]], "coefficients": bytes},
    "NotFull": {"left": MATRIX, "right": MATRIX, "point": ("Point",)},
}


def decode(data):
    """The certificate, and whether its encoding is the shortest."""
    if data[1:13] == b"\xabCertificate" and len(data) > 13 and 2 <= data[13] <= 127:
        raise Refused("newer-version")
    require(data.startswith(b"\x94\xabCertificate\x01"), "malformed")
    try:
        value = msgpack.unpackb(data)
    except (ValueError, TypeError, msgpack.UnpackException):
        raise Failed("malformed") from None
    return typed(value, ("Certificate",)), msgpack.packb(value) == data


def typed(value, kind):
    if isinstance(kind, type):
        require(type(value) is kind and (kind is not int or value >= 0), "malformed")
        return value
    require(type(value) is list, "malformed")
    if isinstance(kind, list):
        return [typed(item, kind[0]) for item in value]
    require(value and value[0] in kind, "malformed")
    name, *items = value
    fields = RECORDS[name]
    require(len(items) == len(fields), "malformed")
    return SimpleNamespace(
        kind=name, **{key: typed(item, fields[key]) for key, item in zip(fields, items, strict=True)}
    )
