include "ladder_predicates.mzn";

% A literal for each place and value while those are few, and else the running maximum.
predicate fzn_seq_precede_chain_int(array [int] of var int: xs) =
  let { int: n = length(xs); array [1..n] of var int: ys = array1d(xs) } in
  forall (i in 1..n) (ys[i] <= i) /\
  if n = 0 then
    true
  elseif n * min(n, ub_array(ys)) <= 20000 then
    ladder_value_precede_chain([v | v in 1..min(n, ub_array(ys))], ys)
  else
    let { array [0..n] of var 0..min(n, ub_array(ys)): top } in
    top[0] = 0 /\ forall (i in 1..n) (top[i] = max(top[i - 1], ys[i]) /\ top[i] <= top[i - 1] + 1)
  endif;
