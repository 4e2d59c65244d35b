% Aggregates over a join: for each vertex, the number of ends and the total span of its walks of two arcs.
ends(A,N) :- arc(A,_), N = #count { C : arc(A,B), arc(B,C) }.
span(A,S) :- arc(A,_), S = #sum { |A-C|,B,C : arc(A,B), arc(B,C) }.

#show.
#show most_ends(N) : N = #max { K : ends(_,K) }.
#show least_span(S) : S = #min { K : span(_,K) }.
