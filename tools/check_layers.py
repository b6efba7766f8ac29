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
    ["linear"],
    ["constraints", "engine", "sat"],
    ["presolve"],
    ["load", "relax"],
    ["eager", "optimise"],
    ["hosts"],
    ["search"],
    ["modelling", "techniques"],
    ["asp", "proof", "trace"],
    ["casp", "flatzinc", "testing"],
]
MAY_USE_THIRD_PARTIES = {"hosts", "casp"}


def room(header: str) -> str:
    """A constraint's folder may hold a header for a room above, which is named after that room."""
    first, *rest = header.removesuffix(".hpp").split("/")
    is_guest = first == "constraints" and len(rest) == 2 and any(rest[1] in row for row in LAYERS)
    return rest[1] if is_guest else first


def see_through(includes: dict[str, list[str]], forwarders: set[str]) -> dict[str, list[str]]:
    """Replaces each header that has no code of its own by what it includes."""

    def expand(name: str) -> list[str]:
        header = name.removeprefix("ladder/")
        if header not in forwarders:
            return [name]
        return [found for inner in includes[header] for found in expand(inner)]

    return {
        header: sorted({found for name in names for found in expand(name)})
        for header, names in includes.items()
        if header not in forwarders
    }


def forwards(text: str) -> bool:
    """Whether a header is an umbrella or keeps an old path, and so belongs to no room."""
    return all(re.match(r"$|//|#|(extern )?template class", line) for line in text.splitlines())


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
    try:
        for header in graphlib.TopologicalSorter(own).static_order():
            if foreign.intersection(own[header]):
                foreign.add(header)
    except graphlib.CycleError as cycle:
        found.append("a cycle of includes: " + " <- ".join(cycle.args[1]))
    found += [
        f"{header} pulls in a third-party header"
        for header in foreign
        if room(header) not in MAY_USE_THIRD_PARTIES
    ]
    return found


def main() -> int:
    includes = {
        str(path.relative_to(LIBRARY)): re.findall(
            r'^#include [<"](.*)[>"]', path.read_text(), re.M
        )
        for path in LIBRARY.rglob("*.hpp")
    }
    forwarders = {header for header in includes if forwards((LIBRARY / header).read_text())}
    rooms = see_through(includes, forwarders)
    found = faults(rooms)
    print("\n".join(found) or f"The includes of {len(includes)} headers point one way")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
