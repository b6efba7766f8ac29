#!/usr/bin/env python3
"""Races Ladder against its peers, checks every answer, and prints the table of scores.

FOLDER has a folder for each family, with `encoding.lp` and the instances as facts, and may have a
`results.tsv` with the columns `instance` and `answer`. The modes:

  casp     `ladder` against the better of clingcon's two configurations
  scale    `ladder` on job shops as given, and with durations times 10^4 plus noise
  diff     `ladder` against clingo-dl on job shops written with &diff
  example  the C++ job shop on each .txt file against tuned clingcon on its .lp twin
  report   only the table and the plot; FOLDER is then a file that --out wrote

The peers come from `pip install clingcon clingo-dl matplotlib`. Exits with 1 if a solver crashed or
gave a wrong answer.
"""

import argparse
import dataclasses
import re
import shlex
import statistics
import sys
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import entrants
import scoring
from entrants import Entrant, Instance
from scoring import Run

GRACE_SECONDS = 1.0
PEERS = ("clingcon", "clingo-dl", "scaled")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("mode", choices=["casp", "scale", "diff", "example", "report"])
    add("folder", type=Path, metavar="FOLDER")
    add("--list", type=Path, metavar="TSV", help="run these: a name, a tab, and files in FOLDER")
    add("--ladder", default="ladder", metavar="COMMAND", help="the program (default: on PATH)")
    add("--job-shop", default="build/examples/job-shop", metavar="COMMAND", help="the C++ example")
    add("--python", default=sys.executable, help="the interpreter that has the peers")
    add(
        "--config",
        action="append",
        default=[],
        metavar="NAME=OPTIONS",
        help="also run ours with these options; replaces the default run if NAME is ladder",
    )
    add(
        "--solver",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="also run this command, which takes clingo's command line",
    )
    add("--no-peer", action="store_true", help="run only our own configurations")
    add("--untuned", action="store_true", help="run clingcon only with its defaults")
    add("--cut-off", action="store_true", help="stop clingcon's second run at the first one's time")
    add("--only", default="", metavar="REGEX", help="run the instances FAMILY/NAME that match")
    add("--skip", metavar="REGEX", help="leave out the instances that match")
    add("--time-limit", type=int, default=20, metavar="SECONDS")
    add("--jobs", type=int, default=1, help="instances to run at a time")
    add("--out", type=Path, metavar="TSV", help="save each run as it ends")
    add("--resume", action="store_true", help="keep the runs in --out and do only the others")
    add("--baseline", metavar="NAME", help="whose score the ratios divide (default: the peer)")
    add("--table", type=Path, metavar="MD", help="write the table here too")
    add("--plot", type=Path, metavar="SVG", help="draw a cactus plot")
    return parser.parse_args()


def named(pairs: list[str]) -> dict[str, list[str]]:
    return {name: shlex.split(rest) for name, _, rest in (pair.partition("=") for pair in pairs)}


def find_instances(options: argparse.Namespace) -> list[Instance]:
    found = [Instance(path) for path in sorted(options.folder.glob("*/*.lp"))]
    found = [i for i in found if i.facts != i.encoding and i.encoding.exists()]
    if options.list:
        found = entrants.listed(options.list, options.folder)
    elif options.mode == "example":
        found = [i for i in found if i.facts.with_suffix(".txt").exists()]
    elif options.mode != "casp":
        # Scaled, the durations of `jobshop-fine` would not fit the grounder.
        prefix = "jobshop/" if options.mode == "scale" else "jobshop"
        found = [i for i in found if i.name.startswith(prefix)]
    found = [i for i in found if re.search(options.only, i.name)]
    return [i for i in found if not (options.skip and re.search(options.skip, i.name))]


def our_entrants(options: argparse.Namespace, scratch: Path) -> Iterator[Entrant]:
    limit = options.time_limit
    configs = {"ladder": [], **named(options.config)}
    if options.mode == "example":
        for name, extra in configs.items():
            yield entrants.job_shop(name, shlex.split(options.job_shop) + extra, limit)
        return

    objective = scratch / "objective.lp"
    objective.write_text("&minimize{ makespan }.\n")

    def files(instance: Instance) -> list[Path]:
        if options.mode == "diff":
            return [entrants.DIFFERENCES, objective, instance.facts]
        return entrants.given_files(instance)

    commands = {name: shlex.split(options.ladder) + extra for name, extra in configs.items()}
    for name, command in {**commands, **named(options.solver)}.items():
        yield entrants.clingo_like(name, command, limit, files)
    if options.mode == "scale":
        scaled = entrants.clingo_like(
            "scaled",
            commands["ladder"],
            limit,
            lambda instance: [instance.encoding, entrants.scaled_facts(instance, scratch)],
        )
        yield dataclasses.replace(scaled, problem="scaled")


