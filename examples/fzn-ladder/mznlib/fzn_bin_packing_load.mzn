include "ladder_predicates.mzn";

predicate fzn_bin_packing_load(array [int] of var int: load, array [int] of var int: bin,
                               array [int] of int: weight) =
  if length(load) = 0 then
    length(bin) = 0
  else
    ladder_bin_packing_load(load, min(index_set(load)), bin, weight)
  endif;
