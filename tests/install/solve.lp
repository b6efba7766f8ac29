&dom{ 0..1000000000 } = x. &dom{ 1..3; 7..9 } = y.
&sum{ 3*x; y } = 43. &sum{ y } >= 2.
&minimize{ x }.
