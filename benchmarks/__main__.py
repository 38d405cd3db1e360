"""Run the benchmarks, print their tables, and with --write put them into docs/performance.md."""

import argparse
import re
import tempfile
from pathlib import Path

from benchmarks.further import FURTHER
from benchmarks.measure import Bench
from benchmarks.published import PUBLISHED

DOCS = Path(__file__).parents[1] / "docs"


def main() -> None:
    suites = {suite.__name__: suite for suite in PUBLISHED + FURTHER}
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="SUITE", help=f"of {', '.join(suites)} (default: the published ones)"
    )
    parser.add_argument("--timeout", type=float, default=90, help="seconds for one command (default: 90)")
    parser.add_argument("--write", action="store_true", help="replace the tables in docs/performance.md")
    options = parser.parse_args()
    if unknown := set(options.names) - set(suites):
        parser.error(f"no such suite: {', '.join(unknown)}")
    for name in options.names or [suite.__name__ for suite in PUBLISHED]:
        with tempfile.TemporaryDirectory() as folder:
            lines: list[str] = []
            for cells in suites[name](Bench(Path(folder), options.timeout)):
                lines.append(f"| {' | '.join(cells)} |" + ("" if lines else "\n|" + " --- |" * len(cells)))
                print(lines[-1], flush=True)
            print()
            if options.write:
                _write(name, "\n".join(lines))


def _write(name: str, table: str) -> None:
    page, start = DOCS / "performance.md", f"<!-- {name} -->\n"
    page.write_text(re.sub(rf"{start}(?:\|.*\n)*", lambda _: f"{start}{table}\n", page.read_text()))


main()
