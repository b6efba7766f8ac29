"""The theory classes."""

import os
from collections.abc import Iterable
from typing import Any, cast
from weakref import WeakKeyDictionary

from clingo import Control, Symbol
from clingo.theory import Theory

from ._ladder import ffi, lib

# A control object calls into its theories, so they must live as long as it does.
_registered: WeakKeyDictionary[Control, list[Theory]] = WeakKeyDictionary()


def _c_strings(texts: Iterable[str | os.PathLike[str]]) -> list[Any]:
    return [ffi.new("char[]", os.fsencode(text)) for text in texts]


def _check(succeeded: bool) -> None:
    if not succeeded:
        raise RuntimeError(os.fsdecode(ffi.string(lib.clingo_error_message())))


class LadderTheory(Theory):
    """The atoms of clingcon for one control object. It can stand in for `ClingconTheory`."""

    def __init__(self) -> None:
        super().__init__("ladder", lib, ffi)

    def register(self, control: Control) -> None:
        """Give `control` the grammar and the propagator. Call this before adding a program."""
        super().register(control)
        _registered.setdefault(control, []).append(self)

    def load(self, *paths: str | os.PathLike[str]) -> bool:
        """Rewrite and add files as the `ladder` command does.

        Unlike clingo's parser this reads `#include <csp>.`, byte-order marks and numbers beyond 32
        bits. Returns whether a file has `#include <incmode>.`, whose loop is left to the caller.
        """
        names = _c_strings(paths)
        incremental = ffi.new("bool*")
        _check(lib.ladder_load(self._theory, names, len(names), incremental))
        return bool(incremental[0])

    def add(self, program: str) -> None:
        """Rewrite and add program text, which is read as `load` reads a file."""
        if "\0" in program:
            raise ValueError("the program has a zero byte")
        _check(lib.ladder_add(self._theory, program.removeprefix("\ufeff").encode()))

    def get_symbol(self, index: int) -> Symbol:
        """The name of the variable with an index from `lookup_symbol`."""
        if not 1 <= index <= lib.ladder_variable_count(self._theory):
            raise IndexError(f"there is no variable {index}")
        return super().get_symbol(index)

    def get_value(self, thread_id: int, index: int) -> int:
        """The value of a variable in the model that a thread has just found."""
        if not self.has_value(thread_id, index):
            raise IndexError(f"thread {thread_id} has no value for variable {index}")
        return cast(int, super().get_value(thread_id, index))

    def caveat(self) -> str | None:
        """After a finished search: a warning, if its verdict may rest on an assumed range."""
        text = ffi.new("const char**")
        _check(lib.ladder_caveat(self._theory, text))
        return os.fsdecode(ffi.string(text[0])) or None


class LadderDLTheory(LadderTheory):
    """`&diff` with the answers of clingo-dl. It can stand in for `ClingoDLTheory`."""

    def __init__(self) -> None:
        super().__init__()
        made = ffi.new("ladder_theory_t**")
        _check(lib.ladder_create_dl(made))
        lib.ladder_destroy(self._theory)
        self._theory = made[0]
