#const n=m*2. #const m=1. [default]
p(1..n,"a\n";(x,),-f(#inf)). %* block *%
-q(|X|,~Y) :- p(2*X+1,f(Y*Y,Y)), not p(_,Y), X != 3\2. % line
-q(X,1)?
