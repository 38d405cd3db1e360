from certificates.errors import Refused, Rejected
from certificates.limits import Limits
from verifier.claims import Verdict, verify

__all__ = ["Limits", "Refused", "Rejected", "Verdict", "verify"]
