% A job shop in difference logic, for facts op(Job,Step,Machine,Duration). The objective is apart,
% as clingo-dl takes it on the command line.
&diff{ 0 - start(J,S) } <= 0 :- op(J,S,_,_).
&diff{ start(J,S) - start(J,S+1) } <= -D :- op(J,S,_,D), op(J,S+1,_,_).
&diff{ start(J,S) - makespan } <= -D :- op(J,S,_,D), not op(J,S+1,_,_).
clash(J,S,D,K,T,E) :- op(J,S,M,D), op(K,T,M,E), J < K.
{ first(J,S,K,T) } :- clash(J,S,_,K,T,_).
&diff{ start(J,S) - start(K,T) } <= -D :- clash(J,S,D,K,T,_), first(J,S,K,T).
&diff{ start(K,T) - start(J,S) } <= -E :- clash(J,S,_,K,T,E), not first(J,S,K,T).
#show.
