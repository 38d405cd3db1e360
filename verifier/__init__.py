"""Decides a certificate, as SPEC.md lays down. It shares only the format with the producer.

Read it in this order: `arithmetic`, `substitutions`, `operators`, `norton`, `claims`, `cli`.
"""

from certificates.errors import Refused, Rejected
from certificates.limits import Limits
from verifier.claims import Verdict, verify

__all__ = ["Limits", "Refused", "Rejected", "Verdict", "verify"]
