"""Times commands, keeps their results in a TSV file, and scores them.

An unfinished run counts as twice the time limit. A solver's score is the geometric mean of
(seconds + 0.1), less 0.1. A ratio is the baseline's score over the solver's. Solvers named
`NAME:VARIANT` count as one solver `NAME`, which has the best time of its variants on each instance.
"""

import contextlib
import csv
import dataclasses
import os
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

SHIFT = 0.1


@dataclasses.dataclass(frozen=True)
class Timed:
    """What a command printed and what it took."""

    stdout: str
    stderr: str
    returncode: int
    seconds: float
    killed: bool
    megabytes: float


def timed(command: Sequence[str], kill_after: float, *, memory: bool = False) -> Timed:
    """Runs a command, and ends it with its children after `kill_after` seconds.

    Peak memory comes from GNU time: a direct child would inherit this process's own peak.
    """
    with tempfile.NamedTemporaryFile("r") as usage:
        wrapper = ["time", "--quiet", "--format=%M", f"--output={usage.name}"] if memory else []
        start = time.perf_counter()
        with subprocess.Popen(
            [*wrapper, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            errors="replace",
            start_new_session=True,
        ) as process:
            try:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.communicate(timeout=kill_after)
            finally:
                seconds = time.perf_counter() - start
                killed = process.poll() is None
                if killed:
                    os.killpg(process.pid, signal.SIGKILL)
            stdout, stderr = process.communicate()
        megabytes = int(usage.read() or 0) / 1024
    return Timed(stdout, stderr, process.returncode, seconds, killed, megabytes)


@dataclasses.dataclass(frozen=True)
class Run:
    """One solver on one instance, which is named `FAMILY/NAME`."""

    instance: str
    solver: str
    finished: bool
    seconds: float
    limit: float
    answer: str = "-"
    megabytes: float = 0.0
    fault: str = ""

    @property
    def family(self) -> str:
        return self.instance.split("/")[0]

    @property
    def counted_seconds(self) -> float:
        return self.seconds if self.finished and not self.fault else 2 * self.limit


def append_run(path: Path, run: Run) -> None:
    """Adds a row to a TSV file, which is complete after every call."""
    with path.open("a", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        if file.tell() == 0:
            writer.writerow(field.name for field in dataclasses.fields(Run))
        writer.writerow(
            round(value, 4) if isinstance(value, float) else value
            for value in dataclasses.astuple(run)
        )


def read_table(path: Path) -> list[dict[str, str]]:
    """The rows of a TSV file with a header."""
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_runs(path: Path) -> list[Run]:
    """The runs that `append_run` wrote."""
    return [
        Run(
            row["instance"],
            row["solver"],
            row["finished"] == "True",
            float(row["seconds"]),
            float(row["limit"]),
            row["answer"],
            float(row["megabytes"]),
            row["fault"],
        )
        for row in read_table(path)
    ]


def score(runs: Iterable[Run]) -> float:
    return statistics.geometric_mean(run.counted_seconds + SHIFT for run in runs) - SHIFT


def by_solver(runs: Iterable[Run]) -> dict[str, list[Run]]:
    """Each solver's best run on each instance that all solvers ran."""
    best: dict[str, dict[str, Run]] = {}
    for run in runs:
        own = best.setdefault(run.solver.split(":")[0], {})
        if run.instance not in own or run.counted_seconds < own[run.instance].counted_seconds:
            own[run.instance] = run
    common = set.intersection(*map(set, best.values())) if best else set()
    return {solver: [own[name] for name in sorted(common)] for solver, own in best.items()}


def markdown(rows: Sequence[Sequence[str]]) -> str:
    """A table whose first row is the header."""
    rule = ["---", *["---:"] * (len(rows[0]) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [rows[0], rule, *rows[1:]])


def family_table(runs: Iterable[Run], baseline: str) -> str:
    """A Markdown table of scores, finished instances and ratios, by family and in all."""
    solvers = by_solver(runs)
    others = [name for name in solvers if name != baseline]
    header = ["Family", "Instances"]
    header += [f"{name}, s (finished)" for name in [baseline, *others]]
    header += ["Ratio" if len(others) == 1 else f"Ratio of {name}" for name in others]

    def row(label: str, family: str | None) -> list[str]:
        own = [
            [run for run in solvers[name] if family in (None, run.family)]
            for name in [baseline, *others]
        ]
        scores = [f"{score(part):.2f} ({sum(run.finished for run in part)})" for part in own]
        ratios = [f"{score(own[0]) / score(part):.2f}" for part in own[1:]]
        return [label, str(len(own[0])), *scores, *ratios]

    families = sorted({run.family for run in solvers[baseline]})
    return markdown([header, *(row(name, name) for name in families), row("**All**", None)])


def cactus_svg(runs: Iterable[Run], path: Path) -> None:
    """Draws how many instances each solver finishes within a given time."""
    import matplotlib  # Only this function needs it.
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for solver, own in by_solver(runs).items():
        seconds = sorted(run.seconds for run in own if run.finished and not run.fault)
        label = f"{solver} ({len(seconds)} of {len(own)})"
        axes.plot(range(1, len(seconds) + 1), seconds, marker=".", label=label)
    axes.set(xlabel="instances finished", ylabel="seconds for each", yscale="log")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.locator_params(axis="x", integer=True)
    axes.grid(alpha=0.3)
    axes.legend()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "ladder"}):
        figure.savefig(path, metadata={"Date": None})
