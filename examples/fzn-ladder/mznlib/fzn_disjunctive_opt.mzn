include "ladder_predicates.mzn";

predicate fzn_disjunctive_opt(array [int] of var opt int: start, array [int] of var int: duration) =
  ladder_disjunctive_opt([deopt(s) | s in start], duration, [occurs(s) | s in start]);
