"""The `ladder-dl` command."""

import sys

from ._command import run


def main() -> int:
    """Run the command line, and return clingo's exit code."""
    return run(is_dl=True)


if __name__ == "__main__":
    sys.exit(main())
