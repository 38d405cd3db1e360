"""Decides a certificate, as SPEC.md lays down. It shares only the format with the producer.

Read it in this order: `arithmetic`, `substitutions`, `operators`, `norton`, `claims`, `cli`.
"""

from importlib import import_module

from certificates.errors import Refused, Rejected

__all__ = ["Limits", "Refused", "Rejected", "Verdict", "verify"]


def __getattr__(name: str) -> object:
    # NumPy is loaded on first use, so that the command can catch Ctrl-C before it.
    return getattr(import_module("verifier.claims"), name)
