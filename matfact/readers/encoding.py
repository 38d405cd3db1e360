"""Bytes to text."""

import codecs
import re
import unicodedata

from certificates.codec import MAGIC
from certificates.limits import Limits
from matfact.errors import InputError
from verifier.cli import read_file

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_LOOKALIKES = dict(zip("·⋅∙•×∗−–—‐‑÷⁄∕“”‘’", "******-----///\"\"''", strict=True))
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\x1a"
_UNUSUAL = re.compile("[^\0-\x19\x1b-\x7f]")


def file_bytes(path: str, limits: Limits) -> bytes:
    """A file's bytes, or standard input's for `-`."""
    try:
        return read_file(path, limits)
    except OSError as error:
        raise InputError(str(error.strerror), path) from None


def is_certificate(data: bytes) -> bool:
    return data[1:].startswith(MAGIC)


def decoded(data: bytes, name: str) -> str:
    """UTF-8, UTF-16 or UTF-32, and failing those Windows-1252."""
    if is_certificate(data):
        raise InputError("this is a certificate, and a problem was expected", name)
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is None and b"\0" in data:
        raise InputError("this is not a text file", name)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            cause = f"this is not a text file: it starts as {encoding.upper()}, but byte {error.start} is not"
            raise InputError(cause, name) from None
    # Another code page can only be misread inside a comment: Windows-1252's own letters are no variables' names.
    return data.decode("cp1252", errors="replace")


def tidied(text: str) -> str:
    """Line ends as \\n, and typographic characters as their plain twins, one for one."""

    def plain(match: re.Match[str]) -> str:
        c = match[0]
        if c in _LOOKALIKES or c in _INVISIBLE:
            return _LOOKALIKES.get(c, "")
        # Raised and lowered characters mean more than their twins.
        twin = unicodedata.normalize("NFKC", c)
        return twin if len(twin) == 1 and not unicodedata.decomposition(c).startswith(("<super>", "<sub>")) else c

    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text if text.isascii() and "\x1a" not in text else _UNUSUAL.sub(plain, text)
