% Puts each pigeon into a hole of its own. With one pigeon too many, clause learning takes exponential time
% to find that there is no way; the heuristics beside this file just count. Set -c pigeons=N and -c holes=N.
#const pigeons = 20.
#const holes = 20.
pigeon(1..pigeons).
hole(1..holes).

{ in(P,H) : hole(H) } = 1 :- pigeon(P).
:- hole(H), #count { P : in(P,H) } > 1.

#show in/2.
