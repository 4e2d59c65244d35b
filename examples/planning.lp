% STRIPS planning, one action a step, with clingo's modifiers to plan backwards from the goal.
% Input: needs(Action,Fluent), adds(Action,Fluent), deletes(Action,Fluent), initially(Fluent),
% goal(Fluent), horizon(Steps).
step(1..H) :- horizon(H).
action(A) :- adds(A,_).
fluent(F) :- adds(_,F).

{ do(A,T) : action(A) } 1 :- step(T).
:- do(A,T), needs(A,F), not holds(F,T-1).

holds(F,0) :- initially(F).
holds(F,T) :- do(A,T), adds(A,F).
holds(F,T) :- holds(F,T-1), step(T), not lost(F,T).
lost(F,T) :- do(A,T), deletes(A,F).
:- goal(F), horizon(H), not holds(F,H).

% Assume that a fluent was a step earlier as it is now, starting with the last step.
#heuristic holds(F,T-1) : fluent(F), step(T), holds(F,T). [T,true]
#heuristic holds(F,T-1) : fluent(F), step(T), not holds(F,T). [T,false]

#show do/2.
