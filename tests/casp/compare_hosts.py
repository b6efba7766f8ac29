"""Runs random programs on several hosts, and compares models, costs, counts and exit codes.

usage: compare_hosts.py FIRST_SEED COUNT HOST...

The variable LADDER names the program. clingo's answers are the reference; `python/differential.py`
checks those against brute force. A program with a head cycle has to be refused by name.
"""

import random
import re
import sys
from collections import Counter

from program import EXHAUSTED, FAILED, UNSATISFIABLE, run
from python.random_programs import LARGEST, SMALLEST, Program

MODES = [
    *[["0"]] * 3,
    ["1"],
    ["0", "--project"],
    ["0", "--project", "--project-integers=yes"],
    ["--enum-mode=brave"],
    ["--enum-mode=cautious"],
]


def plain_rules(choose):
    """Rules with positive loops, also through sums, over atoms of their own."""

    def literal():
        return choose.choice(["", "", "", "not "]) + choose.choice("pqrsuv")

    def body():
        parts = [literal() for _ in range(choose.randint(0, 2))]
        if choose.random() < 0.3:
            terms = "; ".join(f"{choose.randint(1, 3)},{i} : {literal()}" for i in range(3))
            parts.append(f"{choose.randint(1, 5)} <= #sum{{ {terms} }}")
        return ", ".join(parts) or "a0"

    heads = ["{}", "{}", "{}", "{}", "{{ {} }}", "{}; {}"]
    rules = range(choose.choice([0, 4, 8, 12]))
    return [
        f"{choose.choice(heads).format(*choose.sample('pqrsuv', 2))} :- {body()}." for _ in rules
    ]


def text_of(program, choose):
    """Later steps become steps of `incmode`, without their objectives."""
    first, *later = program.steps
    value = choose.choice(["true", "false", "free"])
    lines = [line + (f" [{value}]" if "#external" in line else "") for line in first.lines]
    lines += plain_rules(choose)
    if later:
        lines += [f'#include <incmode>. #const imax={len(later) + 1}. #const istop="UNKNOWN".']
    for number, step in enumerate(later, start=1):
        lines.append("#program step(t).")
        for line in step.lines:
            if not re.match("&m..imize|:~|#", line):
                lines.append(f"{line[:-1]}{',' if ':-' in line else ' :-'} t = {number}.")
    return "\n".join(lines)


def essence(result, arguments):
    """For each step, all that has to be the same on every host."""
    steps = []
    for step in result.output.split("Solving...")[1:]:
        models = re.findall(
            r"^Answer:.*\n(.*)\nAssignment:\n(.*)\n(Cost.*\n)?(Opti.*)?", step, re.M
        )
        # clingo leaves out a level that can only cost 0.
        costs = [[cost for cost in model[3].split()[1:] if cost != "0"] for model in models]
        if "1" in arguments:
            steps.append(bool(models))
        elif "--opt-mode=opt" in arguments:
            steps.append(costs[-1:])
        elif "--quiet=1" in arguments and "Optimization" not in step:
            steps.append(bool(models))  # Grounding left no objective, so only one model is printed.
        elif any("enum-mode" in argument for argument in arguments):
            steps.append([model[0] for model in models[-1:]])
        elif arguments[-1] == "--project":
            steps.append(sorted(model[0] for model in models))
        else:
            steps.append(sorted(model[:3] for model in models))
    return steps if "1" in arguments else [*steps, result.code, "+" in result.last("Models")]


def check(seed, hosts, tally):
    program, choose = Program(seed), random.Random(-seed)
    text = text_of(program, choose)
    arguments = [f"--min-int={SMALLEST}", f"--max-int={LARGEST}"] if program.bounded else []
    if program.optimizes and choose.random() < 0.8:
        arguments += choose.choice([["--opt-mode=opt"], ["--opt-mode=optN", "--quiet=1", "0"]])
    else:
        arguments += ["--opt-mode=ignore", *choose.choice(MODES)]
    results = {host: run(text, f"--host={host}", *arguments) for host in ["clingo", *hosts]}
    tally["programs"] += 1
    tally["with a model"] += results["clingo"].code != UNSATISFIABLE
    for host, result in results.items():
        if result.code == FAILED and "head cycle" in result.errors and host != "auto":
            tally["refused for a head cycle"] += 1
            continue
        agrees = result.code != FAILED and (
            essence(result, arguments) == essence(results["clingo"], arguments)
        )
        if "1" in arguments and result.code == EXHAUSTED:
            agrees &= len(run(text, *arguments[:-1], "2").models) == 1
        if not agrees:
            tally["wrong"] += 1
            print(f"% seed {seed}, {host}, {' '.join(arguments)}: {result.errors[-300:]}\n{text}")


def main():
    first, count = map(int, sys.argv[1:3])
    tally = Counter(wrong=0)
    for seed in range(first, first + count):
        check(seed, sys.argv[3:], tally)
    print(", ".join(f"{name}: {number}" for name, number in tally.items()))
    return 1 if tally["wrong"] else 0


if __name__ == "__main__":
    sys.exit(main())
