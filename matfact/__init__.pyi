from certificates.errors import Refused, Rejected
from certificates.limits import Limits
from matfact.answers.census import Census
from matfact.answers.comparison import Comparison
from matfact.answers.composition import Composition
from matfact.answers.factorization import Factorization
from matfact.answers.factorizations import Factorizations
from matfact.answers.judgement import Judgement
from matfact.api import check, check_all, chop, compare, factor, factorizations, load, parse, verify
from matfact.errors import InputError, InternalFault
from matfact.matrices.matrix import Matrix
from matfact.steps import linearize, monic_form, ncrank, t_normal_form, trivialize

__all__ = [
    "Census",
    "Comparison",
    "Composition",
    "Factorization",
    "Factorizations",
    "InputError",
    "InternalFault",
    "Judgement",
    "Limits",
    "Matrix",
    "Refused",
    "Rejected",
    "check",
    "check_all",
    "chop",
    "compare",
    "factor",
    "factorizations",
    "linearize",
    "load",
    "monic_form",
    "ncrank",
    "parse",
    "t_normal_form",
    "trivialize",
    "verify",
]
