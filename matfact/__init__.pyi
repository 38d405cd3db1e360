from certificates.errors import Refused, Rejected
from certificates.limits import Limits
from matfact.answers.comparison import Comparison
from matfact.answers.factorization import Factorization
from matfact.answers.judgement import Judgement
from matfact.api import check, compare, factor, load, parse
from matfact.errors import InputError, InternalFault
from matfact.matrices.matrix import Matrix
from matfact.steps import linearize, monic_form, ncrank, t_normal_form, trivialize

__all__ = [
    "Comparison",
    "Factorization",
    "InputError",
    "InternalFault",
    "Judgement",
    "Limits",
    "Matrix",
    "Refused",
    "Rejected",
    "check",
    "compare",
    "factor",
    "linearize",
    "load",
    "monic_form",
    "ncrank",
    "parse",
    "t_normal_form",
    "trivialize",
]
