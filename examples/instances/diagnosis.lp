% generate.py diagnosis 4 --seed=1
% For diagnosis.lp: an adder of 4 bits whose sum is wrong in one bit of every four.
applied(carry(0),0).
gate(half(0),xor,a(0),b(0)). gate(sum(0),xor,half(0),carry(0)).
gate(both(0),and,a(0),b(0)). gate(pass(0),and,half(0),carry(0)).
gate(carry(1),or,both(0),pass(0)).
applied(a(0),0). applied(b(0),1).
measured(sum(0),0).
gate(half(1),xor,a(1),b(1)). gate(sum(1),xor,half(1),carry(1)).
gate(both(1),and,a(1),b(1)). gate(pass(1),and,half(1),carry(1)).
gate(carry(2),or,both(1),pass(1)).
applied(a(1),1). applied(b(1),0).
measured(sum(1),1).
gate(half(2),xor,a(2),b(2)). gate(sum(2),xor,half(2),carry(2)).
gate(both(2),and,a(2),b(2)). gate(pass(2),and,half(2),carry(2)).
gate(carry(3),or,both(2),pass(2)).
applied(a(2),0). applied(b(2),0).
measured(sum(2),0).
gate(half(3),xor,a(3),b(3)). gate(sum(3),xor,half(3),carry(3)).
gate(both(3),and,a(3),b(3)). gate(pass(3),and,half(3),carry(3)).
gate(carry(4),or,both(3),pass(3)).
applied(a(3),0). applied(b(3),1).
measured(sum(3),1).
measured(carry(4),0).
