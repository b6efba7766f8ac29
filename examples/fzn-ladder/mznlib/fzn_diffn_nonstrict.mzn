include "ladder_predicates.mzn";

predicate fzn_diffn_nonstrict(array [int] of var int: x, array [int] of var int: y,
                              array [int] of var int: dx, array [int] of var int: dy) =
  if forall (size in dx ++ dy) (lb(size) >= 0) then
    ladder_diffn_nonstrict(x, y, dx, dy)
  else
    forall (i, j in index_set(x) where i < j) (
      dx[i] * dy[i] = 0 \/ dx[j] * dy[j] = 0 \/
      ladder_diffn([x[i], x[j]], [y[i], y[j]], [dx[i], dx[j]], [dy[i], dy[j]]))
  endif;
