"""Fields' names as people write them."""

import re
import unicodedata

from certificates.errors import BadText, quote
from certificates.field import FieldSpec, parse_field
from certificates.limits import Limits
from matfact.readers.encoding import tidied
from matfact.readers.formulas import Translation
from matfact.readers.names import Scope

_RATIONAL = re.compile(r"qq?|rationals?|0", re.IGNORECASE)
_ORDER = r"(?P<order>[0-9]+(?:\s*\^\s*[0-9]+)?)"
_FINITE = re.compile(
    rf"(?:gf|ff?|finitefield|galoisfield)?\s*_?\s*(?P<open>\(\s*)?{_ORDER}\s*(?(open)(?:,(?P<modulus>.*))?\))",
    re.IGNORECASE | re.DOTALL,
)
_RESIDUES = re.compile(r"(?:zz?\s*[/_]|zmod|primefield)\s*\(?\s*(?P<order>[0-9]+)\s*\)?\s*z{0,2}", re.IGNORECASE)


def read_field(written: str, limits: Limits) -> FieldSpec:
    """`gf(7)`, `F_7`, `Z/7Z`, `Q` and the like."""
    text = re.sub("[⁰¹²³⁴-⁹]+", lambda raised: "^" + raised[0], tidied(written))
    text = re.sub(r"""\\math(?:bb|bf|rm)|[{}$"']""", "", unicodedata.normalize("NFKC", text))
    text = text.replace("**", "^").strip(" \t\n,;")
    if _RATIONAL.fullmatch(text):
        return FieldSpec(0)
    try:
        if match := _RESIDUES.fullmatch(text):
            spec = parse_field(f"GF({match['order']})", limits)
            if spec.degree > 1:
                raise BadText(f"the integers modulo {match['order']} are no field; GF({match['order']}) is one")
            return spec
        match = _FINITE.fullmatch(text)
        if not match:
            raise BadText(f"{quote(written)} is not a field: write QQ, GF(p), GF(p^k) or GF(p^k, modulus)")
        order, modulus = "".join(match["order"].split()), match["modulus"]
        if modulus is not None:
            letter = re.search(r"[^\W\d]\w*", modulus)
            order += ", " + Translation(modulus, Scope(None, letter[0] if letter else "")).text
        return parse_field(f"GF({order})", limits)
    except BadText as error:
        raise BadText(error.cause) from None
