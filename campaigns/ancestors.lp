% A large, sparse relation in which every match is a new atom, so storing is most of the work.
parent(X,X/2) :- X = 2..500000.
ancestor(X,Y) :- parent(X,Y).
ancestor(X,Z) :- ancestor(X,Y), parent(Y,Z).
pairs(N) :- N = #count { X,Y : ancestor(X,Y) }.
#show pairs/1.
