include "ladder_predicates.mzn";

predicate fzn_seq_precede_chain_int_reif(array [int] of var int: xs, var bool: b) =
  b <-> forall (x in xs) (x <= length(xs)) /\
        ladder_value_precede_chain([v | v in 1..length(xs)], xs);
