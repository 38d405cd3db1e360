from certificates.errors import Refused, Rejected
from certificates.limits import Limits
from verifier.verdict import Verdict, verify

__all__ = ["Limits", "Refused", "Rejected", "Verdict", "verify"]
