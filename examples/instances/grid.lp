% generate.py grid 8 --seed=1
% For grid.lp: a grid of 8 by 8, crossed by walls that have one gap each.
side(8). start((1,1)). target((8,8)).
wall(3,(1..2;4..8)).
wall(6,(1..1;3..8)).
