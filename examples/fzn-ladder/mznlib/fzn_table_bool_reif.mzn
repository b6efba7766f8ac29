include "ladder_predicates.mzn";

predicate fzn_table_bool_reif(array [int] of var bool: xs, array [int, int] of bool: tuples,
                              var bool: b) =
  b <-> if length(xs) = 0 then true else ladder_table_bool(xs, array1d(tuples)) endif;
