"""Checks that the library's includes point one way, and that third-party headers stay in hosts.

Exits with 1 and names each include that breaks a rule.
"""

import graphlib
import re
import sys
from pathlib import Path

LIBRARY = Path(__file__).parent.parent / "include/ladder"

# A header may include those of its own room and of the rooms on earlier lines.
LAYERS = [
    ["core"],
    ["io", "model"],
    ["order"],
    ["propagate"],
    ["presolve", "translate"],
    ["engine"],
    ["sat", "relax", "constraints"],
    ["asp", "proof"],
    ["hosts"],
    ["search"],
    ["ladder.hpp"],
    ["extern.hpp", "instantiate.hpp"],
    ["modelling"],
    ["trace"],
    ["casp", "flatzinc", "testing"],
]
MAY_USE_THIRD_PARTIES = {"hosts", "casp"}


def room(header: str) -> str:
    return "search" if header == "solver.hpp" else header.split("/")[0]


def faults(includes: dict[str, list[str]]) -> list[str]:
    """`includes` maps each header, named relative to the library, to what it includes."""
    layer = {name: height for height, names in enumerate(LAYERS) for name in names}
    found = [f"{header} is in no known room" for header in includes if room(header) not in layer]
    if found:
        return found
    own = {
        header: [name.removeprefix("ladder/") for name in names if name.startswith("ladder/")]
        for header, names in includes.items()
    }
    # Standard headers have no suffix.
    foreign = {
        header
        for header, names in includes.items()
        if any("." in name and not name.startswith("ladder/") for name in names)
    }
    for header, names in own.items():
        found += [
            f"{header} includes {name}, which is not below it"
            for name in names
            if room(name) != room(header) and layer[room(name)] >= layer[room(header)]
        ]
        if header in foreign and room(header) not in MAY_USE_THIRD_PARTIES:
            found.append(f"{header} includes a third-party header")
    try:
        for header in graphlib.TopologicalSorter(own).static_order():
            if foreign.intersection(own[header]):
                foreign.add(header)
    except graphlib.CycleError as cycle:
        found.append("a cycle of includes: " + " <- ".join(cycle.args[1]))
    if "ladder.hpp" in foreign:
        found.append("ladder.hpp pulls in a third-party header")
    return found


def main() -> int:
    includes = {
        str(path.relative_to(LIBRARY)): re.findall(
            r'^#include [<"](.*)[>"]', path.read_text(), re.M
        )
        for path in LIBRARY.rglob("*.hpp")
    }
    found = faults(includes)
    print("\n".join(found) or f"The includes of {len(includes)} headers point one way")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
