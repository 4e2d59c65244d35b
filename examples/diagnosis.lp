% Minimal diagnosis: which broken gates explain what a circuit was seen to do?
% Input: gate(Gate,Kind,In1,In2) of kind and, or or xor, whose output wire has the gate's name;
% applied(Wire,Bit) for the inputs; measured(Wire,Bit).
table(and,A,B,A&B; or,A,B,A?B; xor,A,B,A^B) :- A = 0..1, B = 0..1.

{ broken(G) } :- gate(G,_,_,_).

carries(W,Bit) :- applied(W,Bit).
carries(G,Bit) :- gate(G,Kind,X,Y), not broken(G), carries(X,A), carries(Y,B), table(Kind,A,B,Bit).
1 { carries(G,0..1) } 1 :- broken(G).
:- measured(W,Bit), not carries(W,Bit).

% Deciding all of these first, and as false, makes the first answer subset-minimal without any optimisation.
#heuristic broken(G) : gate(G,_,_,_). [1,false]

#show broken/1.
