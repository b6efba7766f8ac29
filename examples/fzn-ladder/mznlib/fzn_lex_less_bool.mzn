include "ladder_predicates.mzn";

predicate fzn_lex_less_bool(array [int] of var bool: xs, array [int] of var bool: ys) =
  ladder_lex_less(xs, ys);
