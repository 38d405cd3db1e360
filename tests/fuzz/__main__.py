"""python -m tests.fuzz TARGET SECONDS: fuzz one of `targets.TARGETS` with atheris.

The corpus is kept in build/fuzz/TARGET/corpus. The first input that shows each defect is saved beside it, as
`finding-*`, and the run goes on; libFuzzer itself saves one that aborts or hangs, and stops.
"""

import subprocess
import sys
import traceback
from pathlib import Path
from random import Random


def fuzz(name, seconds, folder):
    import atheris

    with atheris.instrument_imports(include=["certificates", "verifier", "matfact"]):
        from tests.fuzz import mutations, seeds, targets

    texts = {"strict": seeds.STRICT, "polynomial": seeds.FORMULAS, "module": seeds.MODULES}
    texts = (texts | {"strict_module": seeds.STRICT_MODULES}).get(name, seeds.LENIENT)
    corpus = [*map(str.encode, texts), *seeds.BINARY_MODULES * (name == "module")]
    for number, seed in enumerate(seeds.certificates() if name == "certificate" else corpus):
        (folder / "corpus" / f"seed-{number}").write_bytes(seed)

    def mutate(data, size, seed):
        rng = Random(seed)
        if rng.random() < (0.1 if name == "certificate" else 0.4):
            return atheris.Mutate(data, size)
        if name == "certificate":
            return mutations.mutated(data, rng)[:size]
        return mutations.spliced(data.decode(errors="ignore"), rng).encode()[:size]

    def run(data):
        try:
            targets.TARGETS[name](data)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            finding = folder / f"finding-{type(error).__name__}-{Path(frame.filename).stem}-{frame.lineno}"
            if not finding.exists():
                finding.write_bytes(data)
                traceback.print_exc()

    options = [f"-max_total_time={seconds}", f"-artifact_prefix={folder}/finding-", "-timeout=20", "-len_control=0"]
    options += ["-print_final_stats=1", f"-max_len={4096 if name == 'certificate' else 300}"]
    # The process grows by some 50 MB a minute under atheris, and not without it.
    options += ["-rss_limit_mb=8192", "-malloc_limit_mb=2048"]
    atheris.Setup([sys.argv[0], str(folder / "corpus"), *options], run, custom_mutator=mutate)
    atheris.Fuzz()


def main(name, seconds, *inner):
    folder = Path("build", "fuzz", name)
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    if inner:
        return fuzz(name, seconds, folder)
    for old in folder.glob("finding-*"):
        old.unlink()
    # libFuzzer never returns, so it gets a process of its own.
    code = subprocess.run([sys.executable, "-m", "tests.fuzz", name, seconds, "inner"]).returncode
    findings = sorted(folder.glob("finding-*"))
    print(f"{name}: {len(findings)} findings", *findings, sep="\n")
    return code or int(bool(findings))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
