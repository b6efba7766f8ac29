#!/usr/bin/env python3
"""Checks a certificate of Ladder with drat-trim and z3. Exits with 0 only if its claim holds."""

# Why an accepted claim is true (docs/proofs.md has the format):
#
# - A definition only abbreviates a term over earlier names, so it says nothing about the model.
# - A premise is asserted by the model, or follows from earlier premises, or is the one that says
#   "better than the claimed cost".
# - drat-trim finds a set of clauses that cannot all hold, and z3 finds that each of them follows
#   from premises. So the premises cannot all hold.
#
# No text of the certificate reaches z3 but single terms, made of the words in `WORD`.

import argparse
import codecs
import dataclasses
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HEADER = "ladder-proof 1"
QUERIES_PER_RUN = 2000
WORD = re.compile(
    r"[()]|[xvbt]?\d+|[-+*=<>]|<=|>=|=>|and|or|not|xor|ite|distinct|div|mod|abs|true|false"
    r"|let|forall|exists|Int|Bool",
    re.ASCII,
)
NAME = re.compile(r"\b[xvbpo]\d+(?:_at)?\b")
CLAUSE = re.compile(r"(?:-?[1-9][0-9]{0,8}(?: |$))*")
DECLARATION = re.compile(r"\(declare-const (x\d+) (Int|Bool)\)")
ASSERTION = re.compile(r"\(assert \(! (.*) :named (p\d+)\)\)")
FOR_ALL = re.compile(r"\(forall (\((?: ?\(t\d+ Int\))+\)) (.*)\)")
OBJECTIVE = re.compile(r"\(minimize (.*)\)")


class RejectedError(Exception):
    """The certificate does not show what it claims."""


@dataclasses.dataclass(slots=True)
class Definition:
    line: int
    signature: str  # Parameters and sort.
    term: str  # Empty for a variable of the model.
    premises: list[str] = dataclasses.field(default_factory=list)  # What it rests on.
    is_safe: bool = False  # Whether this program made the term, or saw that it is a single one.
    needs_check: bool = False  # Whether z3 has to derive it from the premises.


@dataclasses.dataclass(slots=True)
class Query:
    """That `goal` follows from the premises."""

    line: int
    premises: list[str]
    goal: str


def require(condition: object, line: int, message: str) -> None:
    if not condition:
        raise RejectedError(f"line {line}: {message}")


def single_term(text: str, line: int) -> str:
    """Returns `text` if it is one term, which cannot end the command that it is put in."""
    words = text.replace("(", " ( ").replace(")", " ) ").split(" ")
    for word in set(words) - {""}:
        require(WORD.fullmatch(word), line, f"{word[:40]!r} is not allowed in a term")
    depth = terms = 0
    for word in filter(None, words):
        depth += (word == "(") - (word == ")")
        terms += depth <= 0
    require(depth == 0 and terms == 1, line, "expected exactly one term")
    return text


def numeral(text: str, line: int) -> str:
    require(re.fullmatch(r"-?[0-9]+", text), line, f"{text[:40]!r} is not an integer")
    return f"(- {text[1:]})" if text.startswith("-") else text


def numbered_lines(path: Path) -> Iterator[tuple[int, str]]:
    """The lines that say something, without comments."""
    with path.open("rb") as file:
        is_wide = file.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    with path.open(encoding="utf-16" if is_wide else "utf-8-sig", errors="replace") as file:
        for number, line in enumerate(file, 1):
            if text := line.partition(";")[0].strip():
                yield number, text


