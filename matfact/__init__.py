"""Factor matrices of noncommutative polynomials into atoms, with a certificate. See docs/api.md."""

from importlib import import_module

from matfact import shadows as _shadows

_shadows.guard_imports()

# Each name is loaded on first use, so that the command can catch Ctrl-C before NumPy. Type checkers read __init__.pyi.
_MODULES = {
    "certificates.errors": ["Refused", "Rejected"],
    "certificates.limits": ["Limits"],
    "matfact.api": ["check", "check_all", "chop", "compare", "factor", "factorizations", "load", "parse", "verify"],
    "matfact.errors": ["InputError", "InternalFault"],
    "matfact.matrices.matrix": ["Matrix"],
    "matfact.answers.judgement": ["Judgement"],
    "matfact.answers.comparison": ["Comparison"],
    "matfact.answers.factorization": ["Factorization"],
    "matfact.answers.factorizations": ["Factorizations"],
    "matfact.answers.census": ["Census"],
    "matfact.answers.composition": ["Composition"],
    "matfact.steps": ["linearize", "monic_form", "ncrank", "t_normal_form", "trivialize"],
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'matfact' has no attribute {name!r}")
    _shadows.check()
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*globals(), *_HOMES]
