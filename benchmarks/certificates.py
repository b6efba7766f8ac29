"""Certifies each FlatZinc file that fzn-ladder finishes quickly, and measures what that costs.

With a path that cannot be written, --proof runs the same search and logs nothing. That is the base
for the cost of logging. All times are processor seconds, summed over the checker's programs.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
from pathlib import Path


def run(command: list[str], limit: int) -> tuple[str, float]:
    """The output, which is empty if the time ran out, and the time."""
    with tempfile.TemporaryFile("w+") as output:
        limited = ["timeout", str(limit), *command]
        with subprocess.Popen(limited, stdout=output, stderr=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        output.seek(0)
        timed_out = os.waitstatus_to_exitcode(status) == 124
        return "" if timed_out else output.read(), usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--solver", default="fzn-ladder")
    parser.add_argument("--solve-limit", type=int, default=5, help="seconds without --proof")
    parser.add_argument("--limit", type=int, default=600, help="seconds to prove, and to check")
    flags = parser.parse_args()
    finished = certified = 0
    ratios = []
    print("instance\tplain_s\tsame_search_s\tlogging_s\tmegabytes\tcheck_s\tverdict")
    for file in flags.files:
        solve = [flags.solver, "-f", str(file)]
        output, plain = run(solve, flags.solve_limit)
        if not output:
            continue
        finished += 1
        with tempfile.TemporaryDirectory() as folder:
            proof = Path(folder, "run.proof")
            output, logging = run([*solve, "--proof", str(proof)], flags.limit)
            if not output:
                print(f"{file.stem}\t{plain:.2f}\t-\t-\t-\t-\tno answer with --proof", flush=True)
                continue
            _, same = run([*solve, "--proof", f"{folder}/missing/run.proof"], flags.limit)
            verdict, check = run(["ladder-check", "--jobs=1", str(proof)], flags.limit)
            size = proof.stat().st_size / 1e6
        ratios.append(logging / same)
        certified += verdict.startswith("VERIFIED") and logging + check <= flags.limit
        figures = "\t".join(f"{each:.2f}" for each in (plain, same, logging, size, check))
        print(f"{file.stem}\t{figures}\t{verdict.strip() or 'out of time'}", flush=True)
    print(f"Certified {certified} of the {finished} that were finished")
    if ratios:
        print(f"Logging takes {statistics.geometric_mean(ratios):.2f} times as long")


if __name__ == "__main__":
    main()
