"""`python -m tests.verifier.size` counts the verifier's lines, for docs/trust.md."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]


def code_lines(source):
    """The lines that are not blank, a comment or part of a docstring."""
    texts = [n for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Expr) and isinstance(n.value, ast.Constant)]
    skipped = {number for node in texts for number in range(node.lineno, node.end_lineno + 1)}
    lines = [line.strip() for number, line in enumerate(source.splitlines(), 1) if number not in skipped]
    return sum(1 for line in lines if line and not line.startswith("#"))


PARTS = {
    "the kernel": ["verifier/kernel/**/*.py"],
    "the format": ["certificates/*.py"],
    "the verdict and the command": ["verifier/*.py"],
    "admission": ["verifier/admission/*.py"],
    "hints": ["verifier/hints/*.py"],
}


def lines_of(part):
    paths = [path for pattern in PARTS[part] for path in ROOT.glob(pattern)]
    return sum(code_lines(path.read_text(encoding="utf-8")) for path in paths)


if __name__ == "__main__":
    for part in PARTS:
        print(f"{lines_of(part):5} {part}")
