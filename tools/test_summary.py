"""Says which hosts and front ends the last `meson test` in a build folder ran.

usage: test_summary.py BUILD strict|lenient
In strict mode, exits with 1 unless all of them ran and no test was skipped.
"""

import json
import sys
from pathlib import Path

SUITES = {
    "core": "embedded",
    "clingo": "clingo",
    "cadical": "CaDiCaL",
    "minisat": "MiniSat",
    "casp": "CASP",
    "flatzinc": "FlatZinc",
    "minizinc": "MiniZinc",
}


def main() -> int:
    build, mode = Path(sys.argv[1]), sys.argv[2]
    log = (build / "meson-logs/testlog.json").read_text()
    results = [json.loads(line) for line in log.splitlines()]
    skipped = [test["name"] for test in results if test["result"] == "SKIP"]
    # Meson names a test `ladder:SUITE+SUITE / NAME`.
    suites = {
        suite.removeprefix("ladder:")
        for test in results
        if test["result"] != "SKIP"
        for suite in test["name"].split(" / ")[0].split("+")
    }
    ran = [title for suite, title in SUITES.items() if suite in suites]
    missing = [title for title in SUITES.values() if title not in ran] + skipped
    print("Hosts and front ends that ran:", ", ".join(ran) or "none")
    if missing:
        print("Not run:", ", ".join(missing))
    return 1 if missing and mode == "strict" else 0


if __name__ == "__main__":
    sys.exit(main())
