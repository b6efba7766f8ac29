include "ladder_predicates.mzn";

predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) =
  b <-> if length(xs) = 0 then true else ladder_subcircuit(xs, min(index_set(xs))) endif;
