"""Lists of factors as Singular prints them."""

import re

from certificates.problem import trimmed
from matfact.readers.brackets import blanked
from matfact.readers.documents import Document, Grid

_HEADING = re.compile(r"^[ \t]*+\[([0-9]{1,9})\]:[ \t]*+$", re.MULTILINE)


def singular_lists(document: Document) -> list[list[Grid]] | None:
    """The factorizations in a list of lists, as from `ncfactor`, or the one in a plain list. None for other text."""
    text = blanked(r"^(?://|>).*", document.without_comments())  # remarks and prompts
    if ideal := re.search(r"^[ \t]*+_\[1\]=", text, re.MULTILINE):
        cause = "this is an ideal, as from Singular's commutative factorize: give ncfactor's list, or one product"
        raise document.fault(cause, ideal.end() - len("_[1]="))
    headings = list(_HEADING.finditer(text))
    if not headings or text[: headings[0].start()].strip():
        return None
    ends = [heading.start() for heading in headings[1:]] + [len(text)]
    bodies = [trimmed(text[heading.end() : end], heading.end()) for heading, end in zip(headings, ends, strict=True)]
    # A heading with nothing under it opens a factorization. Indentation is not relied on: pasting loses it.
    nested = not bodies[0][0]
    lists: list[list[Grid]] = [] if nested else [[]]
    for heading, body in zip(headings, bodies, strict=True):
        expected = len(lists[-1] if body[0] else lists) + 1
        if not body[0] and (not nested or lists[-1:] == [[]]):
            raise document.fault("in Singular's list, a factor is missing after this", heading.start(1) - 1)
        if int(heading[1]) != expected:
            raise document.fault(f"in Singular's list, expected [{expected}]: here", heading.start(1) - 1)
        if body[0]:
            lists[-1].append(document.grid(*body))
        else:
            lists.append([])
    if not lists[-1]:
        raise document.fault("Singular's list ends before its factors", len(text.rstrip()))
    return lists
