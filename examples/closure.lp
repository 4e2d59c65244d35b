% Transitive closure: nothing is guessed, so the network computes it once, in parallel.
% Input: arc(From,To).
reaches(A,B) :- arc(A,B).
reaches(A,C) :- arc(A,B), reaches(B,C).

#show.
#show pairs(N) : N = #count { A,B : reaches(A,B) }.
#show on_cycles(N) : N = #count { A : reaches(A,A) }.
