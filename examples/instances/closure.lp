% generate.py closure 15 --seed=1
% For closure.lp: a directed graph of 15 vertices and about twice as many arcs.
arc(1,12).
arc(1,15).
arc(2,8).
arc(2,15).
arc(3,10).
arc(4,6).
arc(4,7).
arc(4,10).
arc(4,11).
arc(5,2).
arc(6,1).
arc(7,10).
arc(7,11).
arc(8,5).
arc(8,9).
arc(8,13).
arc(9,4).
arc(11,7).
arc(11,9).
arc(12,1).
arc(12,13).
arc(13,2).
arc(13,4).
arc(13,8).
arc(14,7).
arc(14,13).
