% FlatZinc arrays start at 1, so the number of the first node is passed along.
predicate ladder_subcircuit(array [int] of var int: x, int: first);

predicate fzn_subcircuit(array [int] of var int: x) =
  if length(x) = 0 then true else ladder_subcircuit(x, min(index_set(x))) endif;
