import os

# Tests run one to a core, and SymPy must not lean on FLINT where it serves as a second opinion.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["SYMPY_GROUND_TYPES"] = "python"

from hypothesis import HealthCheck, settings

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=40, derandomize=True, **_COMMON)
settings.register_profile("thorough", max_examples=1000, **_COMMON)
settings.load_profile(os.environ.get("MATFACT_TESTS", "quick"))
