include "ladder_predicates.mzn";

predicate fzn_table_int_reif(array [int] of var int: xs, array [int, int] of int: tuples,
                             var bool: b) =
  b <-> if length(xs) = 0 then true else ladder_table_int(xs, array1d(tuples)) endif;
