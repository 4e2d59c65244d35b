a(X) :- d(X), a(Y) : e(X,Y); b(X;1) : a(Z).
b(X) : d(X) | a(1..2) : c | not c :- b(1).
b(X) | b(Y) :- e(X,Y), a(X).
