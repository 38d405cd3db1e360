"""The command line's grammar and its help."""

import argparse
from typing import Any

from matfact.answers.factorizations import LISTED
from matfact.pencils.search import DEFAULT_BUDGET
from verifier import cli as verifier_cli

EXIT_CODES = """exit codes:
  0  a certified answer, a correct claim, or the same matrix
  1  a false claim, a rejected certificate, or different matrices
  2  bad usage, or input that cannot be read
  3  undecided
  4  refused: past a limit, or of a newer format
  5  an internal fault"""

COMMANDS = {
    "factor": (
        "factor a matrix into atoms, and write the certificate",
        "matfact factor -e 'x - x*y*x' --field 'GF(7)' -o m.cert",
        "matfact factor -e '[[x, 1], [y*x, y + x^2]]' --json",
        "matfact factor problem.mfp --deterministic",
        "matfact factor -e 'x*y*x - x' --all --graph order.svg",
    ),
    "check": (
        "judge someone else's factorization",
        "matfact check claim.mfp -o claim.cert",
        "matfact check problem.mfp --factors singular-output.txt --all",
        "matfact check -e 'x^2 + 2*x*y + y^2' --claim '(x + y)**2' --refutation wrong.cert",
    ),
    "chop": (
        "find the composition factors of a module, from its generators",
        "matfact chop m11.1 m11.2 -o m11.cert",
        "matfact chop permutations.g --field 'GF(2)' --write parts",
    ),
    "verify": (
        "verify certificates, as matfact-verify does, with --input in any form that matfact reads",
        "matfact verify m.cert --input problem.json",
        "matfact verify claim.cert --input claim.mfp --with-factors",
        "matfact verify m11.cert --module m11.1 m11.2",
    ),
    "show": (
        "show a certificate's statement, factors and witnesses, and whether it verifies",
        "matfact show m.cert",
        "matfact show m.cert --latex > m.tex",
    ),
    "compare": (
        "say whether two problems or certificates have the same matrix and the same atoms",
        "matfact compare old.cert new.cert -o comparison.cert",
        "matfact compare problem.mfp m.cert --json",
    ),
    "batch": (
        "factor, check or chop many problems on all cores",
        "matfact batch problems/ -o results --time-limit 60",
        "matfact batch problems/ -o results --scheduler tcp://127.0.0.1:8786",
    ),
}


def parser() -> argparse.ArgumentParser:
    layout: dict[str, Any] = {"formatter_class": argparse.RawDescriptionHelpFormatter, "allow_abbrev": False}
    root = argparse.ArgumentParser(
        prog="matfact",
        description="Factor matrices of noncommutative polynomials into atoms, and chop modules, with a certificate.",
        epilog=_examples(*(examples[0] for _, *examples in COMMANDS.values())),
        **layout,
    )
    root.add_argument("--version", action=_Version, nargs=0, help="print the version")
    choices = root.add_subparsers(dest="command", required=True, metavar="COMMAND")
    commands = {
        name: choices.add_parser(name, help=summary, description=summary, epilog=_examples(*examples), **layout)
        for name, (summary, *examples) in COMMANDS.items()
    }
    for name in ("factor", "check"):
        source = commands[name].add_mutually_exclusive_group(required=True)
        source.add_argument("file", nargs="?", metavar="FILE", help="a problem, or - for standard input")
        about = "a formula or a matrix, in place of a file"
        source.add_argument("-e", "--expression", action=verifier_cli.Once, metavar="FORMULA", help=about)
    for name in ("factor", "check", "compare", "chop"):
        commands[name].add_argument("-o", "--output", metavar="CERT", help="write the certificate here")
    _add_list_arguments(commands["factor"], commands["check"])
    commands["check"].add_argument("--refutation", metavar="CERT", help="write the proof of a wrong product here")
    for name in ("factor", "chop"):
        commands[name].add_argument("--no-verify", action="store_true", help="do not run the verifier before answering")
    _add_chop_arguments(commands["chop"])
    claim = commands["check"].add_mutually_exclusive_group()
    about = "the factors: another system's list, or one product"
    claim.add_argument("--factors", action=verifier_cli.Once, metavar="FILE", help=about)
    about = "the same, given on the command line; if repeated, each is one factor"
    claim.add_argument("--claim", action="append", metavar="TEXT", help=about)
    verifier_cli.add_arguments(commands["verify"])
    about = "also prove that each is about these generators, in this order"
    commands["verify"].add_argument("--module", nargs="+", action="extend", metavar="FILE", help=about)
    commands["show"].add_argument("certificate", metavar="CERT")
    form = commands["show"].add_mutually_exclusive_group()
    form.add_argument("--latex", action="store_true", help="print a LaTeX document")
    form.add_argument("--json", action="store_true", help="print the whole certificate as JSON")
    commands["compare"].add_argument("first", metavar="A")
    commands["compare"].add_argument("second", metavar="B")
    _add_batch_arguments(commands["batch"])
    for name, command in commands.items():
        _add_common_arguments(name, command)
    return root


