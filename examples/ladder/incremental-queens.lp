% Queens on boards of growing size. Each step adds one queen and keeps what the solver has learnt.
% usage: ladder incremental-queens.lp -c imax=31
% expect: models 92
#include <incmode>.
#const imax = 9.
#const istop = "UNKNOWN".
#show.

#program step(n).
&dom{ 1..imax } = q(n).
&sum{ q(n) - q(I) } != D :- I = 1..n-1, D = (0; n-I; I-n).

% The edge of the board holds for one step only.
#program check(n).
&sum{ q(I) } <= n :- I = 1..n, query(n).
