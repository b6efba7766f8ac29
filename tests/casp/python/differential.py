"""Compares Ladder with brute force on random programs, and with clingcon where it reads them.

usage: differential.py FIRST_SEED COUNT

Each program runs under randomly chosen options and modes. Where clingcon and brute force disagree,
brute force decides, and the program is counted.
"""

import random
import sys
from collections import Counter

from clingcon import ClingconTheory
from clingo import Control, Function, ast
from ladder import LadderTheory
from random_programs import LARGEST, SMALLEST, Program

SETTINGS = {
    "shift-constraints": ["no"],
    "replace-equalities": ["no"],
    "domain-propagation": ["0"],
    "divide-by-gcd": ["no"],
    "sort-terms": ["no"],
    "split-sums": ["2", "3"],
    "dont-care": ["no"],
    "flatten-objective": ["yes"],
    "distinct": ["inequalities", "cardinality", "propagator"],
    "pigeonhole": ["no"],
    "permutation": ["no"],
    "translate-clauses": ["0", "4", "max"],
    "translate-weights": ["no"],
    "min-literals": ["2"],
    "lazy-domain": ["0"],
    "order-clauses": ["no"],
    "strength": ["conflicts", "guards", "bounds", "literals"],
    "objective-steps": ["no"],
    "check-reasons": ["yes"],
}
ARGUMENTS = ["--parallel-mode=2", "--enum-mode=record", "--opt-strategy=usc", "--opt-mode=optN"]


def solve(theory, program, arguments, settings):
    """For each step, the reported models with their costs."""
    if program.bounded:
        settings = {**settings, "min-int": str(SMALLEST), "max-int": str(LARGEST)}
    for name, value in settings.items():
        theory.configure(name, value)
    control = Control(["0", *arguments], logger=lambda *_: None)
    theory.register(control)
    results = []

    def on_model(model):
        theory.on_model(model)
        if "--opt-mode=optN" in arguments and model.cost and not model.optimality_proven:
            return
        atoms = frozenset(symbol.name for symbol in model.symbols(atoms=True))
        values = sorted((name.name, value) for name, value in theory.assignment(model.thread_id))
        results[-1].append(((atoms, tuple(values)), model.cost))

    for number, step in enumerate(program.steps):
        with ast.ProgramBuilder(control) as builder:
            text = "\n".join([f"#program step{number}.", *step.lines])
            ast.parse_string(text, lambda statement: theory.rewrite_ast(statement, builder.add))
        control.ground([(f"step{number}", [])])
        theory.prepare(control)
        for name, value in step.externals.items():
            control.assign_external(Function(name), value)
        results.append([])
        assumptions = [(Function(a), value) for a, value in step.assumptions]
        verdict = control.solve(assumptions, on_model=on_model)
        # These two make the exit code and the `+` of the count.
        if not verdict.exhausted or verdict.unsatisfiable == bool(results[-1]):
            raise RuntimeError(f"the verdict is {verdict} after {len(results[-1])} models")
    return results


def first_model_fault(program, expected, settings):
    """A search for one model may claim that there is no other only if that is so."""
    theory, control = LadderTheory(), Control(["1", "--opt-mode=ignore"], logger=lambda *_: None)
    control.enable_enumeration_assumption = False
    bounds = {"min-int": str(SMALLEST), "max-int": str(LARGEST)} if program.bounded else {}
    for name, value in {**settings, **bounds}.items():
        theory.configure(name, value)
    theory.register(control)
    step = program.steps[0]
    theory.add("\n".join(step.lines))
    control.ground([("base", [])])
    theory.prepare(control)
    for name, value in step.externals.items():
        control.assign_external(Function(name), value)
    verdict = control.solve([(Function(a), value) for a, value in step.assumptions])
    if verdict.satisfiable != bool(expected) or (verdict.exhausted and len(expected) > 1):
        return f"{verdict}, exhausted {verdict.exhausted}, with {len(expected)} models"
    return None


def fault(program, expected, results, lists_optima=False, reports_costs=True):
    """What is wrong with the results, if anything."""
    for count, (models, reported) in enumerate(zip(expected, results, strict=True), start=1):
        found = [model for model, _ in reported]
        wanted = models
        if program.optimizes and models:
            best = min(program.cost(count, model) for model in models)
            wanted = [model for model in models if program.cost(count, model) == best]
            # clingo leaves out a level that has no literals.
            if (
                found
                and reports_costs
                and [*filter(None, reported[-1][1])] != [*filter(None, best)]
            ):
                return f"step {count}: cost {reported[-1][1]} instead of {best}"
            if not lists_optima and found and found[-1] in wanted and set(found) <= set(models):
                continue
        if Counter(found) != Counter(wanted):
            extra, missing = Counter(found) - Counter(wanted), Counter(wanted) - Counter(found)
            return f"step {count}: extra {list(extra)[:3]}, missing {list(missing)[:3]}"
    return None


def check(seed, tally):
    program = Program(seed)
    choose = random.Random(-seed)
    settings = {name: choose.choice(v) for name, v in SETTINGS.items() if choose.random() < 0.15}
    if settings.get("translate-clauses") == "max" and not program.bounded:
        settings["translate-clauses"] = "10000"  # A default domain has two billion values.
    if choose.random() < 0.6:  # Small domains would otherwise get no literals during search.
        settings["eager-domain"] = "0"
    arguments = [argument for argument in ARGUMENTS if choose.random() < 0.2]
    expected = [program.models(count + 1) for count in range(len(program.steps))]
    try:
        results = solve(LadderTheory(), program, arguments, settings)
        problem = fault(program, expected, results, "--opt-mode=optN" in arguments)
        problem = problem or first_model_fault(program, expected[0], settings)
    except RuntimeError as error:
        problem = str(error)
    tally["programs"] += 1
    tally["with a model"] += any(expected)
    if problem:
        tally["wrong"] += 1
        print(f"% seed {seed}, {arguments} {settings}, bounded {program.bounded}: {problem}")
        for step in program.steps:
            print(*step.lines, f"% solve with {step.externals} {step.assumptions}", sep="\n")
    if program.portable:
        try:
            peer = solve(ClingconTheory(), program, [], {})
        except RuntimeError:  # It takes only some shapes of &nsum.
            return
        tally["also solved by clingcon"] += 1
        if fault(program, expected, peer, reports_costs=False):
            has_product = any("&nsum" in line for step in program.steps for line in step.lines)
            tally[f"clingcon wrong {'with' if has_product else 'without'} &nsum"] += 1


def main():
    first, count = map(int, sys.argv[1:])
    tally = Counter(wrong=0)
    for seed in range(first, first + count):
        check(seed, tally)
    print(", ".join(f"{name}: {number}" for name, number in tally.items()))
    return 1 if tally["wrong"] else 0


if __name__ == "__main__":
    sys.exit(main())