class Certificate:
    """Reads a certificate, and writes its clauses to the two files that drat-trim takes."""

    def __init__(self, path: Path, cnf: Path, drat: Path) -> None:
        self.path = path
        self.names: dict[str, Definition] = {}
        self.model: list[str] = []
        self.variables: list[str] = []
        self.assertions: list[str] = []
        self.objectives: list[str] = []
        self.values: dict[str, str] | None = None
        self.claim = ""
        self.claim_line = 0
        self.costs: list[str] = []
        self.booleans = self.lemmas = 0
        self.has_empty_lemma = self.has_empty_clause = False
        lines = numbered_lines(path)
        require(next(lines, (1, ""))[1] == HEADER, 1, f"expected {HEADER!r}")
        with cnf.open("w") as self.cnf, drat.open("w") as self.drat:
            self.cnf.write(" " * 40 + "\n")
            self.read(lines)
            self.cnf.seek(0)
            self.cnf.write(f"p cnf {self.booleans} {self.lemmas}")

    def read(self, lines: Iterator[tuple[int, str]]) -> None:
        line, in_model = 1, True
        for line, text in lines:
            in_model = in_model and text.startswith("(")
            if in_model:
                self.read_model(line, text)
            elif text != "end":
                self.read_step(line, *text.partition(" ")[::2])
            else:
                require(next(lines, None) is None, line, "there is text after the end")
                require(self.claim, line, "there is no claim")
                return
        raise RejectedError(f"the file stops at line {line}, before its end")

    def read_model(self, line: int, text: str) -> None:
        self.model.append(text)
        if found := DECLARATION.fullmatch(text):
            self.variables.append(found[1])
            self.define("x", found[1], Definition(line, f"() {found[2]}", ""))
        elif found := OBJECTIVE.fullmatch(text):
            self.objectives.append(f"o{line}")
            self.define("o", f"o{line}", Definition(line, "() Int", found[1]))
        elif found := ASSERTION.fullmatch(text):
            self.assertions.append(found[2])
            self.define("p", found[2], Definition(line, "() Bool", found[1]))
            if general := FOR_ALL.fullmatch(found[1]):
                self.names[f"{found[2]}_at"] = Definition(line, f"{general[1]} Bool", general[2])
        else:
            raise RejectedError(f"line {line}: expected declare-const, assert or minimize")

    def read_step(self, line: int, kind: str, rest: str) -> None:
        if kind in ("lemma", "rup", "del"):
            clause = rest.partition("by")[0].strip() if kind == "lemma" else rest
            require(CLAUSE.fullmatch(clause), line, "expected literals")
            file = self.cnf if kind == "lemma" else self.drat
            file.write(f"d {clause} 0\n" if kind == "del" else f"{clause} 0\n")
            self.lemmas += kind == "lemma"
            self.has_empty_lemma |= kind == "lemma" and not clause
            self.has_empty_clause |= kind == "rup" and not clause
            return
        name, _, body = rest.partition(" ")
        if kind == "int":
            self.define("v", name, Definition(line, "() Int", body))
        elif kind == "bool":
            self.booleans += 1
            require(name == f"b{self.booleans}", line, f"expected b{self.booleans}")
            self.define("b", name, Definition(line, "() Bool", body))
        elif kind in ("fact", "all", "instance"):
            term, _, cited = body.partition("by")
            self.define("p", name, self.premise(line, kind, term.strip(), cited.split()))
        elif kind == "solution":
            self.read_solution(line, rest.split())
        elif kind in ("infeasible", "feasible", "optimal", "unknown"):
            require(not self.claim, line, "there is a second claim")
            self.claim, self.claim_line = kind, line
            if kind == "optimal":
                self.read_costs(line, name, body.split())
        else:
            raise RejectedError(f"line {line}: {kind[:40]!r} is no kind of step")

    def premise(self, line: int, kind: str, term: str, cited: list[str]) -> Definition:
        if kind == "fact":
            return Definition(line, "() Bool", term, cited, needs_check=True)
        if kind == "all":
            return Definition(line, "() Bool", f"(and true {' '.join(cited)})", cited, True)
        require(len(cited) == 1 and f"{cited[0]}_at" in self.names, line, "expected a `forall`")
        single_term(f"({term})", line)
        return Definition(line, "() Bool", f"({cited[0]}_at {term})", cited, True)

    def read_solution(self, line: int, values: list[str]) -> None:
        require(self.values is None, line, "there is a second solution")
        require(len(values) == len(self.variables), line, "each variable needs one value")
        self.values = {
            name: value if value in ("true", "false") else numeral(value, line)
            for name, value in zip(self.variables, values, strict=True)
        }

    def read_costs(self, line: int, name: str, costs: list[str]) -> None:
        require(costs and len(costs) == len(self.objectives), line, "each objective needs one cost")
        self.costs = costs
        better = "false"
        for objective, cost in zip(reversed(self.objectives), reversed(costs), strict=True):
            pair = f"{objective} {numeral(cost, line)}"
            better = f"(or (< {pair}) (and (= {pair}) {better}))"
        self.define("p", name, Definition(line, "() Bool", better, is_safe=True))

    def define(self, letter: str, name: str, definition: Definition) -> None:
        is_new = re.fullmatch(f"{letter}[0-9]+", name) and name not in self.names
        require(is_new, definition.line, f"expected a new name that starts with {letter}")
        require(definition.term or letter == "x", definition.line, "expected a term")
        self.names[name] = definition

    def earlier(self, name: str, line: int) -> Definition:
        found = self.names.get(name)
        if found is None or found.line >= line:
            raise RejectedError(f"line {line}: {name[:40]} is not defined before this line")
        return found

    def queries_for(self, core: set[frozenset[str]]) -> list[Query]:
        """The clauses of the core, and each fact that they rest on."""
        queries = []
        for line, text in numbered_lines(self.path):
            if text.startswith("lemma"):
                literals, _, cited = text[5:].partition("by")
                if (clause := frozenset(literals.split())) in core:
                    core.remove(clause)
                    terms = (f"(not b{n[1:]})" if n[0] == "-" else f"b{n}" for n in sorted(clause))
                    queries.append(Query(line, cited.split(), f"(or false {' '.join(terms)})"))
        if core:
            raise RejectedError("drat-trim used a clause that is no lemma")
        seen = set()
        open_steps = [(query.line, query.premises) for query in queries]
        while open_steps:
            line, premises = open_steps.pop()
            for name in premises:
                premise = self.earlier(name, line)
                if name in seen:
                    continue
                require(re.fullmatch(r"p\d+", name), line, f"{name} is no premise")
                seen.add(name)
                open_steps.append((premise.line, premise.premises))
                if premise.needs_check:
                    goal = single_term(premise.term, premise.line)
                    premise.is_safe = True
                    queries.append(Query(premise.line, premise.premises, goal))
        return queries

    def definitions(self, text: str, line: int, known: set[str], values: dict[str, str]) -> str:
        """The commands that define the names in `text`, less the `known` ones, which grow."""
        needed = []
        open_terms = [(text, line)]
        while open_terms:
            text, line = open_terms.pop()
            for name in set(NAME.findall(text)):
                found = self.earlier(name, line)
                if name in known:
                    continue
                known.add(name)
                if found.term and not found.is_safe:
                    found.is_safe = bool(single_term(found.term, found.line))
                if term := found.term or values.get(name):
                    # z3 would simplify the bounds of a bare `ite` away, and then lack them.
                    term = f"(+ zero {term})" if name[0] == "v" and term[:4] == "(ite" else term
                    needed.append((found.line, f"(define-fun {name} {found.signature} {term})"))
                else:
                    needed.append((found.line, f"(declare-fun {name} {found.signature})"))
                open_terms.append((found.term, found.line))
        return "".join(command for _, command in sorted(needed))

    def script(self, queries: list[Query], values: dict[str, str]) -> Iterator[str]:
        """Asks z3 each query. Those that start with the same premises share their assertion."""
        yield "(set-option :global-declarations true)"
        yield "(declare-fun zero () Int)(assert (<= 0 zero))(assert (<= zero 0))"
        known: set[str] = set()
        stack: list[str] = []
        for query in queries:
            while stack != query.premises[: len(stack)]:
                stack.pop()
                yield "(pop)"
            news = query.premises[len(stack) :]
            yield self.definitions(" ".join([*news, query.goal]), query.line, known, values)
            yield from (f"(push)(assert {name})" for name in news)
            stack += news
            yield f"(push)(assert (not {query.goal}))(check-sat)(pop)\n"

    def sizes(self) -> dict[str, int]:
        """About how much text each name stands for."""
        sizes: dict[str, int] = {}
        for name, found in self.names.items():
            parts = [] if found.needs_check else found.premises
            sizes[name] = len(found.term) + sum(sizes.get(part, 0) for part in parts)
        return sizes


