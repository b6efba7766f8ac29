% The earliest end of four jobs with three workers, if one job may be left to a contractor.
% expect: optimum 5
job(walls,3,2). job(roof,2,2). job(wiring,4,1). job(paint,2,3).
{ outsourced(J) : job(J,_,_) } 1.

&dom{ 0..20 } = start(J) :- job(J,_,_).
&dom{ 0..20 } = end.
&sum{ start(J); Days } <= end :- job(J,Days,_).
&cumulative{ start(J), Days, Workers : job(J,Days,Workers), not outsourced(J) } <= 3.
&minimize{ end }.
