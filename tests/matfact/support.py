"""Plain polynomial arithmetic by expansion, as an oracle, and strategies that write problems as text."""

import os
import re
import subprocess
import sys
from fractions import Fraction
from itertools import product

from hypothesis import strategies as st

THOROUGH = os.environ.get("MATFACT_TESTS") == "thorough"
PRIMES = [2, 3, 7, 32003, 2**31 - 1, 2**127 - 1]
EXTENSIONS = ["GF(4)", "GF(9)", "GF(2^8)", "GF(3^5)", "GF(2^20)"]
# Left multiplication by 1 + x i + y j on the quaternions: a division algebra, so no element has a small kernel.
QUATERNIONS = "[[1, -x, -y, 0], [x, 1, 0, y], [y, 0, 1, -x], [0, -y, x, 1]]"
# The quaternions over Q(sqrt 2), which z stands for. They are a division algebra too, but no proof covers them.
UNDECIDED = (
    "[[1, -x, -y, 0, z, 0, 0, 0], [x, 1, 0, y, 0, z, 0, 0], [y, 0, 1, -x, 0, 0, z, 0], [0, -y, x, 1, 0, 0, 0, z], "
    "[2*z, 0, 0, 0, 1, -x, -y, 0], [0, 2*z, 0, 0, x, 1, 0, y], [0, 0, 2*z, 0, y, 0, 1, -x], [0, 0, 0, 2*z, "
    "0, -y, x, 1]]"
)
SKEW = "[[0, x, y], [-x, 0, z], [-y, -z, 0]]"


def reduced(terms, p):
    return {word: c for word, c in ((word, c % p if p else c) for word, c in terms.items()) if c}


def times(a, b, p):
    result = {}
    for (u, c), (v, d) in product(a.items(), b.items()):
        result[u + v] = result.get(u + v, 0) + c * d
    return reduced(result, p)


def plus(summands, p):
    result = {}
    for terms in summands:
        for word, c in terms.items():
            result[word] = result.get(word, 0) + c
    return reduced(result, p)


def matmul(a, b, p):
    return [
        [plus((times(u, v, p) for u, v in zip(row, column, strict=True)), p) for column in zip(*b, strict=True)]
        for row in a
    ]


def read(text, p):
    """An expanded formula in one-letter variables, as {word: coefficient}."""
    summands = []
    for sign, term in re.findall(r"(-?)([^+-]+)", text.replace(" ", "")):
        c, word = Fraction(sign + "1"), ""
        for part in term.split("*"):
            if part[0].isdigit():
                c *= Fraction(part)
            else:
                word += part[0] * int(part[2:] or 1)
        summands.append({word: int(c) if p else c})
    return plus(summands, p)


def read_matrix(entries, p):
    return [[read(entry, p) for entry in row] for row in entries]


def write(terms):
    return " + ".join("*".join([str(c), *word]) for word, c in terms.items()) or "0"


def write_matrix(matrix):
    return [[write(terms) for terms in row] for row in matrix]


def field_name(p):
    return f"GF({p})" if p else "QQ"


def polynomials(p, letters="xy", degree=2, size=3):
    words = st.text(letters, max_size=degree)
    return st.dictionaries(words, st.integers(-3, 3), max_size=size).map(lambda terms: reduced(terms, p))


def matrices(p, rows, columns=None, **options):
    columns = rows if columns is None else columns
    row = st.lists(polynomials(p, **options), min_size=columns, max_size=columns)
    return st.lists(row, min_size=rows, max_size=rows)


@st.composite
def full_matrices(draw, p, size, letters="xy", degree=2):
    """Random entries, with a word of top degree added down the diagonal: that makes the matrix full and no unit."""
    top = draw(st.text(letters, min_size=1, max_size=degree))
    matrix = draw(matrices(p, size, letters=letters, degree=len(top) - 1))
    lower = draw(matrices(p, size, letters=letters, degree=len(top)))
    for i, j in product(range(size), repeat=2):
        extra = {top: 1} if i == j else lower[i][j] if i > j else {}
        matrix[i][j] = plus([matrix[i][j], extra], p)
    return matrix


@st.composite
def units(draw, p, size, letters="xy"):
    """An upper times a lower unitriangular matrix."""
    cells = draw(matrices(p, size, letters=letters, degree=1, size=2))
    upper, lower = (
        [[{"": 1} if i == j else cells[i][j] if sign * (j - i) > 0 else {} for j in range(size)] for i in range(size)]
        for sign in (1, -1)
    )
    return matmul(upper, lower, p)


def command(*arguments, module="matfact", **options):
    """The command in a process of its own."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "timeout": 120, **options}
    return subprocess.run([sys.executable, "-m", module, *map(str, arguments)], **options)
