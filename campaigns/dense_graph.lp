% An instance for examples/closure.lp: 1,500 vertices with about 50 scattered arcs each.
arc(A,((A*A + 31*A*K + 977*K*K*K) \ 7919) \ 1500) :- A = 0..1499, K = 1..50.