def _add_list_arguments(factor: argparse.ArgumentParser, check: argparse.ArgumentParser) -> None:
    factor.add_argument("--all", action="store_true", help="of one polynomial: all factorizations, and no others")
    check.add_argument("--all", action="store_true", help="of one polynomial: also say which are missing or repeated")
    for command in (factor, check):
        command.add_argument(
            "--list", type=_natural, metavar="N", help=f"with --all, print so many (default: {LISTED})"
        )
    about = "with --all, draw the order on the atoms: as .svg, or for Graphviz as .dot or .gv"
    factor.add_argument("--graph", metavar="FILE", help=about)


def _add_chop_arguments(chop: argparse.ArgumentParser) -> None:
    chop.add_argument("files", nargs="+", metavar="FILE", help="the generators, which act on rows; - is standard input")
    chop.add_argument("--write", metavar="DIR", help="write each constituent's generators, and the basis, here")
    chop.add_argument("--strict", metavar="FILE", help="write the module as `matfact-verify --input` reads it")


def _add_batch_arguments(batch: argparse.ArgumentParser) -> None:
    batch.add_argument("paths", nargs="+", metavar="PATH", help="problem and module files, or folders of them")
    batch.add_argument("-o", "--output", metavar="DIR", required=True, help="where the certificates and reports go")
    batch.add_argument("--jobs", type=_positive, metavar="N", help="problems at a time (default: one for each core)")
    batch.add_argument("--time-limit", type=_seconds, default=600.0, metavar="SECONDS", help="for each (default: 600)")
    batch.add_argument("--junit", metavar="FILE", help="the JUnit XML report (default: DIR/junit.xml)")
    about = "write the proof of each wrong product as that problem's certificate"
    batch.add_argument("--refutations", "--refutation", action="store_true", help=about)
    batch.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def _add_common_arguments(name: str, command: argparse.ArgumentParser) -> None:
    if name != "show":
        about = "for files that name none, or to extend theirs" if name == "chop" else "in place of the file's"
        command.add_argument("--field", metavar="F", help=f"QQ, GF(p), GF(q) or GF(p^k, modulus), {about}")
    if name not in ("show", "chop"):
        command.add_argument("--variables", metavar="NAMES", help="such as 'x, y', in place of the file's")
    if name not in ("show", "verify"):
        form = command.add_mutually_exclusive_group()
        form.add_argument("--json", action="store_true", help="print the answer as JSON")
        if name == "factor":
            form.add_argument("--latex", action="store_true", help="print the answer as a LaTeX document")
        if name != "batch":
            command.add_argument("--full", action="store_true", help="print a long answer whole, and not a screenful")
        command.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed gives the same bytes")
        command.add_argument("--deterministic", action="store_true", help="use no randomness at all")
        budget = f"over QQ, how hard to try before a factor is left undecided (default: {DEFAULT_BUDGET})"
        command.add_argument("--budget", type=_positive, default=DEFAULT_BUDGET, metavar="N", help=budget)
    if name != "verify":
        verifier_cli.add_limit_argument(command)


def joined_formulas(arguments: list[str]) -> list[str]:
    """`-e -x*y` as `--expression=-x*y`, since argparse takes a leading minus for another option."""
    long_names, joined = {"-e": "--expression", "--expression": "--expression", "--claim": "--claim"}, []
    rest = iter(arguments)
    for argument in rest:
        value = next(rest, None) if argument in long_names else None
        joined.append(argument if value is None else f"{long_names[argument]}={value}")
    return joined


def _examples(*lines: str) -> str:
    return "examples:\n" + "".join(f"  {line}\n" for line in lines) + "\n" + EXIT_CODES


def _natural(text: str) -> int:
    if not text.isdecimal() or len(text) > 18:
        raise argparse.ArgumentTypeError("expected a whole number, of at most 18 digits")
    return int(text)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("expected a whole number, 1 or more")
    return int(text)


def _seconds(text: str) -> float:
    if not text.replace(".", "", 1).isdecimal() or not 0 < float(text) <= 10**6:
        raise argparse.ArgumentTypeError("expected a number of seconds, above 0 and up to 1000000")
    return float(text)


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"matfact {version('matfact')}")
        parser.exit()
