include "ladder_predicates.mzn";

predicate fzn_cumulative_opt_reif(array [int] of var opt int: start,
                                  array [int] of var int: duration,
                                  array [int] of var int: resource, var int: capacity,
                                  var bool: b) =
  b <->
    ladder_cumulative_opt([deopt(s) | s in start], duration, resource,
                          [occurs(s) | s in start], capacity);
