#external e(1..2) : a. [free]
#heuristic F p(X) : TM d(X), not T e(_), S = #sum { Y : p(Y) }. [X@S]
#heuristic p(X) : not a, 1 { e(1) }. [1@2,sign]
:~ p(X). [X@1,a] #maximize { 1 : a }.
#show p/1. #show f(X) : p(X). #project p(X) : e(X). #defined d/1.
