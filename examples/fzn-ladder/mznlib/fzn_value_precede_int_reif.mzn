include "ladder_predicates.mzn";

predicate fzn_value_precede_int_reif(int: before, int: after, array [int] of var int: xs,
                                     var bool: b) =
  b <-> ladder_value_precede_chain([before, after], xs);
