% For ladder-custom: pairs from 0 to 4 that share a divisor, but not 0 and 0.
% expect: models 11
&dom{ 0..4 } = x. &dom{ 0..4 } = y.
:- &coprime{ x, y }.
&zeros{ x; y } <= 1.
