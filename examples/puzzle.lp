% The sliding puzzle on three by three cells, by A*. Of its 181,440 states only those searched come to exist.
% A state is a number whose nine digits are the tiles, row by row; 0 is the gap.
% Input: start(State).
#include "astar.lp".

target(123456780).

% A cell is named by the place value of its digit.
cell(10**(8-I),I/3,I\3) :- I = 0..8.
apart(A,B,|R1-R2|+|C1-C2|) :- cell(A,R1,C1), cell(B,R2,C2).
misplaced(Tile,Cell,D) :- target(Goal), apart(Cell,Home,D), Tile = Goal/Home\10, Tile != 0.

move(S,S+Tile*(Gap-Cell),1) :- settled(S), apart(Gap,Cell,1), S/Gap\10 = 0, Tile = S/Cell\10.
estimate(S,Rest) :- offered(S), Rest = #sum { D,Cell : misplaced(Tile,Cell,D), Tile = S/Cell\10 }.
