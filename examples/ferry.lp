% A planner that adds one crossing at a time, so the first plan is a shortest one.
% A ferry takes one passenger. Left alone, the fox eats the hen, and the hen eats the grain.
#include <incmode>.
passenger(fox;hen;grain).
eats(fox,hen; hen,grain).
other(near,far; far,near).
at(X,near,0) :- passenger(X).
ferry(near,0).

#program step(t).
ferry(To,t) :- ferry(From,t-1), other(From,To).
{ carry(X,t) : at(X,Bank,t-1), ferry(Bank,t-1) } 1.
at(X,Bank,t) :- carry(X,t), ferry(Bank,t).
at(X,Bank,t) :- at(X,Bank,t-1), not carry(X,t).
:- eats(X,Y), at(X,Bank,t), at(Y,Bank,t), not ferry(Bank,t).

#program check(t).
:- query(t), at(_,near,t).

#show carry/2.
