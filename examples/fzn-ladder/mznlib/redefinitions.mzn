% Set variables become arrays of Booleans.
include "nosets.mzn";

% No `_imp` predicate is declared, although fzn-ladder reads them all. Full reification lets MiniZinc
% share one Boolean between the uses of a comparison, and Ladder drops the unused direction itself.
