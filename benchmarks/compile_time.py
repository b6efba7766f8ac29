#!/usr/bin/env python3
"""Compares the time to compile small programs with Ladder and one with <regex>, at -O2."""

import argparse
import sys
import tempfile
from pathlib import Path

from scoring import timed

TOP = Path(__file__).resolve().parent.parent
REGEX = """#include <regex>
int main(int, char** argv) { return std::regex_match(argv[0], std::regex("[a-z]+")) ? 0 : 1; }
"""
TEMPLATES = """#include <ladder/linear/propagator.hpp>
#include <ladder/linear/translator.hpp>
using namespace ladder;
struct Sink {
  Literal new_variable() { return Literal::positive(++count); }
  void add_clause(ClauseSpan) {}
  std::uint32_t count = 0;
};
int main(int most, char**) {
  Sink sink;
  OrderLiteralStore store(sink);
  Trail trail;
  Inequality sum{Literal(), {}, most};
  for (int scale = 1; scale < 4; ++scale) {
    sum.views.emplace_back(store.add_variable({0, 9}), scale);
    trail.add_variable({0, 9});
  }
  Translator(store).translate(sum);
  LinearPropagator linears;
  return linears.propagate(linears.add(sum, trail), trail) == Outcome::violated;
}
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
        print(f"<regex>: {regex:.1f} s")
        sample = (TOP / "README.md").read_text().split("```cpp\n")[1].split("```")[0]
        programs = {
            "the four templates": TEMPLATES,
            "the README's sample": sample,
            "ladder.hpp and Solver": (TOP / "tests/install/solve.cpp").read_text(),
        }
        for name, text in programs.items():
            source.write_text(text)
            own = seconds(source)
            print(f"{name}: {own:.1f} s, ratio {own / regex:.2f}", flush=True)


if __name__ == "__main__":
    main()
