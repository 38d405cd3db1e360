"""The trusted code stays short enough to read: `python -m tests.verifier.test_size` counts its lines."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]


def code_lines(source):
    """The lines that are not blank, a comment or part of a docstring."""
    texts = [n for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Expr) and isinstance(n.value, ast.Constant)]
    skipped = {number for node in texts for number in range(node.lineno, node.end_lineno + 1)}
    lines = [line.strip() for number, line in enumerate(source.splitlines(), 1) if number not in skipped]
    return sum(1 for line in lines if line and not line.startswith("#"))


def trusted_lines():
    paths = [*ROOT.glob("verifier/**/*.py"), *ROOT.glob("certificates/**/*.py")]
    return sum(code_lines(path.read_text(encoding="utf-8")) for path in paths)


def test_only_code_is_counted():
    assert code_lines('"""One.\n\nTwo."""\n\n# Three.\nx = [  # four\n    "five",\n]\n') == 3


def test_the_trusted_code_has_at_most_1000_lines():
    assert 0 < trusted_lines() <= 1000


if __name__ == "__main__":
    print(trusted_lines())
