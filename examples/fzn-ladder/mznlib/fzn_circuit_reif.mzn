include "ladder_predicates.mzn";

predicate fzn_circuit_reif(array [int] of var int: xs, var bool: b) =
  b <-> if length(xs) = 0 then true else ladder_circuit(xs, min(index_set(xs))) endif;
