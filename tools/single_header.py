"""Prints `ladder.hpp` with all of Ladder that it includes, as one header."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

TOP = Path(__file__).parent.parent


def expand(header: str, seen: set[str]) -> Iterator[str]:
    seen.add(header)
    for line in (TOP / "include" / header).read_text(encoding="utf-8").splitlines():
        included = re.match(r"#include <(ladder/.*?)>", line)
        if included is None and line != "#pragma once":
            yield line
        elif included is not None and included[1] not in seen:
            yield from expand(included[1], seen)


def main() -> None:
    licence = (TOP / "LICENSE").read_text(encoding="utf-8").splitlines()
    lines = ["// Ladder in one header, written by tools/single_header.py.", "//"]
    lines += [f"// {line}".rstrip() for line in licence]
    lines += ["#pragma once", *expand("ladder/ladder.hpp", set()), ""]
    sys.stdout.buffer.write("\n".join(lines).encode())


if __name__ == "__main__":
    main()
