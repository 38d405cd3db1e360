"""What the options that all commands share stand for."""

from argparse import Namespace

from certificates.limits import Limits
from matfact.answers.factorizations import LISTED
from matfact.readers.problems import Reader
from matfact.tasks.producer import Producer


def reader_of(options: Namespace) -> Reader:
    return Reader(options.field, getattr(options, "variables", None), Limits(**dict(options.limit)))


def producer_of(options: Namespace) -> Producer:
    return Producer(options.seed, options.deterministic, not getattr(options, "no_verify", False), options.budget)


def listed(options: Namespace) -> int:
    return LISTED if options.list is None else int(options.list)
