#!/usr/bin/env python3
"""Solves JSON FlatZinc (MiniZinc 2.8 or later) with CP-SAT from the PyPI package `ortools`.

Prints the objective and the status only. `solveTime` leaves out Python's model building.
"""

import argparse
import json
import operator
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model as cp

UNBOUNDED = 2**40
RELATIONS = {"eq": operator.eq, "ne": operator.ne, "le": operator.le, "lt": operator.lt}
NEGATIONS = {"eq": operator.ne, "ne": operator.eq, "le": operator.gt, "lt": operator.ge}


class Loader:
    def __init__(self, fzn: dict[str, Any]) -> None:
        self.model = cp.CpModel()
        self.arrays = fzn["arrays"]
        self.names: dict[str, Any] = {}
        # A bool2int result is the Boolean itself, where its domain allows both values.
        aliases = {
            c["args"][1]: c["args"][0]
            for c in fzn["constraints"]
            if c["id"] == "bool2int"
            and all(isinstance(a, str) for a in c["args"])
            and fzn["variables"][c["args"][1]].get("domain") == [[0, 1]]
        }
        for name, variable in fzn["variables"].items():
            if name in aliases:
                continue
            if variable["type"] == "bool":
                self.names[name] = self.model.new_bool_var("")
            elif variable["type"] == "int":
                ranges = variable.get("domain", [[-UNBOUNDED, UNBOUNDED]])
                self.names[name] = self.model.new_int_var_from_domain(
                    cp.Domain.from_intervals(ranges), ""
                )
            else:
                raise SystemExit(f"{name}: unsupported type {variable['type']}")
        self.names.update({name: self.names[boolean] for name, boolean in aliases.items()})
        for name, variable in fzn["variables"].items():
            if "rhs" in variable:
                self.model.add(self.names[name] == self.value(variable["rhs"]))
        for constraint in fzn["constraints"]:
            self.post(constraint["id"], [self.value(a) for a in constraint["args"]])

    def value(self, item: Any) -> Any:
        if isinstance(item, str):
            if item not in self.names:
                self.names[item] = self.value(self.arrays[item]["a"])
            return self.names[item]
        if isinstance(item, list):
            return [self.value(element) for element in item]
        if isinstance(item, dict):
            return cp.Domain.from_intervals(item["set"])
        return int(item)

    def literal(self, boolean: Any) -> Any:
        return self.model.new_constant(boolean) if isinstance(boolean, int) else boolean

    def bounds(self, term: Any) -> tuple[int, int]:
        if isinstance(term, int):
            return term, term
        domain = list(term.proto.domain)
        return domain[0], domain[-1]

    def interval(self, start: Any, size: Any, only_if_positive: bool = False) -> Any:
        low, high = self.bounds(size)
        first, last = self.bounds(start)
        end = start + low if low == high else self.model.new_int_var(first + low, last + high, "")
        if low > 0 or not only_if_positive:
            return self.model.new_interval_var(start, size, end, "")
        present = self.model.new_bool_var("")
        self.reify(size > 0, size <= 0, present)
        return self.model.new_optional_interval_var(start, size, end, present, "")

    def reify(self, holds: Any, fails: Any, boolean: Any) -> None:
        self.model.add(holds).only_enforce_if(self.literal(boolean))
        self.model.add(fails).only_enforce_if(~self.literal(boolean))

    def clause(self, positive: list[Any], negative: list[Any], boolean: Any) -> None:
        literals = [*map(self.literal, positive), *(~self.literal(b) for b in negative)]
        self.model.add_bool_or([*literals, ~boolean])
        self.model.add_bool_and([~b for b in literals]).only_enforce_if(~boolean)

    def circuit(self, successors: list[Any], first: int, loops: bool) -> None:
        arcs = []
        for node, successor in enumerate(successors):
            low, high = self.bounds(successor)
            for target in range(max(low, first), min(high, first + len(successors) - 1) + 1):
                if loops or target - first != node or len(successors) == 1:
                    arc = self.model.new_bool_var("")
                    self.reify(successor == target, successor != target, arc)
                    arcs.append((node, target - first, arc))
        self.model.add_circuit(arcs)

    def post(self, name: str, a: list[Any]) -> None:
        m = self.model
        reified = name.endswith("_reif")
        words = name.removesuffix("_reif").split("_")
        if words[0] in ("int", "bool") and words[-1] in RELATIONS:
            left, right = (
                (cp.LinearExpr.weighted_sum(a[1], a[0]), a[2]) if "lin" in words else a[:2]
            )
            holds = RELATIONS[words[-1]](left, right)
            if reified:
                self.reify(holds, NEGATIONS[words[-1]](left, right), a[-1])
            else:
                m.add(holds)
            return
        match name:
            case "bool2int":
                if a[0] is not a[1]:
                    m.add(a[0] == a[1])
            case "bool_not" | "bool_xor" if len(a) == 2:
                m.add(a[0] + a[1] == 1)
            case "bool_xor" | "bool_xor_reif":
                self.reify(a[0] != a[1], a[0] == a[1], a[2])
            case "bool_clause":
                m.add_bool_or([*map(self.literal, a[0]), *(~self.literal(b) for b in a[1])])
            case "bool_clause_reif":
                self.clause(a[0], a[1], self.literal(a[2]))
            case "array_bool_or" | "bool_or":
                self.clause(a[0] if len(a) == 2 else a[:2], [], self.literal(a[-1]))
            case "array_bool_and" | "bool_and":
                self.clause([], a[0] if len(a) == 2 else a[:2], ~self.literal(a[-1]))
            case "array_bool_xor":
                m.add_bool_xor([*map(self.literal, a[0])])
            case "set_in" | "set_in_reif":
                boolean = self.literal(a[2] if reified else 1)
                m.add_linear_expression_in_domain(self.literal(a[0]), a[1]).only_enforce_if(boolean)
                m.add_linear_expression_in_domain(
                    self.literal(a[0]), a[1].complement()
                ).only_enforce_if(~boolean)
            case "int_plus":
                m.add(a[0] + a[1] == a[2])
            case "int_times":
                m.add_multiplication_equality(a[2], a[:2])
            case "int_pow" | "int_pow_fixed" if isinstance(a[1], int) and a[1] > 0:
                m.add_multiplication_equality(a[2], [a[0]] * a[1])
            case "int_div":
                m.add_division_equality(a[2], a[0], a[1])
            case "int_mod":
                m.add_modulo_equality(a[2], a[0], a[1])
            case "int_abs":
                m.add_abs_equality(a[1], a[0])
            case "int_max" | "array_int_maximum":
                m.add_max_equality(*((a[2], a[:2]) if len(a) == 3 else a))
            case "int_min" | "array_int_minimum":
                m.add_min_equality(*((a[2], a[:2]) if len(a) == 3 else a))
            case (
                "array_int_element"
                | "array_var_int_element"
                | "array_bool_element"
                | "array_var_bool_element"
            ):
                m.add_element(a[0] - 1, a[1], a[2])
            case "fzn_all_different_int":
                m.add_all_different(a[0])
            case "peer_circuit" | "peer_subcircuit":
                self.circuit(a[0], a[1], name == "peer_subcircuit")
            case "fzn_cumulative":
                m.add_cumulative(
                    [self.interval(s, d) for s, d in zip(a[0], a[1], strict=False)], a[2], a[3]
                )
            case "fzn_disjunctive" | "fzn_disjunctive_strict":
                m.add_no_overlap(
                    [
                        self.interval(s, d, name == "fzn_disjunctive")
                        for s, d in zip(*a, strict=False)
                    ]
                )
            case "fzn_diffn":
                m.add_no_overlap_2d(
                    *(
                        [self.interval(s, d) for s, d in zip(a[i], a[i + 2], strict=False)]
                        for i in (0, 1)
                    )
                )
            case "peer_inverse":
                shifted = [[m.new_int_var(0, len(a[0]) - 1, "") for _ in a[0]] for _ in range(2)]
                for copies, originals, first in (
                    (shifted[0], a[0], a[3]),
                    (shifted[1], a[2], a[1]),
                ):
                    for copy, original in zip(copies, originals, strict=False):
                        m.add(copy == original - first)
                m.add_inverse(*shifted)
            case "peer_regular":
                moves = [
                    (i // a[1] + 1, i % a[1] + 1, state) for i, state in enumerate(a[2]) if state
                ]
                ends = a[4].flattened_intervals()
                accepting = [
                    q
                    for low, high in zip(ends[::2], ends[1::2], strict=False)
                    for q in range(low, high + 1)
                ]
                m.add_automaton(a[0], a[3], accepting, moves)
            case "peer_table":
                width = len(a[0])
                m.add_allowed_assignments(
                    a[0], [a[1][i : i + width] for i in range(0, len(a[1]), width)]
                )
            case _:
                raise SystemExit(f"unsupported constraint {name}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("-f", action="store_true", help="search is always free")
    parser.add_argument("-p", type=int, default=1, help="workers")
    parser.add_argument("-r", type=int, default=1, help="seed")
    parser.add_argument("-t", type=int, default=20000, help="milliseconds")
    parser.add_argument(
        "--interleave", action="store_true", help="subsolvers take turns, as in its own free search"
    )
    options = parser.parse_args()
    fzn = json.loads(options.file.read_text())
    loader = Loader(fzn)
    goal = fzn["solve"]["method"]
    if goal != "satisfy":
        getattr(loader.model, goal)(loader.value(fzn["solve"]["objective"]))
    solver = cp.CpSolver()
    solver.parameters.num_workers = options.p
    solver.parameters.random_seed = options.r
    solver.parameters.max_time_in_seconds = options.t / 1000
    if options.interleave:
        solver.parameters.interleave_search = True
        others = ["probing", "no_lp"] if goal == "satisfy" else ["core_or_no_lp"]
        solver.parameters.subsolvers.extend(["default_lp", "max_lp", "quick_restart", *others])
    status = solver.solve(loader.model)
    if status == cp.MODEL_INVALID:
        raise SystemExit(loader.model.validate()[:200])
    if status in (cp.OPTIMAL, cp.FEASIBLE):
        if goal != "satisfy":
            print(f"_objective = {solver.value(loader.value(fzn['solve']['objective']))};")
        print("----------")
    ending = {
        cp.OPTIMAL: "==========",
        cp.INFEASIBLE: "=====UNSATISFIABLE=====",
        cp.UNKNOWN: "=====UNKNOWN=====",
    }
    print(ending.get(status, ""))
    print(f"%%%mzn-stat: solveTime={solver.wall_time:.3f}")


if __name__ == "__main__":
    main()
