"""Integer variables and constraints for clingo."""

from ._theory import LadderDLTheory, LadderTheory

__all__ = ["LadderDLTheory", "LadderTheory"]
