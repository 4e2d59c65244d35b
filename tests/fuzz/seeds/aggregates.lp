1 { p(X) : d(X); not a } N :- d(N).
s(S) :- S = #sum { X,T : p(X) } < 9, T = #max { 1; Y : s(Y) }.
a :- not 1 < #count { X : p(X) } != 3.
#sum { 2 : b : a } >= 1.