def peer_entrants(options: argparse.Namespace) -> list[Entrant]:
    if options.no_peer or options.mode == "scale":
        return []
    if options.mode == "diff":
        return [entrants.clingo_dl(options.python)]
    both = entrants.clingcon(options.python, options.time_limit)
    if options.untuned:
        return both[1:]
    return both if options.mode == "casp" else both[:1]


def contradiction(run: Run, proved: str | None) -> str:
    """Why a run cannot be right, given the answer that was proved before."""
    if proved is None or run.answer in ("-", proved):
        return ""
    if not run.finished and proved not in ("sat", "unsat"):
        found, best = ([int(cost) for cost in text.split()] for text in (run.answer, proved))
        if found > best:
            return ""
    return f"answered {run.answer}, but {proved} was proved"


def run_once(entrant: Entrant, instance: Instance, stop: float, options: argparse.Namespace) -> Run:
    kill_after = entrant.start_up + stop
    process = scoring.timed(entrant.command(instance), kill_after, memory=options.mode == "scale")
    outcome = entrant.read(process.stdout, instance.optimises)
    seconds = max(process.seconds - entrant.start_up, 0.001)
    fault = ""
    gave_up = process.seconds < options.time_limit and not (outcome and outcome.finished)
    if not process.killed and (gave_up or process.returncode < 0):
        last_words = " ".join(process.stderr.split())[-200:]
        fault = f"stopped with code {process.returncode}: {last_words}"
    finished = outcome is not None and outcome.finished and seconds <= options.time_limit
    answer = outcome.answer if outcome else "-"
    limit = options.time_limit
    return Run(
        instance.name, entrant.name, finished, seconds, limit, answer, process.megabytes, fault
    )


def race(options: argparse.Namespace, field: list[Entrant], instances: list[Instance]) -> list[Run]:
    known = options.folder / "results.tsv"
    rows = scoring.read_table(known) if known.exists() else []
    answers = {row["instance"]: row["answer"] for row in rows if row["answer"] != "-"}
    earlier: dict[tuple[str, str], Run] = {}
    if options.out and options.resume and options.out.exists():
        earlier = {(run.instance, run.solver): run for run in scoring.read_runs(options.out)}
    elif options.out:
        options.out.write_text("")
    lock = threading.Lock()

    def record(run: Run) -> None:
        state = run.fault or ("" if run.finished else "unfinished")
        line = f"{run.instance:24} {run.solver:18} {run.seconds:7.2f} s {run.answer:>12}  {state}"
        with lock:
            print(line.rstrip(), file=sys.stderr, flush=True)
            if options.out:
                scoring.append_run(options.out, run)

    def race_on(instance: Instance) -> list[Run]:
        runs: list[Run] = []
        proved = {"given": answers.get(instance.name)}
        for entrant in field:
            run = earlier.get((instance.name, entrant.name))
            if run is None:
                stop = options.time_limit + GRACE_SECONDS
                if options.cut_off and entrant.name == "clingcon:default" and runs[-1].finished:
                    stop = runs[-1].seconds
                run = run_once(entrant, instance, stop, options)
                fault = run.fault or contradiction(run, proved.get(entrant.problem))
                run = dataclasses.replace(run, fault=fault)
                record(run)
            if run.finished and not proved.get(entrant.problem):
                proved[entrant.problem] = run.answer
            runs.append(run)
        return runs

    with ThreadPoolExecutor(options.jobs) as pool:
        return [run for runs in pool.map(race_on, instances) for run in runs]


def report(options: argparse.Namespace, runs: list[Run]) -> None:
    solvers = scoring.by_solver(runs)
    baseline = options.baseline or next((n for n in PEERS if n in solvers), next(iter(solvers)))
    table = scoring.family_table(runs, baseline)
    print(table)
    if options.table:
        options.table.write_text(table)
    if options.plot:
        scoring.cactus_svg(runs, options.plot)
    for name, own in solvers.items():
        pairs = list(zip(solvers[baseline], own, strict=True))
        missed = [ours.instance for theirs, ours in pairs if theirs.finished and not ours.finished]
        if missed:
            print(f"Finished by {baseline} but not by {name}: {', '.join(missed)}")
        memory = [a.megabytes / b.megabytes for a, b in pairs if a.megabytes and b.megabytes]
        if memory and name != baseline:
            print(f"Peak memory of {baseline} over {name}: {statistics.geometric_mean(memory):.2f}")


def main() -> int:
    options = parse_arguments()
    if options.mode == "report":
        runs = scoring.read_runs(options.folder)
    else:
        instances = find_instances(options)
        if not instances:
            sys.exit(f"no instance in {options.folder} matches")
        with tempfile.TemporaryDirectory() as scratch:
            field = [*our_entrants(options, Path(scratch)), *peer_entrants(options)]
            runs = race(options, field, instances)
    report(options, runs)
    faults = [run for run in runs if run.fault]
    for run in faults:
        print(f"FAULT: {run.solver} on {run.instance} {run.fault}")
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as error:
        sys.exit(str(error))
