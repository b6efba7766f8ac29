"""The commands `ladder` and `ladder-dl`, and what a script's `main` gets from them."""

import sys
import traceback
from collections.abc import Callable
from typing import Any

from clingo import Control, Model, StatisticsMap
from clingo._internal import _ffi as clingo_ffi  # type: ignore[attr-defined,unused-ignore]
from clingo.script import enable_python

from ._ladder import ffi, lib
from ._theory import LadderTheory, _c_strings


class _BorrowedTheory(LadderTheory):
    """The theory of the running command."""

    def __init__(self, theory: Any) -> None:
        super().__init__()
        lib.ladder_destroy(self._theory)
        self._theory = theory

    def __del__(self) -> None:
        """The command frees it."""


class _ScriptControl(Control):
    """A script knows nothing of the theory, so its control object makes the theory's calls."""

    def __init__(self, control: Any, theory: LadderTheory) -> None:
        super().__init__(clingo_ffi.cast("clingo_control_t*", int(ffi.cast("uintptr_t", control))))
        self.theory = theory

    def add(self, *arguments: Any, **named: Any) -> None:
        def part(name: str, parameters: list[str], program: str) -> str:
            return f"#program {name}({','.join(parameters)}). {program}"

        def base(program: str) -> str:
            return program

        is_base = len(arguments) + len(named) == 1
        self.theory.add(base(*arguments, **named) if is_base else part(*arguments, **named))

    def load(self, path: str) -> None:
        self.theory.load(path)

    def solve(
        self,
        assumptions: Any = (),
        on_model: Callable[[Model], bool | None] | None = None,
        on_unsat: Any = None,
        on_statistics: Callable[[StatisticsMap, StatisticsMap], None] | None = None,
        on_finish: Any = None,
        *arguments: Any,
        **named: Any,
    ) -> Any:
        def model(found: Model) -> bool | None:
            self.theory.on_model(found)
            return on_model(found) if on_model else None

        def statistics(step: StatisticsMap, total: StatisticsMap) -> None:
            self.theory.on_statistics(step, total)
            if on_statistics:
                on_statistics(step, total)

        def finish(result: Any) -> None:
            if result.exhausted and (caveat := self.theory.caveat()):
                print(f"*** Warn : (ladder): {caveat}", file=sys.stderr)
            if on_finish:
                on_finish(result)

        self.theory.prepare(self)
        solve: Any = super().solve
        return solve(assumptions, model, on_unsat, statistics, finish, *arguments, **named)


def run(is_dl: bool) -> int:
    """Run the command line, and return clingo's exit code."""
    if "--enable-python" in sys.argv:
        enable_python()
    # Scripts run in this namespace, which may have a `main` of its own.
    scripts = vars(sys.modules["__main__"])
    own_main = scripts.get("main")

    @ffi.def_extern()  # type: ignore[misc,untyped-decorator,unused-ignore]
    def pyladder_has_main() -> bool:
        return scripts.get("main") is not own_main and callable(scripts.get("main"))

    @ffi.def_extern()  # type: ignore[misc,untyped-decorator,unused-ignore]
    def pyladder_run_main(control: Any, theory: Any) -> bool:
        try:
            scripts["main"](_ScriptControl(control, _BorrowedTheory(theory)))
        except Exception as error:
            # clingo reports a signal or the time limit as a failure, though the step ends in order.
            if str(error) == "solving stopped by signal":
                return True
            traceback.print_exc()
            return False
        finally:
            sys.stdout.flush()
        return True

    arguments = _c_strings(sys.argv[1:])
    script = lib.pyladder_has_main, lib.pyladder_run_main
    return int(lib.ladder_main(arguments, len(arguments), is_dl, *script))
