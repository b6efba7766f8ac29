"""Minimises a variable with clingo-dl.

The PyPI package has clingo-dl's propagator but not its option `--minimize-variable`, so this does
the same in Python: solve, demand a smaller value for good, and solve again with what was learnt.
"""

import argparse

import clingo
from clingo import ast
from clingodl import ClingoDLTheory


def main() -> None:
    theory = ClingoDLTheory()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--minimize-variable", required=True, type=clingo.parse_term)
    parser.add_argument("--version", action="version", version=str(theory.version()))
    arguments = parser.parse_args()
    variable = arguments.minimize_variable

    control = clingo.Control()
    theory.register(control)
    with ast.ProgramBuilder(control) as builder:

        def add(statement: ast.AST) -> None:
            theory.rewrite_ast(statement, builder.add)

        ast.parse_files(arguments.files, add)
        ast.parse_string(f"#program at_most(_bound). &diff{{ {variable} - 0 }} <= _bound.", add)

    values: list[int] = []

    def on_model(model: clingo.Model) -> None:
        index = theory.lookup_symbol(variable)
        value = None if index is None else theory.get_value(model.thread_id, index)
        if not isinstance(value, int):
            raise ValueError(f"{variable} is not an integer variable")
        values.append(value)

    control.ground([("base", [])])
    theory.prepare(control)
    while control.solve(on_model=on_model).satisfiable:
        control.ground([("at_most", [clingo.Number(values[-1] - 1)])])
        theory.prepare(control)
    print(f"optimal {values[-1]}" if values else "infeasible")


if __name__ == "__main__":
    main()
