% Graph colouring: neighbours get different colours.
% Input: vertex(V), edge(V1,V2), colour(C).
1 { paint(V,C) : colour(C) } 1 :- vertex(V).
:- edge(V,W), paint(V,C), paint(W,C).

#show paint/2.
