% Schedule jobs on machines, to the minute. A start time is written as a choice, and runs as an integer.
% Input: step(Job,Number,Machine,Minutes), closing(Time).
{ start(J,N,T) : T = 0..C-D } = 1 :- step(J,N,_,D), closing(C).

% The steps of a job come in order.
:- start(J,N,T), step(J,N,_,D), start(J,N+1,U), U < T+D.

% A machine does one step at a time.
:- start(J,N,T), step(J,N,M,D), start(K,O,U), step(K,O,M,E), J < K, T < U+E, U < T+D.

#show start/3.
