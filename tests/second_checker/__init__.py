"""A second checker for certificates, written from SPEC.md alone. It expands everything, and has no FLINT beneath.

Run it as `python -m tests.second_checker CERT [--input FILE] [--second FILE] [--with-factors]`.
"""

import os

# SymPy picks FLINT when it is first imported, unless told otherwise. `fields` checks that this came in time.
os.environ["SYMPY_GROUND_TYPES"] = "python"
