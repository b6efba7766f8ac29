"""Runs every code sample in README.md and docs/, and follows every link between the pages.

  ```cpp       a complete program that exits with 0
  ```python    a script that exits with 0
  ```prolog    a program for `ladder` that meets its `% expect:` line
  ```minizinc  a model that MiniZinc solves with Ladder

A block of any language after a line `<!-- from: PATH -->` is instead an excerpt of that file, whose
own tests cover it. A ```text block after a line `<!-- output -->` is what the sample before it
prints; `<!-- output: PATH -->` names a program in a file instead. There, a line `...` stands for
any lines. The programs in examples/tutorial run too, whether a page shows them or not.

`ladder` and MiniZinc's solver configuration must be installed, and so must the Python package.
"""

import argparse
import dataclasses
import functools
import re
import subprocess
import sys
import textwrap
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
LANGUAGES = ["cpp", "python", "prolog", "minizinc"]
COMPILER = ["clang++-16", "-std=c++20", "-Wall", "-Wextra", "-Werror", f"-I{TOP}/include"]
PRECOMPILED = """#include <ladder/ladder.hpp>
inline void instantiate(ladder::Model& model) {
  ladder::Solver solver(model);
  solver.solve();
  solver.enumerate({});
}
"""
BLOCK = re.compile(
    r"^(?: *<!-- (from|output):? ?(\S*) -->\n\n?)? *```(\w*)\n(.*?)^ *```$", re.M | re.S
)


class SampleError(Exception):
    pass


def run(command, folder, codes=(0,)):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    if done.returncode not in codes:
        raise SampleError(f"{command[0]} exited with {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


@dataclasses.dataclass(frozen=True)
class Runner:
    build: Path
    scratch: Path

    @functools.cached_property
    def precompiled(self):
        """Flags that bring the default solver ready-made, to save most of the time."""
        header = self.write("all.hpp", PRECOMPILED)
        making = ["-fpch-instantiate-templates", "-fpch-codegen", "-xc++-header"]
        run([*COMPILER, *making, header, "-o", "all.pch"], self.scratch)
        run([COMPILER[0], "-c", "all.pch", "-o", "all.o"], self.scratch)
        return ["-include-pch", "all.pch", "all.o"]

    def libraries(self, code):
        wheel = self.build / "tools/clingo"
        clingo = ["-lclingo"]
        if wheel.exists():
            clingo += [
                "-isystem",
                wheel,
                wheel / "no_python.cpp",
                f"-L{wheel}",
                f"-Wl,-rpath,{wheel}",
            ]
        hosts = {"clingo": clingo, "cadical": ["-lcadical"], "minisat": ["-lminisat"]}
        includes = " ".join(re.findall(r"^#include.*", code, re.M)).replace("casp", "clingo")
        return [flag for host, flags in hosts.items() if host in includes for flag in flags]

    def write(self, name, code):
        (self.scratch / name).write_text(code)
        return self.scratch / name

    def cpp(self, code):
        return self.cpp_file(self.write("sample.cpp", code))

    def cpp_file(self, source):
        code = source.read_text()
        shortcut = self.precompiled if "<ladder/ladder.hpp>" in code else []
        run([*COMPILER, *shortcut, source, *self.libraries(code), "-o", "sample"], self.scratch)
        return run([self.scratch / "sample"], self.scratch)

    def python(self, code):
        return run([sys.executable, self.write("sample.py", code)], self.scratch)

    def prolog(self, code):
        checker = TOP / "tests/casp/check_cases.py"
        return run([sys.executable, checker, "ladder", self.write("sample.lp", code)], self.scratch)

    def minizinc(self, code):
        output = run(
            ["minizinc", "--solver", "ladder", self.write("sample.mzn", code)], self.scratch
        )
        if "----------" not in output:
            raise SampleError(f"MiniZinc found no solution\n{output}")
        return output


def stripped_lines(text):
    return "\n" + "".join(line.strip() + "\n" for line in text.splitlines())


def compare_output(shown, printed):
    lines = [
        r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines()
    ]
    if not re.fullmatch("".join(lines), re.sub(r" +$", "", printed, flags=re.M)):
        raise SampleError(f"the program prints instead:\n{printed}")


def broken_links(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text()))
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)", prose)
    return [target for target in targets if not (page.parent / target).exists()]


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("build", type=Path, help="the build folder, for clingo")
    parser.add_argument("scratch", type=Path, help="a folder to work in")
    parser.add_argument("pages", type=Path, nargs="*", help="check only these")
    parser.add_argument("--only", default=",".join(LANGUAGES), help="run only these languages")
    options = parser.parse_args()
    languages = options.only.split(",")
    runner = Runner(options.build.resolve(), options.scratch.resolve())
    chosen = options.pages
    run_file = functools.cache(runner.cpp_file)
    results = []

    def check(place, action, *arguments):
        try:
            printed = action(*arguments)
        except (SampleError, OSError, subprocess.TimeoutExpired) as error:
            print(f"{place}: {error}", flush=True)
            printed = False
        results.append(printed is not False)
        return printed or ""

    def check_block(mark, path, language, code, printed):
        if mark == "output":
            return compare_output(code, run_file(TOP / path) if path else printed)
        if mark != "from":
            return getattr(runner, language)(code)
        if stripped_lines(code) not in stripped_lines((TOP / path).read_text()):
            raise SampleError(f"this is not an excerpt of {path}")
        return None

    for page in chosen or [TOP / "README.md", *sorted(TOP.glob("docs/*.md"))]:
        text = page.read_text()
        printed = ""
        sample = ""
        for block in BLOCK.finditer(text):
            mark, path, language, code = block.groups()
            if mark != "output" or path:
                sample = "cpp" if mark else language
            if sample in languages:
                place = f"{page}:{text.count(chr(10), 0, block.start()) + 1}"
                printed = check(
                    place, check_block, mark, path, language, textwrap.dedent(code), printed
                )
        for target in broken_links(page):
            print(f"{page}: the link to {target} is broken")
            results.append(False)
    for program in (
        [] if chosen or "cpp" not in languages else sorted(TOP.glob("examples/tutorial/**/*.cpp"))
    ):
        check(program, run_file, program)
    print(f"samples: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
