#!/usr/bin/env python3
"""Runs fzn-ladder on the smallest instance of every problem class, and checks what it says.

FOLDER is a checkout of MiniZinc/minizinc-benchmarks. A solution is fed back to its model as data,
which the peer must accept with the same objective. A proof is compared with the peer's own answer.
Exits with 1 after a crash, a solution that fails, or a contradiction.
"""

import argparse
import collections
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import flatzinc
from flatzinc import Instance, MiniZinc, Solver

ATTEMPTS = 3


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER")
    add("--minizinc", default="minizinc", metavar="COMMAND")
    add("--ladder", default="ladder", metavar="SOLVER", help="an installed solver or an .msc file")
    add("--peer", default="chuffed", metavar="SOLVER", help="the same for Chuffed or Gecode")
    add("--cache", type=Path, default=Path("build/flatzinc"), help="keeps the compiled instances")
    add("--only", default="", metavar="REGEX", help="run the classes that match")
    add("--time-limit", type=float, default=2, metavar="SECONDS")
    add("--compile-limit", type=float, default=20, metavar="SECONDS")
    return parser.parse_args()


def candidates(folder: Path) -> Iterator[Instance]:
    """The smallest instances of a class. Not every model goes with every data file."""

    def by_size(pattern: str) -> list[Path]:
        return sorted(folder.rglob(pattern), key=lambda path: (path.stat().st_size, path))

    data: list[Path | None] = [*by_size("*.dzn")[:ATTEMPTS], None]
    for one in data:
        for model in by_size("*.mzn")[:ATTEMPTS]:
            yield Instance(model, one)


def check_solution(
    minizinc: MiniZinc, peer: Solver, instance: Instance, values: str, seconds: float
) -> str:
    def solve_with(text: str, suffix: str) -> str:
        with tempfile.NamedTemporaryFile("w", suffix=suffix) as fixed:
            fixed.write(text)
            fixed.flush()
            arguments = ["--solver", peer.selector, *flatzinc.OUTPUT_FLAGS, *instance.files]
            return minizinc.call([*arguments, fixed.name], seconds).stdout

    data = flatzinc.OBJECTIVE.sub("", values)
    answer = solve_with(data, ".dzn")
    if "=====UNSATISFIABLE=====" in answer:
        # Data changes a model that takes one variable's domain from the bounds of another.
        constraints = re.sub(r"^(?=\w+ =)", "constraint ", data, flags=re.M)
        second = solve_with(constraints, ".mzn")
        answer = second if flatzinc.SOLUTION_END in second else answer
    if "=====UNSATISFIABLE=====" in answer:
        return "FAULT: the solution fails the model"
    if not values or flatzinc.SOLUTION_END not in answer:
        return "solution unchecked"
    if flatzinc.OBJECTIVE.findall(values) != flatzinc.OBJECTIVE.findall(answer):
        return "FAULT: the objective differs"
    return "solution holds"


def judge(
    minizinc: MiniZinc, ladder: Solver, peer: Solver, folder: Path, options: argparse.Namespace
) -> tuple[str, list[str]]:
    """A description of the run on a class, and the verdicts."""
    cause = ""
    for instance in candidates(folder):
        try:
            fzn = minizinc.compile(ladder, instance, options.compile_limit)
            break
        except flatzinc.CompileError as error:
            cause = cause or str(error)
            if "takes over" in str(error):
                return str(error), ["not compiled"]
    else:
        return cause, ["not compiled"]
    outcome = minizinc.solve(ladder, instance, fzn, options.time_limit, [])
    ours = outcome.run
    if ours.fault:
        return ours.fault, ["floats" if "float variable" in ours.fault else "FAULT: crash"]
    text = f"{instance.name} {ours.answer} in {ours.seconds:.2f} s"
    verdicts = ["ran"]
    if outcome.values is not None:
        limit = options.compile_limit
        verdicts.append(check_solution(minizinc, peer, instance, outcome.values, limit))
    if ours.finished and ours.answer != "sat":
        try:
            fzn = minizinc.compile(peer, instance, options.compile_limit)
        except flatzinc.CompileError:
            return text, [*verdicts, "proof unconfirmed"]
        theirs = minizinc.solve(peer, instance, fzn, options.time_limit, []).run
        text += f", peer {theirs.answer} in {theirs.seconds:.2f} s"
        if flatzinc.contradiction(theirs, ours.answer, flatzinc.goal(fzn)):
            verdicts.append("FAULT: the peer disagrees")
        else:
            verdicts.append("proof confirmed" if theirs.finished else "proof unconfirmed")
    return text, verdicts


def main() -> int:
    options = parse_arguments()
    minizinc = MiniZinc(options.minizinc, options.cache)
    ladder = minizinc.solver("Ladder", options.ladder)
    peer = minizinc.solver("Peer", options.peer)
    counts: collections.Counter[str] = collections.Counter()
    for folder in sorted(options.folder.iterdir()):
        if any(folder.glob("*.mzn")) and re.search(options.only, folder.name):
            text, verdicts = judge(minizinc, ladder, peer, folder, options)
            print(f"{folder.name:24} {', '.join(verdicts):40} {text}", flush=True)
            counts.update(verdicts)
    print(", ".join(f"{verdict}: {count}" for verdict, count in sorted(counts.items())))
    return 1 if not counts or any(verdict.startswith("FAULT") for verdict in counts) else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, flatzinc.CompileError) as error:
        sys.exit(str(error))
