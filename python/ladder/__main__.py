"""The `ladder` command."""

import sys

from ._command import run


def main() -> int:
    """Run the command line, and return clingo's exit code."""
    return run(is_dl=False)


if __name__ == "__main__":
    sys.exit(main())
