% The shortest way through a grid with walls, by A*.
% Input: side(N), wall(X,Y), start((X,Y)), target((X,Y)).
#include "astar.lp".

heading(0,1; 1,0; 0,-1; -1,0).
move((X,Y),(X+DX,Y+DY),1) :- settled((X,Y)), heading(DX,DY), not wall(X+DX,Y+DY),
                             side(N), 1 <= X+DX, X+DX <= N, 1 <= Y+DY, Y+DY <= N.
estimate((X,Y),|X-TX|+|Y-TY|) :- offered((X,Y)), target((TX,TY)).
