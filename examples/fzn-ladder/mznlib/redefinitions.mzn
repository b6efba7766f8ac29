% Set variables become arrays of Booleans.
include "nosets.mzn";

% No `_imp` predicate is declared, although fzn-ladder reads them all. Full reification lets MiniZinc
% share one Boolean between the uses of a comparison, and Ladder drops the unused direction itself.

% The built-ins that the standard library gives no reified form.
predicate array_bool_xor_reif(array [int] of var bool: xs, var bool: b);
predicate bool_lin_eq_reif(array [int] of int: as, array [int] of var bool: xs, var int: y,
                           var bool: b);
predicate bool_lin_le_reif(array [int] of int: as, array [int] of var bool: xs, int: y,
                           var bool: b);
predicate int_abs_reif(var int: x, var int: y, var bool: b);
predicate int_plus_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_times_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_div_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_mod_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_pow_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_min_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_max_reif(var int: x, var int: y, var int: z, var bool: b);
predicate array_int_element_reif(var int: idx, array [int] of int: xs, var int: y, var bool: b);
predicate array_bool_element_reif(var int: idx, array [int] of bool: xs, var bool: y, var bool: b);
predicate array_var_int_element_reif(var int: idx, array [int] of var int: xs, var int: y,
                                     var bool: b);
predicate array_var_bool_element_reif(var int: idx, array [int] of var bool: xs, var bool: y,
                                      var bool: b);
