#!/usr/bin/env python3
"""Races fzn-ladder against Chuffed in free search, checks the answers, and prints the scores.

FOLDER is a checkout of MiniZinc/minizinc-benchmarks. LIST is a TSV file with the columns `model`,
`data` and `answer`, where `-` stands for none. Each solver gets FlatZinc compiled with its own
library; compiling is not timed. Exits with 1 if a solver crashed or gave a wrong answer.
"""

import argparse
import dataclasses
import re
import sys
from pathlib import Path

import flatzinc
import scoring

COMPILE_SECONDS = 300


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER")
    add("list", type=Path, metavar="LIST")
    add("--minizinc", default="minizinc", metavar="COMMAND")
    add("--ladder", default="ladder", metavar="SOLVER", help="an installed solver or an .msc file")
    add("--chuffed", default="chuffed", metavar="SOLVER", help="the same for Chuffed")
    add("--peer", action="append", default=[], metavar="NAME=SOLVER", help="one more solver")
    add("--cache", type=Path, default=Path("build/flatzinc"), help="keeps the compiled instances")
    add("--compile-only", action="store_true", help="fill the cache and stop")
    add("--only", default="", metavar="REGEX", help="run the instances CLASS/NAME that match")
    add("--seed", type=int, help="passed to each solver")
    add("--time-limit", type=float, default=20, metavar="SECONDS")
    add("--out", type=Path, metavar="TSV", help="save each run as it ends")
    add("--resume", action="store_true", help="keep the runs in --out and do only the others")
    add("--table", type=Path, metavar="MD", help="write the table here too")
    add("--plot", type=Path, metavar="SVG", help="draw a cactus plot")
    return parser.parse_args()


def race(options: argparse.Namespace) -> list[scoring.Run]:
    minizinc = flatzinc.MiniZinc(options.minizinc, options.cache)
    selectors = {"Chuffed": options.chuffed, "Ladder": options.ladder}
    selectors.update(peer.split("=", 1) for peer in options.peer)
    solvers = [minizinc.solver(name, selector) for name, selector in selectors.items()]
    flags = [] if options.seed is None else ["-r", str(options.seed)]
    resumes = options.resume and options.out and options.out.exists()
    runs = scoring.read_runs(options.out) if resumes else []
    if options.out and not resumes:
        options.out.write_text("")
    for row in scoring.read_table(options.list):
        data = None if row["data"] == "-" else options.folder / row["data"]
        instance = flatzinc.Instance(options.folder / row["model"], data)
        proved = row["answer"]
        for solver in solvers if re.search(options.only, instance.name) else []:
            fzn = minizinc.compile(solver, instance, COMPILE_SECONDS)
            is_done = any(
                (run.instance, run.solver) == (instance.name, solver.name) for run in runs
            )
            if options.compile_only or is_done:
                continue
            run = minizinc.solve(solver, instance, fzn, options.time_limit, flags).run
            fault = run.fault or flatzinc.contradiction(run, proved, flatzinc.goal(fzn))
            runs.append(dataclasses.replace(run, fault=fault))
            if run.finished and proved == "-":
                proved = run.answer
            state = fault or ("" if run.finished else "unfinished")
            line = f"{run.instance:36} {run.solver:8} {run.seconds:6.2f} s {run.answer:>8}  {state}"
            print(line.rstrip(), file=sys.stderr, flush=True)
            if options.out:
                scoring.append_run(options.out, runs[-1])
    return runs


def main() -> int:
    options = parse_arguments()
    runs = race(options)
    if not runs:
        return 0 if options.compile_only else 1
    table = scoring.family_table(runs, "Chuffed")
    print(table)
    if options.table:
        options.table.write_text(table)
    if options.plot:
        scoring.cactus_svg(runs, options.plot)
    faults = [run for run in runs if run.fault]
    for run in faults:
        print(f"FAULT: {run.solver} on {run.instance} {run.fault}")
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, flatzinc.CompileError) as error:
        sys.exit(str(error))
