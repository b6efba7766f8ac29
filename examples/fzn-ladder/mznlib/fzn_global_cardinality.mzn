include "ladder_predicates.mzn";

predicate fzn_global_cardinality(array [int] of var int: xs, array [int] of int: cover,
                                 array [int] of var int: count) =
  ladder_global_cardinality(xs, cover, count);
