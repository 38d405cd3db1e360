"""Decides a certificate, as SPEC.md lays down. It shares only the format with the producer.

`kernel` makes every check. `admission` refuses what would take too long, and `hints` searches for what the kernel then
checks; neither has to be trusted. `verdict` joins the three, and `cli` prints what it says.
"""

from importlib import import_module

import certificates

try:
    from certificates.errors import Refused, Rejected
    from certificates.limits import Limits
except ModuleNotFoundError:
    raise ImportError(f"{certificates.__file__} hides the verifier's package `certificates`: rename it") from None

__all__ = ["Limits", "Refused", "Rejected", "Verdict", "verify"]


def __getattr__(name: str) -> object:
    # NumPy is loaded on first use, so that the command can catch Ctrl-C before it.
    if name not in __all__:
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")
    return getattr(import_module("verifier.verdict"), name)
