"""Which files are a batch's problems, and where each one's certificate goes."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from matfact.errors import InputError

NOT_PROBLEMS = {".cert", ".md", ".xml"}


def discover(paths: Sequence[Path], output: Path) -> dict[Path, Path]:
    """Each problem with its certificate's path, which mirrors its place in its folder. No two share one."""
    found: dict[Path, Path] = {}
    for path in paths:
        if path.is_dir():
            prefix = Path(path.resolve().name) if len(paths) > 1 else Path()
            found |= {file: prefix / file.relative_to(path) for file in _files(path, output)}
        elif path.exists():
            found[path] = Path(path.name)
        else:
            raise InputError("no such file or folder", str(path))
    if not found:
        raise InputError(f"there are no problems in {', '.join(map(str, paths))}")
    # Names are compared without case, as some file systems do.
    stems, targets = Counter(str(name.with_suffix("")).lower() for name in found.values()), {}
    taken: Counter[str] = Counter()
    for file, name in found.items():
        stem = str(name.with_suffix("") if stems[str(name.with_suffix("")).lower()] == 1 else name)
        while taken[stem.lower()]:
            stem += "_"
        taken[stem.lower()] += 1
        targets[file] = output / f"{stem}.cert"
    return targets


def _files(folder: Path, output: Path) -> list[Path]:
    files = []
    for root, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name[0] != "." and Path(root, name).resolve() != output.resolve()]
        files += [
            Path(root, name) for name in names if name[0] != "." and Path(name).suffix.lower() not in NOT_PROBLEMS
        ]
    # A broken link is reported, but a pipe would never end.
    return sorted(file for file in files if file.is_file() or not file.exists())
