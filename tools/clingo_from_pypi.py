"""Turns the PyPI package of clingo into a library that a C++ program can link.

The package's extension module exports all of clingo's C API. It also refers to a few functions of
the Python interpreter, which only its Python bindings call. Given definitions of those, a program
loads the module like any shared library and never starts Python.

Fills FOLDER with the module, `libclingo.so` (a link to it), the headers, the licence and
`no_python.cpp` (the definitions). Prints the version and the module's file name.
"""

import argparse
import filecmp
import importlib.metadata
import importlib.util
import re
import shutil
import subprocess
import sys
from pathlib import Path

REQUIREMENT = "clingo>=5.6,<6"


def find_package(search_path: list[str]) -> importlib.metadata.Distribution | None:
    """The first clingo on the path that is recent and brings its headers."""
    for package in importlib.metadata.distributions(name="clingo", path=search_path):
        major, minor = map(int, re.findall(r"\d+", package.version)[:2])
        if (5, 6) <= (major, minor) < (6, 0) and package_files(package, "clingo.h"):
            return package
    return None


def package_files(package: importlib.metadata.Distribution, pattern: str) -> list[Path]:
    return [Path(file.locate()) for file in package.files or [] if file.match(pattern)]


def download(target: Path) -> None:
    if importlib.util.find_spec("pip") is None:
        sys.exit("the system has no clingo 5.6 to 5.8, and fetching it needs pip (python3-pip)")
    options = ["--quiet", "--no-deps", "--only-binary=:all:", "--retries=2", f"--target={target}"]
    command = [sys.executable, "-m", "pip", "install", *options, REQUIREMENT]
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit(f"the system has no clingo 5.6 to 5.8, and pip could not fetch {REQUIREMENT}")


def interpreter_stubs(module: Path) -> str:
    """C++ source that defines each symbol which the module expects from the interpreter."""
    command = ["nm", "--dynamic", "--undefined-only", str(module)]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    names = re.findall(r"\b_?Py\w+", listing)
    return "#include <cstdlib>\n" + "".join(
        f'extern "C" [[gnu::visibility("default")]] void {name}() {{ std::abort(); }}\n'
        for name in names
    )


def lay_out(package: importlib.metadata.Distribution, module: Path, folder: Path) -> None:
    for file in [module, *package_files(package, "clingo.h*")]:
        shutil.copy2(file, folder)
    shutil.copy2(package_files(package, "LICENSE*")[0], folder / "LICENSE.clingo")
    (folder / "no_python.cpp").write_text(interpreter_stubs(module))
    (folder / "libclingo.so").unlink(missing_ok=True)
    (folder / "libclingo.so").symlink_to(module.name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--offline", action="store_true", help="use only what is installed")
    arguments = parser.parse_args()
    if sys.platform != "linux":
        sys.exit("the system has no clingo 5.6 to 5.8, and the PyPI package links on Linux only")

    folder: Path = arguments.folder
    folder.mkdir(parents=True, exist_ok=True)
    search_path = [str(folder / "package"), *sys.path]
    if find_package(search_path) is None and not arguments.offline:
        download(folder / "package")
    package = find_package(search_path)
    if package is None:
        sys.exit("neither the system nor Python has clingo 5.6 to 5.8")

    module = package_files(package, "_clingo*.so")[0]
    copy = folder / module.name
    # Rewriting unchanged files would rebuild everything that includes clingo.h.
    if not (folder / "libclingo.so").exists() or not copy.exists() or not filecmp.cmp(module, copy):
        lay_out(package, module, folder)
    print(package.version, module.name)


if __name__ == "__main__":
    main()
