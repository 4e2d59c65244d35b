% Balanced sum: put the weights 1..n on two pans so that their loads differ by at most one.
% Runs on its own; -c n=100000 or a fact heaviest(N) sets the size.
#const n = 20.
#defined heaviest/1.
weight(1..N) :- heaviest(N).
weight(1..n) :- not heaviest(_).
opposite(left,right; right,left).

on(W,Pan) :- weight(W), opposite(Pan,Other), not on(W,Other).

% A grounder would list every possible load, and then every pair of them.
load(Pan,Load) :- opposite(Pan,_), Load = #sum { W : on(W,Pan) }.
:- load(left,L), load(right,R), |L-R| > 1.

% The heaviest weight left goes on the pan that is lighter right now. This #sum follows the search.
#heuristic on(W,Pan) : weight(W), opposite(Pan,_), Load = #sum { V : on(V,Pan) }. [W@-Load]

#show on/2.
#show load/2.
