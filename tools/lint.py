"""Runs clang-tidy on all C++ of the checkout.

usage: lint.py BUILD SCRATCH [core|tests|programs...]

Most of clang-tidy's time goes into the standard library and the engine, and is spent again on each
file. So the files of a group are joined into one unit. BUILD gives the macros and include folders.
"""

import json
import re
import shlex
import subprocess
import sys
import time
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent


def tracked(*patterns: str) -> list[Path]:
    listing = subprocess.check_output(["git", "ls-files", *patterns], cwd=TOP, text=True)
    return [TOP / name for name in listing.splitlines()]


def build_flags(build: Path) -> list[str]:
    """The include folders and macros of all targets."""
    flags: dict[str, str] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        for flag in shlex.split(entry["command"].replace("-isystem ", "-isystem")):
            if folder := re.fullmatch(r"(-I|-isystem)(.*)", flag):
                flags[flag] = folder[1] + str((build / folder[2]).resolve())
            elif flag.startswith("-D") and flag != "-DNDEBUG":
                flags[flag.split("=")[0]] = flag
    return list(flags.values())


def unit(files: list[Path]) -> str:
    """Source that includes all the files, each program in a namespace of its own."""
    lines = []
    for number, file in enumerate(files):
        text = file.read_text()
        include = f'#include "{file}"  // NOLINT(bugprone-suspicious-include)'
        if file.suffix == ".hpp":
            include = f"#include <{file.relative_to(TOP / 'include')}>"
        if re.search(r"^int main\(", text, re.M):
            # What the program includes comes first, and so stays outside the namespace.
            for name in re.findall(r"^#include (\S+)", text, re.M):
                local = file.parent / name.strip('"')
                lines.append(f'#include "{local}"' if local.exists() else f"#include {name}")
            lines += [f"namespace program{number} {{", include, f"}}  // {number}"]
        else:
            lines.append(include)
    return "\n".join(dict.fromkeys(lines)) + "\n"


def main() -> int:
    build, scratch = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    sources = tracked("*.cpp", ":!tests/main.cpp", ":!tests/misuse")
    core = [file for file in sources if file.is_relative_to(TOP / "tests/core")]
    tests = [file for file in sources if file.is_relative_to(TOP / "tests") and file not in core]
    groups = {
        "core": core,
        "tests": tests,
        "programs": tracked("include/*.hpp") + [f for f in sources if f not in core + tests],
    }
    # Within a namespace, `main` would need a return statement. The compilers check for those.
    flags = [
        "-std=c++20",
        "-Wno-return-type",
        "-Wno-reserved-user-defined-literal",
        "-Xclang",
        "-fno-cxx-modules",
        *build_flags(build),
    ]
    failed = False
    for name in sys.argv[3:] or groups:
        source = scratch / f"{name}.cpp"
        source.write_text(unit(groups[name]))
        start = time.monotonic()
        tidy = ["clang-tidy-16", "--quiet", f"--config-file={TOP / '.clang-tidy'}"]
        failed |= subprocess.run([*tidy, source, "--", *flags], check=False).returncode != 0
        print(f"{name}: {len(groups[name])} files in {time.monotonic() - start:.0f} s", flush=True)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
