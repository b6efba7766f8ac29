"""The solvers of a race: how each is started on an instance, and how its answer is read."""

import dataclasses
import random
import re
import statistics
from collections.abc import Callable, Sequence
from pathlib import Path

from scoring import timed

HERE = Path(__file__).parent
DIFFERENCES = HERE / "jobshop-diff.lp"
TUNED = ["--translate-opt=100000", "--opt-strategy=bb,inc"]


@dataclasses.dataclass(frozen=True)
class Instance:
    """A file of facts in a folder that has an `encoding.lp`, or else a run from a list."""

    facts: Path
    listed_as: str = ""
    listed_files: tuple[Path, ...] = ()

    @property
    def name(self) -> str:
        return self.listed_as or f"{self.facts.parent.name}/{self.facts.stem}"

    @property
    def encoding(self) -> Path:
        return self.facts.with_name("encoding.lp")

    @property
    def optimises(self) -> bool:
        program = re.sub(r"%.*", "", "\n".join(file.read_text() for file in given_files(self)))
        return re.search(r"[&#]m(in|ax)imi[sz]e|:~", program) is not None


@dataclasses.dataclass(frozen=True)
class Outcome:
    """`answer` is `sat`, `unsat`, the best cost so far, or `-`."""

    finished: bool
    answer: str


def read_clingo(output: str, optimises: bool) -> Outcome | None:
    """Reads clingo's text output; None if it has no result."""
    result = re.search(r"^(UNSATISFIABLE|SATISFIABLE|OPTIMUM FOUND|UNKNOWN)$", output, re.M)
    if result is None:
        return None
    if result[1] == "UNKNOWN":
        return Outcome(False, "-")
    if result[1] == "UNSATISFIABLE":
        return Outcome(True, "unsat")
    if not optimises:
        return Outcome(True, "sat")
    costs = re.findall(r"^(?:Cost|Optimization) ?: (.*\S)", output, re.M)
    exhausted = re.search(r"^Models +: \d+$", output, re.M) is not None
    return Outcome(exhausted, costs[-1]) if costs else None


def read_example(output: str, _optimises: bool) -> Outcome | None:
    """Reads the last line of the job-shop example and of `clingo_dl_minimize.py`."""
    result = re.search(r"^(optimal|feasible|unknown)\b\D*(\d+)?", output, re.M)
    return Outcome(result[1] == "optimal", result[2] or "-") if result else None


@dataclasses.dataclass(frozen=True)
class Entrant:
    """Entrants with the same `problem` must agree; only `given` has known answers."""

    name: str
    command: Callable[[Instance], list[str]]
    read: Callable[[str, bool], Outcome | None] = read_clingo
    start_up: float = 0.0
    problem: str = "given"


def start_up_time(command: Sequence[str]) -> float:
    """How long a Python wrapper takes to do nothing."""
    runs = [timed([*command, "--version"], 60) for _ in range(5)]
    if runs[0].returncode != 0:
        raise SystemExit(f"{' '.join(command)} does not run:\n{runs[0].stderr}")
    return statistics.median(run.seconds for run in runs)


def given_files(instance: Instance) -> list[Path]:
    return list(instance.listed_files) or [instance.encoding, instance.facts]


def listed(table: Path, folder: Path) -> list[Instance]:
    """Each line has FAMILY/NAME, a tab, and files in the folder; a number of models is dropped."""
    instances = []
    for line in table.read_text(encoding="utf-8-sig").splitlines():
        name, arguments = line.split("\t")
        files = tuple(folder / word for word in arguments.split() if not word.isdigit())
        instances.append(Instance(files[-1], name, files))
    return instances


def clingo_like(
    name: str,
    command: Sequence[str],
    limit: int,
    files: Callable[[Instance], list[Path]] = given_files,
) -> Entrant:
    """A solver that takes clingo's command line."""

    def arguments(instance: Instance) -> list[str]:
        models = "0" if instance.optimises else "1"
        return [*command, *map(str, files(instance)), "--quiet=1", f"--time-limit={limit}", models]

    return Entrant(name, arguments)


def clingcon(python: str, limit: int) -> list[Entrant]:
    """clingcon tuned, which is usually faster, and then with its defaults."""
    command = [python, "-m", "clingcon"]
    start_up = start_up_time(command)
    return [
        dataclasses.replace(clingo_like(name, command + options, limit), start_up=start_up)
        for name, options in [("clingcon:tuned", TUNED), ("clingcon:default", [])]
    ]


def job_shop(name: str, command: Sequence[str], limit: int) -> Entrant:
    """The C++ example, on the `.txt` twin of an instance."""
    return Entrant(
        name,
        lambda i: [*command, f"--time-limit={limit}", str(i.facts.with_suffix(".txt"))],
        read_example,
    )


def clingo_dl(python: str) -> Entrant:
    command = [python, str(HERE / "clingo_dl_minimize.py")]
    return Entrant(
        "clingo-dl",
        lambda i: [*command, "--minimize-variable=makespan", str(DIFFERENCES), str(i.facts)],
        read_example,
        start_up_time(command),
    )


def scaled_facts(instance: Instance, folder: Path) -> Path:
    """Writes a job shop with each duration multiplied by 10^4, plus noise below 10^4."""
    noise = random.Random(instance.name)
    facts, count = re.subn(
        r"(op\(\d+,\d+,\d+,)(\d+)\)",
        lambda op: f"{op[1]}{int(op[2]) * 10_000 + noise.randrange(10_000)})",
        instance.facts.read_text(),
    )
    if count == 0:
        raise SystemExit(f"{instance.facts} has no facts op(Job,Step,Machine,Duration)")
    path = folder / instance.name.replace("/", "-")
    path.write_text(facts)
    return path
