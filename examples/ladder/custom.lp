% For ladder-custom: pairs from 0 to 4 that share a divisor, but neither (0,0) nor (3,3).
% expect: models 10
&dom{ 0..4 } = x. &dom{ 0..4 } = y.
:- &coprime{ x, y }.
&zeros{ x; y } <= 1.
&few_positive{ x; y } = 1 :- &sum{ x } = 3.
