% Random programs include this file.
{ p(1) }.
q(X) :- p(X), d(X).
