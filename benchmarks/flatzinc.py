"""Compiles MiniZinc instances with a solver's own library, and runs the solver on the FlatZinc."""

import dataclasses
import hashlib
import json
import re
import shlex
import subprocess
from pathlib import Path

import scoring

# Every variable is printed, so that a solution can be fed back to its model.
OUTPUT_FLAGS = ["--output-mode", "dzn", "--output-objective"]
SOLUTION_END = "----------"
OBJECTIVE = re.compile(r"^_objective = (-?\d+);", re.MULTILINE)
GRACE_SECONDS = 2.0


@dataclasses.dataclass(frozen=True)
class Instance:
    model: Path
    data: Path | None

    @property
    def name(self) -> str:
        return f"{self.model.parent.name}/{(self.data or self.model).stem}"

    @property
    def files(self) -> list[str]:
        return [str(path) for path in (self.model, self.data) if path]


@dataclasses.dataclass(frozen=True)
class Solver:
    name: str
    selector: str
    """What `minizinc --solver` takes."""
    command: list[str]
    library: Path


@dataclasses.dataclass(frozen=True)
class Outcome:
    """A run of a solver, and its last solution as a data file."""

    run: scoring.Run
    values: str | None


class CompileError(Exception):
    pass


class MiniZinc:
    """The compiler, with a folder that keeps what it compiled."""

    def __init__(self, command: str, cache: Path) -> None:
        self.command = shlex.split(command)
        self.cache = cache
        self.version = self.call(["--version"], 60).stdout
        cache.mkdir(parents=True, exist_ok=True)

    def call(self, arguments: list[str], seconds: float) -> scoring.Timed:
        return scoring.timed([*self.command, *arguments], seconds)

    def values(self, fzn: Path, solution: str) -> str:
        """A solver's solution as a data file, with `_objective` if there is one."""
        command = [*self.command, "--ozn-file", str(fzn.with_suffix(".ozn"))]
        printed = subprocess.run(
            command,
            input=f"{solution}{SOLUTION_END}\n",
            capture_output=True,
            text=True,
            check=False,
        )
        return printed.stdout.rpartition(SOLUTION_END)[0]

    def solver(self, name: str, selector: str) -> Solver:
        """`selector` is an .msc file, or the last part of an installed solver's id."""
        if selector.endswith(".msc"):
            config = json.loads(Path(selector).read_text())
            executable, library = (
                Path(selector).parent / config[key] for key in ("executable", "mznlib")
            )
            return Solver(name, selector, [str(executable)], library)
        for config in json.loads(self.call(["--solvers-json"], 60).stdout):
            if config["id"].split(".")[-1] == selector:
                found = {**config, **config["extraInfo"]}
                return Solver(name, selector, [found["executable"]], Path(found["mznlib"]))
        raise CompileError(f"MiniZinc knows no solver {selector}")

    def compile(self, solver: Solver, instance: Instance, seconds: float) -> Path:
        """The FlatZinc file, which has its .ozn file beside it."""
        sources = [*map(Path, instance.files), *sorted(solver.library.glob("*.mzn"))]
        digest = hashlib.sha256(self.version.encode())
        for source in sources:
            digest.update(source.read_bytes())
        stem = f"{solver.name}-{instance.name.replace('/', '-')}-{digest.hexdigest()[:12]}"
        fzn, ozn, log = (self.cache / f"{stem}.{suffix}" for suffix in ("fzn", "ozn", "log"))
        if not log.exists():
            arguments = ["-c", "--solver", solver.selector, "--fzn", str(fzn), "--ozn", str(ozn)]
            process = self.call([*arguments, *OUTPUT_FLAGS, *instance.files], seconds)
            error = process.stderr[max(process.stderr.lower().find("error"), 0) :]
            cause = f"takes over {seconds:g} s" if process.killed else " ".join(error.split())
            log.write_text((cause[:160] or "fails") if process.returncode else "")
        if log.read_text():
            raise CompileError(log.read_text())
        return fzn

    def solve(
        self, solver: Solver, instance: Instance, fzn: Path, limit: float, flags: list[str]
    ) -> Outcome:
        """Runs a solver in free search."""
        command = [*solver.command, "-f", "-t", str(round(1000 * limit)), *flags, str(fzn)]
        process = scoring.timed(command, limit + GRACE_SECONDS)
        *solutions, status = process.stdout.split(SOLUTION_END)
        values = self.values(fzn, solutions[-1]) if solutions else None
        finished = "=====UNSATISFIABLE=====" in status
        answer = "unsat" if finished else "-"
        if solutions and goal(fzn) == "satisfy":
            finished, answer = True, "sat"
        elif objective := OBJECTIVE.search(values or ""):
            finished, answer = "==========" in status, objective[1]
        fault = ""
        if process.returncode and not process.killed:
            last_words = " ".join(process.stderr.split())[-200:]
            fault = f"stopped with code {process.returncode}: {last_words}"
        finished = finished and process.seconds <= limit
        run = scoring.Run(instance.name, solver.name, finished, process.seconds, limit, answer)
        return Outcome(dataclasses.replace(run, fault=fault), values)


def goal(fzn: Path) -> str:
    """`satisfy`, `minimize` or `maximize`."""
    return str(re.findall(r"\b(?:satisfy|minimize|maximize)\b", fzn.read_text()[-300:])[-1])


def contradiction(run: scoring.Run, proved: str, direction: str) -> str:
    """Why a run cannot be right, given an answer that was proved, or `-` for none."""
    if "-" in (run.answer, proved) or run.answer == proved:
        return ""
    if not run.finished and proved != "unsat":
        is_worse = (int(run.answer) > int(proved)) == (direction == "minimize")
        if is_worse:
            return ""
    return f"answered {run.answer}, but {proved} was proved"
