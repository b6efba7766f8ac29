"""The `ladder` command."""

import sys

from clingo.script import enable_python

from . import _c_strings
from ._ladder import lib


def main() -> int:
    """Run the command line, and return clingo's exit code."""
    if "--enable-python" in sys.argv:
        enable_python()
    arguments = _c_strings(sys.argv[1:])
    return int(lib.ladder_main(arguments, len(arguments)))


if __name__ == "__main__":
    sys.exit(main())
