% Solving again: a robot crosses a grid with walls, and each solve allows it one more move.
#include <incmode>.
#const side = 40.
wall(X,Y) :- X = 1..side, Y = 1..side, X\4 = 0, X < side, (X*5+Y)\side > 1.
free(X,Y) :- X = 1..side, Y = 1..side, not wall(X,Y).
way(1,0; -1,0; 0,1; 0,-1).
at(1,1,0).

#program step(t).
{ go(A,B,t) : way(A,B) } = 1.
at(X+A,Y+B,t) :- at(X,Y,t-1), go(A,B,t), free(X+A,Y+B).
:- not at(_,_,t).

#program check(t).
:- query(t), not at(side,side,t).

#show go/3.
