include "ladder_predicates.mzn";

predicate fzn_global_cardinality_low_up(array [int] of var int: xs, array [int] of int: cover,
                                        array [int] of int: lower_bound,
                                        array [int] of int: upper_bound) =
  ladder_global_cardinality(xs, cover, [
    let { var max(0, lower_bound[i])..min(length(xs), upper_bound[i]): count } in count
    | i in index_set(cover)]);
