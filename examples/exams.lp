% Give each exam a slot and a hall. The constraints are about pairs, and run as groups.
% Input: exam(Exam,Class,Examiner), slot(Slot), hall(Hall).
{ at(E,S,H) : slot(S), hall(H) } = 1 :- exam(E,_,_).

:- at(E,S,H), at(F,S,H), E < F.
:- at(E,S,_), at(F,S,_), exam(E,Class,_), exam(F,Class,_), E < F.
:- at(E,S,_), at(F,S,_), exam(E,_,Examiner), exam(F,_,Examiner), E < F.

#show at/3.