@dataclasses.dataclass
class Checker:
    z3: str
    drat_trim: str
    seconds: int
    jobs: int
    quiet: bool
    scratch: Path

    def say(self, text: str) -> None:
        if not self.quiet:
            print(text, file=sys.stderr, flush=True)

    def check(self, path: Path, model: Path | None) -> str:
        """Returns what is certified."""
        self.say(f"Reading {path}")
        cnf, drat = self.scratch / "lemmas.cnf", self.scratch / "steps.drat"
        certificate = Certificate(path, cnf, drat)
        if model and [t for _, t in numbered_lines(model) if t[0] == "("] != certificate.model:
            raise RejectedError(f"this is a certificate of another model than {model}")
        claim, line = certificate.claim, certificate.claim_line
        require(claim != "unknown", line, "the run ended with nothing to claim")
        if claim != "infeasible":
            self.check_solution(certificate)
        if claim != "feasible":
            require(certificate.has_empty_clause, line, "the proof ends without the empty clause")
            core: set[frozenset[str]] = {frozenset()}  # An empty lemma is its own refutation.
            if not certificate.has_empty_lemma:
                self.say(f"drat-trim: refuting {certificate.lemmas} lemmas")
                core = self.core(cnf, drat)
            self.check_queries(certificate, certificate.queries_for(core))
        return {
            "infeasible": "the model has no solution",
            "feasible": "the solution satisfies the model (no optimum is claimed)",
            "optimal": f"the solution is optimal, at cost {' '.join(certificate.costs)}",
        }[claim]

    def check_solution(self, certificate: Certificate) -> None:
        line = certificate.claim_line
        if certificate.values is None:
            raise RejectedError(f"line {line}: the claim needs a solution")
        self.say("z3: checking the solution")
        pairs = zip(certificate.objectives, certificate.costs, strict=False)
        costs = " ".join(f"(= {name} {numeral(cost, line)})" for name, cost in pairs)
        for goal, fault in (
            (" ".join(certificate.assertions), "the solution does not satisfy the model"),
            (costs, "the solution does not have the claimed cost"),
        ):
            self.ask(
                certificate, [Query(line, [], f"(and true {goal})")], fault, certificate.values
            )

    def core(self, cnf: Path, drat: Path) -> set[frozenset[str]]:
        """The lemmas that drat-trim's refutation uses."""
        core = self.scratch / "core.cnf"
        command = [self.drat_trim, str(cnf), str(drat), "-I", "-U", "-w", "-c", str(core)]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
        if "s VERIFIED" not in done.stdout.splitlines() or not core.exists():
            last = " / ".join((done.stdout + done.stderr).split("\n")[-4:]).replace("\r", "")
            raise RejectedError(f"drat-trim does not accept the refutation: {last}")
        header, *clauses = [line.split() for line in core.read_text().splitlines()] or [[]]
        if (
            not clauses
            or header[3:] != [str(len(clauses))]
            or any(c[-1:] != ["0"] for c in clauses)
        ):
            raise RejectedError("drat-trim did not write the whole core")
        return {frozenset(clause[:-1]) for clause in clauses}

    def check_queries(self, certificate: Certificate, queries: list[Query]) -> None:
        sizes = certificate.sizes()
        for query in queries:
            query.premises = sorted(set(query.premises), key=lambda name: (-sizes[name], name))
        queries.sort(key=lambda query: query.premises)
        runs = [queries[i : i + QUERIES_PER_RUN] for i in range(0, len(queries), QUERIES_PER_RUN)]
        fault = "this does not follow from its premises"
        self.say(f"z3: {len(queries)} lemmas and facts are in use")
        pool = ThreadPoolExecutor(self.jobs)
        try:
            for done, _ in enumerate(
                pool.map(lambda run: self.ask(certificate, run, fault, {}), runs)
            ):
                if (done + 1) * 10 // len(runs) > done * 10 // len(runs):
                    self.say(f"z3: {100 * (done + 1) // len(runs)}%")
        finally:
            pool.shutdown(cancel_futures=True)

    def ask(
        self, certificate: Certificate, queries: list[Query], fault: str, values: dict[str, str]
    ) -> None:
        """Returns only if z3 answers `unsat` to each query, and says nothing else."""
        with tempfile.NamedTemporaryFile("w", dir=self.scratch, suffix=".smt2") as script:
            script.writelines(certificate.script(queries, values))
            script.flush()
            command = [self.z3, f"-t:{self.seconds * 1000}", script.name]
            with subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
            ) as z3:
                try:
                    answers = iter(z3.stdout or [])
                    for query in queries:
                        answer = next(answers, "nothing").strip()
                        require(answer != "sat", query.line, fault)
                        require(answer == "unsat", query.line, f"z3 answers: {answer[:200]}")
                    is_done = next(answers, None) is None and z3.wait() == 0
                    require(is_done, queries[-1].line, "z3 ended with an error")
                finally:
                    z3.kill()


