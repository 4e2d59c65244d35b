% The shortest drive through a street network, by A*.
% Input: junction(J,X,Y) in metres, two-way street(J1,J2,Metres), start(J), target(J).
#include "astar.lp".

move(A,B,Metres; B,A,Metres) :- street(A,B,Metres).

% No drive is shorter than the larger of the two offsets.
estimate(J,(DX+DY+|DX-DY|)/2) :- junction(J,X,Y), target(Goal), junction(Goal,GX,GY),
                                 DX = |X-GX|, DY = |Y-GY|.
