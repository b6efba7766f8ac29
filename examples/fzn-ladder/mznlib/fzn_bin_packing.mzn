include "ladder_predicates.mzn";

predicate fzn_bin_packing(int: capacity, array [int] of var int: bin, array [int] of int: weight) =
  if length(bin) = 0 then
    true
  else
    let { set of int: bins = lb_array(bin)..ub_array(bin) } in
    ladder_bin_packing_load([let { var 0..capacity: load } in load | i in bins], min(bins), bin, weight)
  endif;
