"""Compares `LadderDLTheory` with clingo-dl on random programs: atoms, values and verdicts.

usage: differential_dl.py FIRST_SEED COUNT
"""

import random
import sys
from collections import Counter

from clingo import Control, ast
from clingodl import ClingoDLTheory
from ladder import LadderDLTheory


def random_step(choose, number):
    """Each step has atoms of its own, and all share the variables."""
    atoms = [f"{name}{number}" for name in "abcd"]

    def difference():
        u, v = choose.choices(["0", "0", "x", "y", "z", "f(1+1)", "(w,1)"], k=2)
        relation = choose.choice(["<="] * 6 + ["<", ">=", ">", "=", "!="])
        return f"&diff{{ {u} - {v} }} {relation} {choose.randint(-5, 6)}"

    def literal():
        return choose.choice(["", "", "not "]) + choose.choice(atoms)

    def rule():
        return choose.choice(
            [f"{difference()} :- {literal()}."] * 4
            + [
                f"{difference()}.",
                f"{choose.choice(atoms)} :- {choose.choice(['', 'not '])}{difference()}.",
                f":- {literal()}, {difference()}.",
                f"{choose.choice(atoms)} :- {literal()}.",
            ]
        )

    rules = [rule() for _ in range(choose.randint(1, 7 if number == 0 else 2))]
    return "\n".join([f"#program step{number}.", f"{{ {'; '.join(atoms[:3])} }}.", *rules])


def solve(theory, steps, arguments, settings):
    """For each step its models, and whether clingo would print a `+` or exit with 20."""
    for name, value in settings.items():
        theory.configure(name, value)
    control = Control(["0", *arguments], logger=lambda *_: None)
    theory.register(control)
    results = []

    def on_model(model):
        theory.on_model(model)
        values = sorted(theory.assignment(model.thread_id))
        assert values == sorted(
            (s.arguments[0], s.arguments[1].number) for s in model.symbols(theory=True)
        )
        models[" ".join(map(str, sorted(model.symbols(shown=True, theory=True))))] += 1

    for number, text in enumerate(steps):
        with ast.ProgramBuilder(control) as builder:
            ast.parse_string(text, lambda statement: theory.rewrite_ast(statement, builder.add))
        control.ground([(f"step{number}", [])])
        theory.prepare(control)
        models = Counter()
        result = control.solve(on_model=on_model)
        results.append((models, result.exhausted, result.unsatisfiable))
    return results


def main():
    first, count = map(int, sys.argv[1:])
    tally = Counter(wrong=0)
    for seed in range(first, first + count):
        choose = random.Random(seed)
        steps = [random_step(choose, number) for number in range(choose.choice([1, 1, 1, 2]))]
        arguments = [a for a in ["-t2", "--enum-mode=record"] if choose.random() < 0.15]
        options = {"shift-constraints": "yes", "compute-components": "no"}
        settings = {name: value for name, value in options.items() if choose.random() < 0.2}
        expected = solve(ClingoDLTheory(), steps, [], settings)
        found = solve(LadderDLTheory(), steps, arguments, settings)
        tally["programs"] += 1
        tally["with a model"] += bool(expected[0][0])
        if found != expected:
            tally["wrong"] += 1
            print(f"% seed {seed}, {arguments} {settings}", *steps, sep="\n")
            for (ours, *_), (theirs, *_) in zip(found, expected, strict=True):
                print(f"% extra {list(ours - theirs)[:2]}, missing {list(theirs - ours)[:2]}")
    print(", ".join(f"{name}: {number}" for name, number in tally.items()))
    return 1 if tally["wrong"] else 0


if __name__ == "__main__":
    sys.exit(main())
