% The predicates that only fzn-ladder knows. FlatZinc arrays start at 1, so where values are indices,
% the first index is passed along.

predicate ladder_all_different_except(array [int] of var int: xs, set of int: except);
predicate ladder_all_different_except_reif(array [int] of var int: xs, set of int: except,
                                           var bool: b);

predicate ladder_global_cardinality(array [int] of var int: xs, array [int] of int: cover,
                                    array [int] of var int: count);
predicate ladder_global_cardinality_reif(array [int] of var int: xs, array [int] of int: cover,
                                         array [int] of var int: count, var bool: b);

predicate ladder_bin_packing_load(array [int] of var int: load, int: first,
                                  array [int] of var int: bin, array [int] of int: weight);
predicate ladder_bin_packing_load_reif(array [int] of var int: load, int: first,
                                       array [int] of var int: bin, array [int] of int: weight,
                                       var bool: b);

predicate ladder_lex_less(array [int] of var int: xs, array [int] of var int: ys);
predicate ladder_lex_less_reif(array [int] of var int: xs, array [int] of var int: ys,
                               var bool: b);

predicate ladder_lex_lesseq(array [int] of var int: xs, array [int] of var int: ys);
predicate ladder_lex_lesseq_reif(array [int] of var int: xs, array [int] of var int: ys,
                                 var bool: b);

predicate ladder_value_precede_chain(array [int] of int: order, array [int] of var int: xs);
predicate ladder_value_precede_chain_reif(array [int] of int: order, array [int] of var int: xs,
                                          var bool: b);

predicate ladder_circuit(array [int] of var int: xs, int: first);
predicate ladder_circuit_reif(array [int] of var int: xs, int: first, var bool: b);

predicate ladder_subcircuit(array [int] of var int: xs, int: first);
predicate ladder_subcircuit_reif(array [int] of var int: xs, int: first, var bool: b);

predicate ladder_inverse(array [int] of var int: f, int: f_first, array [int] of var int: invf,
                         int: invf_first);
predicate ladder_inverse_reif(array [int] of var int: f, int: f_first,
                              array [int] of var int: invf, int: invf_first, var bool: b);

predicate ladder_table_int(array [int] of var int: xs, array [int] of int: cells);
predicate ladder_table_int_reif(array [int] of var int: xs, array [int] of int: cells,
                                var bool: b);

predicate ladder_table_bool(array [int] of var bool: xs, array [int] of bool: cells);
predicate ladder_table_bool_reif(array [int] of var bool: xs, array [int] of bool: cells,
                                 var bool: b);

predicate ladder_regular(array [int] of var int: xs, int: states, int: symbols,
                         array [int] of int: next, int: start, set of int: accepting);
predicate ladder_regular_reif(array [int] of var int: xs, int: states, int: symbols,
                              array [int] of int: next, int: start, set of int: accepting,
                              var bool: b);

predicate ladder_disjunctive_opt(array [int] of var int: start, array [int] of var int: duration,
                                 array [int] of var bool: present);
predicate ladder_disjunctive_opt_reif(array [int] of var int: start,
                                      array [int] of var int: duration,
                                      array [int] of var bool: present, var bool: b);

predicate ladder_cumulative_opt(array [int] of var int: start, array [int] of var int: duration,
                                array [int] of var int: resource,
                                array [int] of var bool: present, var int: capacity);
predicate ladder_cumulative_opt_reif(array [int] of var int: start,
                                     array [int] of var int: duration,
                                     array [int] of var int: resource,
                                     array [int] of var bool: present, var int: capacity,
                                     var bool: b);

predicate ladder_diffn(array [int] of var int: x, array [int] of var int: y,
                       array [int] of var int: dx, array [int] of var int: dy);
predicate ladder_diffn_reif(array [int] of var int: x, array [int] of var int: y,
                            array [int] of var int: dx, array [int] of var int: dy, var bool: b);

predicate ladder_diffn_nonstrict(array [int] of var int: x, array [int] of var int: y,
                                 array [int] of var int: dx, array [int] of var int: dy);
predicate ladder_diffn_nonstrict_reif(array [int] of var int: x, array [int] of var int: y,
                                      array [int] of var int: dx, array [int] of var int: dy,
                                      var bool: b);
