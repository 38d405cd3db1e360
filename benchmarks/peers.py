"""Singular, FriCAS and GAP on our problems. Their factors go through `matfact.check`, and dimensions are known."""

import json
import re
from dataclasses import replace

import matfact
from benchmarks.measure import Bench, Run
from benchmarks.problems import Problem, element_text, prime_power


def singular(bench: Bench, problem: Problem) -> Run:
    """`ncfactor`, which finds every factorization."""
    assert problem.matrix
    degree = matfact.parse(problem.json()).degree
    script = f"""LIB "freegb.lib"; LIB "ncfactor.lib";
        ring r = {problem.order},({",".join(problem.variables)}),Dp; def R = freeAlgebra(r, {degree}); setring R;
        poly f = {problem.matrix[0][0]}; ncfactor(f); quit;\n"""
    run = bench.run(["Singular", "-q"], script)
    if run.fault or "[1]:" not in run.output or "?" in run.output:
        return replace(run, fault=run.fault or "error")
    return run if matfact.check_all(problem.json(), run.output) else replace(run, fault="wrong")


def fricas(bench: Bench, problem: Problem, package: str) -> Run:
    """`FreeDivisionAlgebra`, which takes a product unexpanded, or `XPolynomialFactor`."""
    assert problem.matrix
    unexpanded = package == "FreeDivisionAlgebra" and problem.terms is None
    lines = [
        f"V := OrderedVariableList([{','.join(f'{chr(39)}{name}' for name in problem.variables)}]);",
        f"K := PrimeField {problem.order}; P := XDistributedPolynomial(V,K); F := FreeDivisionAlgebra(V,K);",
        *(f"{name} := ('{name}::V::P){'::F' * unexpanded};" for name in problem.variables),
    ]
    # The interpreter is slow on one long sum, and that is not what is compared.
    terms = problem.matrix[0][0].split(" + ") if problem.terms else [problem.matrix[0][0]]
    lines += [f"f : {'F' if unexpanded else 'P'} := 0;"]
    lines += [f"f := f + {' + '.join(terms[i : i + 20])};" for i in range(0, len(terms), 20)]
    found = "[polynomial g for g in factor(f::F)]" if package == "FreeDivisionAlgebra" else f"factor(f)${package}(V,K)"
    lines += [
        f"r : List P := {found};",
        f"names : List String := {json.dumps(problem.variables)};",
        'for g in r repeat (output "FACTOR"; for t in listOfTerms g repeat output concat(append(["TERM ", '
        'string(convert(t.c)@Integer)], [concat(["*", names.(lookup(u.gen)), "^", string(u.exp)]) '
        "for u in factors(t.k)])))",
    ]
    (bench.folder / "problem.input").write_text("\n".join(lines) + "\n")
    run = bench.run(["fricas", "-nosman"], ")set output length 245\n)read problem.input )quiet\n)quit\n")
    factors = [" + ".join(re.findall(r"TERM (\S+)", part)) for part in re.split(r"\bFACTOR\s", run.output)[1:]]
    return _judged(run, problem, factors or None)


def _judged(run: Run, problem: Problem, answer: object) -> Run:
    if run.fault or answer is None:
        return replace(run, fault=run.fault or "error")
    verdict = matfact.check(problem.json(), answer).verdict
    return run if verdict == "correct" else replace(run, fault=f"wrong ({verdict})")


def gap(bench: Bench, problem: Problem) -> tuple[Run, float]:
    """`MTX.CompositionFactors`: the whole command, and the seconds of that call alone."""
    assert problem.generators
    p, k = prime_power(problem.order)
    elements = ",".join(element_text(code, p) for code in range(problem.order)) if k > 1 else ""
    convert = "List(m, row -> elements{row + 1})" if k > 1 else "m * One(F)"
    script = f"""F := GF({problem.order});; a := PrimitiveRoot(F);; elements := [{elements}] * One(F);;
        gens := List({[generator.tolist() for generator in problem.generators]}, m -> ImmutableMatrix(F, {convert}));;
        start := Runtime();; factors := MTX.CompositionFactors(GModuleByMats(gens, F));;
        Print("TIME ", Runtime() - start, " DIMENSIONS ", List(factors, MTX.Dimension), "\\n"); QUIT;"""
    (bench.folder / "problem.g").write_text(script)
    run = bench.run(["gap", "-q", "-A", "-o", "8g", "problem.g"])
    answer = re.search(r"TIME (\d+) DIMENSIONS (.*)", run.output.replace("\\\n", ""), re.DOTALL)
    if run.fault or not answer:
        return replace(run, fault=run.fault or "error"), 0
    right = sorted(map(int, re.findall(r"\d+", answer[2]))) == problem.dimensions
    return run if right else replace(run, fault="wrong"), int(answer[1]) / 1000
