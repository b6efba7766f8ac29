% FlatZinc arrays start at 1, so the number of the first node is passed along.
predicate ladder_circuit(array [int] of var int: x, int: first);

predicate fzn_circuit(array [int] of var int: x) =
  if length(x) = 0 then true else ladder_circuit(x, min(index_set(x))) endif;
