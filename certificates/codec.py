"""Certificates to bytes and back. The annotations in `records` are the schema."""

from types import GenericAlias
from typing import Any, cast

import msgpack

from certificates.errors import Refused, Rejected, require
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.records import VERSION, Certificate

# An array's header, then the name. The version follows, and is read before anything that it could change.
MAGIC = msgpack.packb("Certificate")


def encode(certificate: Certificate) -> bytes:
    """The one byte string that stands for the certificate."""
    return bytes(msgpack.packb(certificate, strict_types=True, default=lambda record: [type(record).__name__, *record]))


def decode(data: bytes, limits: Limits = DEFAULT_LIMITS) -> Certificate:
    """The certificate for which `encode` gives exactly these bytes."""
    limits.check("file", len(data), "the certificate's length")
    require(data[1:].startswith(MAGIC) and len(data) > 1 + len(MAGIC), "malformed", "this is not a certificate")
    if VERSION < (version := data[1 + len(MAGIC)]) < 128:
        raise Refused("newer-version", f"the format is version {version}, and this release reads up to {VERSION}")
    require(version == VERSION, "malformed", "the format version is not valid")
    try:
        # Skipping allocates nothing, and fails unless every container holds as much as it declares.
        scan = msgpack.Unpacker(max_buffer_size=len(data))
        scan.feed(data)
        scan.skip()
        value = msgpack.unpackb(data)
    except (ValueError, TypeError, OverflowError, msgpack.UnpackException) as error:
        cause = f"cut short after {len(data)} bytes" if type(error) is msgpack.OutOfData else "not one msgpack value"
        raise Rejected("malformed", f"the certificate is {cause}") from None
    certificate = cast(Certificate, _typed(value, Certificate, "certificate"))
    require(encode(certificate) == data, "not-canonical", "a value is not in its shortest msgpack encoding")
    return certificate


def _plain(values: list[Any], kind: type, path: str) -> list[Any]:
    require(set(map(type, values)) <= {kind}, "malformed", f"{path} is not of type {kind.__name__}")
    require(kind is not int or min(values, default=0) >= 0, "malformed", f"{path} is negative")
    return values


def _typed(value: Any, kind: Any, path: str) -> Any:
    """The value as the given type. No record contains itself, so the recursion is as shallow as the schema."""
    if kind in (int, str, bytes):
        return _plain([value], kind, path)[0]
    require(type(value) is list, "malformed", f"{path} is not an array")
    if type(kind) is GenericAlias:
        item = kind.__args__[0]
        return _plain(value, item, path) if item in (int, str) else [_typed(each, item, path) for each in value]
    for record in getattr(kind, "__args__", [kind]):
        fields = record.__annotations__
        if value[:1] == [record.__name__] and len(value) == 1 + len(fields):
            return record(*[_typed(value[i], fields[name], f"{path}.{name}") for i, name in enumerate(fields, 1)])
    raise Rejected("malformed", f"{path} has the wrong name or length")
