% The shortest round trip through all towns: optimisation over a recursive definition.
% Input: home(Town), two-way road(Town1,Town2,Length).
leg(A,B,L; B,A,L) :- road(A,B,L).
town(A) :- leg(A,_,_).

{ next(A,B) } :- leg(A,B,_).
:- town(A), #count { B : next(A,B) } != 1.
:- town(B), #count { A : next(A,B) } != 1.

% Without this, several small trips would do.
leads_home(A) :- home(A).
leads_home(A) :- next(A,B), leads_home(B).
:- town(A), not leads_home(A).

:~ next(A,B), leg(A,B,L). [L,A]

#show next/2.