def main() -> int:
    parser = argparse.ArgumentParser(prog="ladder-check", description=__doc__)
    add = parser.add_argument
    add("certificate", type=Path)
    add(
        "--model",
        type=Path,
        help="the model that it has to be about, or another certificate of that",
    )
    add("--timeout", type=int, default=60, help="seconds that z3 gets for each lemma (60)")
    add("--jobs", type=int, default=os.cpu_count() or 1, help="runs of z3 at a time (all cores)")
    add("--z3", default="z3", help="the z3 program")
    add("--drat-trim", default="drat-trim", help="the drat-trim program")
    add("--quiet", action="store_true", help="print only the verdict")
    flags = parser.parse_args()
    if flags.jobs < 1 or not 1 <= flags.timeout <= 10**6:
        parser.error("--jobs must be positive, and --timeout from 1 to 1000000")
    for program, source in (
        (flags.z3, "pip install z3-solver"),
        (flags.drat_trim, "it is in Debian testing, and at github.com/marijnheule/drat-trim"),
    ):
        if not shutil.which(program):
            print(f"NOT CHECKED: {program} was not found ({source})")
            return 2
    try:
        with tempfile.TemporaryDirectory(prefix="ladder-check-") as scratch:
            checker = Checker(
                flags.z3, flags.drat_trim, flags.timeout, flags.jobs, flags.quiet, Path(scratch)
            )
            print(f"VERIFIED: {checker.check(flags.certificate, flags.model)}")
    except RejectedError as error:
        print(f"REJECTED: {error}".encode("ascii", "backslashreplace").decode())
        return 1
    except (OSError, UnicodeError, KeyboardInterrupt) as error:
        print(f"NOT CHECKED: {str(error) or 'interrupted'}")
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
