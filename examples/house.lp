% House reconfiguration: store things in cabinets and stand cabinets in rooms, changing little.
% A cabinet takes five things. One with a long thing is high and takes two of a room's four places.
% No two people share a room.
% Input: owns(Person,Thing), long(Thing), cabinet(1..C), room(1..R), and the old arrangement as
% was_in(Thing,Cabinet) and stood_in(Cabinet,Room).
{ in(T,C) } :- owns(_,T), cabinet(C).
stored(T) :- in(T,_).
:- owns(_,T), not stored(T).
:- in(T,C1), in(T,C2), C1 < C2.
:- cabinet(C), #count { T : in(T,C) } > 5.

user(C,P) :- in(T,C), owns(P,T).
high(C) :- in(T,C), long(T).

{ stands(C,R) } :- user(C,_), room(R).
placed(C) :- stands(C,_).
:- user(C,_), not placed(C).
:- stands(C,R1), stands(C,R2), R1 < R2.
:- room(R), #count { C,base : stands(C,R); C,top : stands(C,R), high(C) } > 4.

resident(R,P) :- stands(C,R), user(C,P).
:- user(C,P1), user(C,P2), P1 < P2.
:- resident(R,P1), resident(R,P2), P1 < P2.

% Things first, then cabinets. Each stays where it was if it can, or else takes the first place with room.
#heuristic in(T,C) : was_in(T,C). [0@4]
#heuristic in(T,C) : owns(P,T), not T stored(T), cabinet(C),
                     #count { U : in(U,C) } < 5, #count { Q : user(C,Q), Q != P } = 0. [-C@3]
#heuristic stands(C,R) : stood_in(C,R). [0@2]
#heuristic stands(C,R) : T user(C,P), not T placed(C), room(R),
                         #count { Q : resident(R,Q), Q != P } = 0. [-R@1]

#show in/2.
#show stands/2.
