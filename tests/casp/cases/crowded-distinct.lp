% Four different values do not fit within a distance of 2, wherever they lie in a large domain.
% expect: unsat
&dom{ 0..1000000000 } = x(I) :- I = 1..4.
&distinct{ x(I) : I = 1..4 }.
&sum{ x(I); -x(J) } <= 2 :- I = 1..4, J = 1..4.
