"""A clear error where a user's own `verifier` or `certificates` is imported in place of the one beside matfact."""

import os
import sys
from importlib.util import find_spec

ROOT = os.path.dirname(os.path.dirname(__file__))  # holds all three packages


def cause() -> str | None:
    """What is wrong, if anything. Nothing is imported, so the user's module does not run."""
    for name in ("certificates", "verifier"):
        ours = os.path.join(ROOT, name)
        if name in sys.modules:
            file = getattr(sys.modules[name], "__file__", None)
        else:
            file = spec.origin if (spec := find_spec(name)) else None
        if file is None:
            return f"matfact's package {name!r} is not on Python's module path: install matfact again"
        if (folder := os.path.dirname(file)) != ours and os.path.realpath(folder) != os.path.realpath(ours):
            return f"{file} hides matfact's own package {name!r}: rename it, or keep it off Python's module path"
    return None


def check() -> None:
    if found := cause():
        raise ImportError(found)


def guard_imports() -> None:
    """If a package is hidden, make matfact's modules say so. To raise now would leave the command no exit code."""
    if cause():
        sys.meta_path.insert(0, _Guard())


class _Guard:
    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name.startswith("matfact.") and name != "matfact.__main__":
            check()
