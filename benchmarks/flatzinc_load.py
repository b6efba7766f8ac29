#!/usr/bin/env python3
"""Writes a large FlatZinc file, and prints the time and memory that each solver takes to load it.

The file mixes the commonest built-ins. Its last four clauses contradict each other, which only a
decision reveals, and its annotation makes that decision first. So a run is loading and no more.
"""

import argparse
import random
import shlex
import sys
import tempfile
from pathlib import Path

from scoring import timed

BYTES_PER_GROUP = 400
ENDING = """\
constraint bool_clause([p,q],[]);
constraint bool_clause([p],[q]);
constraint bool_clause([q],[p]);
constraint bool_clause([],[p,q]);
solve :: bool_search([p,q],input_order,indomain_min,complete) satisfy;
"""


def write(path: Path, groups: int) -> None:
    pick = random.Random(1)
    introduced = ":: var_is_introduced"
    with path.open("w") as file:
        file.write("var bool: p;\nvar bool: q;\n")
        for i in range(groups):
            file.write(f"var 0..{pick.choice([9, 10**6])}: X_INTRODUCED_{i}_ {introduced};\n")
            file.write(f"var bool: B_INTRODUCED_{i}_ {introduced};\n")
        for i in range(groups):
            x, y, z = (f"X_INTRODUCED_{k}_" for k in pick.sample(range(groups), 3))
            p, q = (f"B_INTRODUCED_{k}_" for k in pick.sample(range(groups), 2))
            own = f"B_INTRODUCED_{i}_"
            file.write(f"constraint int_lin_le([2,3,-1],[{x},{y},{z}],{pick.randint(30, 900)});\n")
            file.write(
                f"constraint int_lin_le_reif([1,-1],[{x},{z}],{pick.randint(0, 9)},{own});\n"
            )
            file.write(f"constraint bool_clause([{p},{q}],[{own}]);\n")
        file.write(ENDING)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("solvers", nargs="+", metavar="COMMAND", help="gets the file as argument")
    parser.add_argument("--megabytes", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "large.fzn"
        write(path, options.megabytes * 10**6 // BYTES_PER_GROUP)
        print(f"{path.stat().st_size / 10**6:.0f} MB of FlatZinc")
        for solver in options.solvers:
            run = timed([*shlex.split(solver), str(path)], 120, memory=True)
            if "=====UNSATISFIABLE=====" not in run.stdout:
                sys.exit(f"{solver} did not refute it in {run.seconds:.0f} s\n{run.stderr}")
            print(f"{solver}: {run.seconds:.1f} s, {run.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
