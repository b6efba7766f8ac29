#!/usr/bin/env python3
"""Compares the time to compile a small program with Ladder and one with <regex>, at -O2."""

import argparse
import sys
import tempfile
from pathlib import Path

from scoring import timed

TOP = Path(__file__).resolve().parent.parent
REGEX = """#include <regex>
int main(int, char** argv) { return std::regex_match(argv[0], std::regex("[a-z]+")) ? 0 : 1; }
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--compiler", default="g++")
    parser.add_argument("--repeat", type=int, default=3, help="take the best of this many runs")
    options = parser.parse_args()

    def seconds(source: Path) -> float:
        flags = ["-std=c++20", "-O2", f"-I{TOP}/include", "-c", "-o", "/dev/null"]
        runs = [timed([options.compiler, *flags, str(source)], 600) for _ in range(options.repeat)]
        if runs[0].returncode != 0:
            sys.exit(runs[0].stderr)
        return min(run.seconds for run in runs)

    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "regex.cpp"
        source.write_text(REGEX)
        regex = seconds(source)
    ladder = seconds(TOP / "tests/install/solve.cpp")
    print(f"<regex>: {regex:.1f} s, Ladder: {ladder:.1f} s, ratio {ladder / regex:.2f}")


if __name__ == "__main__":
    main()
